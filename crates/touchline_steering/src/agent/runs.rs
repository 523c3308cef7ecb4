//! Everyone's stopping run, indexed by its middle so that the guard tests only those that could matter.

use bevy::math::Vec2;
use wide::f32x4;

use super::neighbor::Neighbor;
use crate::geometry::SpatialIndex;
use crate::units::Metres;

/// Runs are kept in two tiers, split at this length. A crowd is dense only where it is slow, so the wide search
/// that long runs need meets few of them.
const SHORT_RUN: Metres = 1.2;
const NOTED: usize = 8;

#[derive(Clone, Debug, Default)]
pub(crate) struct Runs([Tier; 2]);

#[derive(Clone, Debug, Default)]
struct Tier {
    index: SpatialIndex,
    /// Each agent, and the line from where he is to where he would stop.
    runs: Vec<(usize, [Vec2; 2])>,
    /// In the order of the index: half of each run as x and y, and the body's radius.
    columns: [Vec<f32>; 3],
    /// The farthest that any run and body reaches from its middle.
    largest: Metres,
}

impl Runs {
    pub fn of(agents: &[Neighbor]) -> Self {
        let mut tiers: [Tier; 2] =
            std::array::from_fn(|_| Tier { runs: Vec::with_capacity(agents.len()), ..Tier::default() });
        for (id, agent) in agents.iter().enumerate() {
            let speed = agent.velocity.length();
            let length = speed * speed * agent.skid;
            let tier = &mut tiers[usize::from(length > SHORT_RUN)];
            tier.runs.push((id, [agent.position, agent.position + agent.velocity * (speed * agent.skid)]));
            tier.largest = tier.largest.max(length / 2.0 + agent.radius);
        }
        for Tier { index, runs, columns, .. } in &mut tiers {
            let half = |place: usize| (runs[place].1[1] - runs[place].1[0]) / 2.0;
            index.rebuild(runs.iter().map(|(_, [from, to])| from.midpoint(*to)));
            index.arrange(&mut columns[0], |place| half(place).x);
            index.arrange(&mut columns[1], |place| half(place).y);
            index.arrange(&mut columns[2], |place| agents[runs[place].0].radius);
        }
        Self(tiers)
    }

    /// Visits each agent but `except`, with his run, who may reach into a box `half_size` long and wide that lies along `forward`.
    #[inline]
    pub fn near(
        &self,
        centre: Vec2,
        forward: Vec2,
        half_size: Vec2,
        except: Option<usize>,
        mut visit: impl FnMut(usize, [Vec2; 2]),
    ) {
        let upright = forward.abs() * half_size.x + forward.perp().abs() * half_size.y;
        for Tier { index, runs, columns: [across, up, radii], largest } in &self.0 {
            // Batches are noted first and opened after, which keeps unpredictable branches out of the scan.
            let (mut noted, mut count) = ([(0, 0); NOTED], 0);
            let mut open = |noted: &[(u32, u32)]| {
                for &(slot, lanes) in noted {
                    index.each_of(slot as usize, lanes, &mut |place| {
                        Some(runs[place])
                            .filter(|(id, _)| Some(*id) != except)
                            .into_iter()
                            .for_each(|(id, run)| visit(id, run))
                    });
                }
            };
            index.batches_in(
                centre,
                upright + *largest,
                #[inline(always)]
                |slot, [dx, dy], in_run| {
                    let lanes = |column| SpatialIndex::lanes(column, slot);
                    let (half_x, half_y, radius) = (lanes(across), lanes(up), lanes(radii));
                    let overlaps = |axis: Vec2, reach: Metres| {
                        let along = |x: f32x4, y: f32x4| (x * axis.x + y * axis.y).abs();
                        along(dx, dy).simd_le(along(half_x, half_y) + radius + reach)
                    };
                    let close = in_run & overlaps(forward, half_size.x) & overlaps(forward.perp(), half_size.y);
                    noted[count % NOTED] = (slot as u32, close.to_bitmask());
                    count += usize::from(close.any());
                    if count == NOTED {
                        open(&noted[..std::mem::take(&mut count)]);
                    }
                },
            );
            open(&noted[..count]);
        }
    }
}
