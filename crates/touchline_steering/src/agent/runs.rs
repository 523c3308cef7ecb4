//! Everyone's stopping run, indexed by its middle so that the guard tests only those that could matter.

use bevy::math::Vec2;
use wide::f32x4;

use super::neighbor::Neighbor;
use crate::geometry::{Grain, SpatialIndex};
use crate::units::{Fraction, Metres};

/// Runs are kept in two tiers, split at this share of a cell. A crowd is dense only where it is slow, so the wide search
/// that long runs need meets few of them.
const SHORT_RUN: Fraction = 0.25;
/// The short runs have smaller cells, since theirs is the dense crowd.
const CELLS: [Fraction; 2] = [0.5, 1.5];
const NOTED: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Runs([Tier; 2]);

#[derive(Clone, Debug, Default)]
struct Tier {
    index: SpatialIndex,
    /// In the order of the index: each agent's place, half of his run as x and y, and his radius.
    places: Vec<u32>,
    columns: [Vec<f32>; 3],
    /// The farthest that any run and body reaches from its middle.
    largest: Metres,
}

impl Runs {
    pub fn of(agents: &[Neighbor], grain: Grain) -> Self {
        let mut tiers: [Tier; 2] = Default::default();
        // For each tier, each agent's place and half of his run.
        let mut lists: [Vec<(u32, Vec2)>; 2] = std::array::from_fn(|_| Vec::with_capacity(agents.len()));
        for (place, agent) in agents.iter().enumerate() {
            let speed = agent.velocity.length();
            let length = speed * speed * agent.skid;
            let tier = usize::from(length > SHORT_RUN * grain.cell);
            lists[tier].push((place as u32, agent.velocity * (speed * agent.skid / 2.0)));
            tiers[tier].largest = tiers[tier].largest.max(length / 2.0 + agent.radius);
        }
        for ((Tier { index, places, columns, .. }, list), share) in tiers.iter_mut().zip(&lists).zip(CELLS) {
            index.rebuild_with(
                list.iter().map(|&(place, half)| agents[place as usize].position + half),
                grain.times(share),
            );
            index.arrange(places, |entry| list[entry].0);
            index.arrange(&mut columns[0], |entry| list[entry].1.x);
            index.arrange(&mut columns[1], |entry| list[entry].1.y);
            index.arrange(&mut columns[2], |entry| agents[list[entry].0 as usize].radius);
        }
        Self(tiers)
    }

    /// Visits, some at a time, the place of each agent but `except` whose run may reach into a box `half_size` long and
    /// wide that lies along `forward`.
    #[inline]
    pub fn near(
        &self,
        centre: Vec2,
        forward: Vec2,
        half_size: Vec2,
        except: Option<usize>,
        mut visit: impl FnMut(&[u32]),
    ) {
        let upright = forward.abs() * half_size.x + forward.perp().abs() * half_size.y;
        let except = except.map_or(u32::MAX, |place| place as u32);
        let (mut noted, mut count) = ([0; NOTED], 0);
        for Tier { index, places, columns: [across, up, radii], largest } in &self.0 {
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
                    // All four are written down and only the close ones counted, which spares unpredictable branches.
                    let close = close.to_bitmask();
                    for (lane, &place) in places[slot..slot + 4].iter().enumerate() {
                        noted[count % NOTED] = place;
                        count += usize::from((close >> lane & 1 == 1) & (place != except));
                    }
                    if count > NOTED - 5 {
                        visit(&noted[..std::mem::take(&mut count)]);
                    }
                },
            );
        }
        visit(&noted[..count]);
    }
}
