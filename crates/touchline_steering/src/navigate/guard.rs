//! The promise not to touch: always be able to stop in ground that nobody else needs for stopping.
//!
//! Each body owns the straight run in which it could brake to rest. On a tick it may stretch that run toward
//! another's by a share of the gap between them, and the other may do the same, so the runs never meet. Braking
//! only shortens a run, so there is always an allowed move within the force.

use bevy::math::Vec2;

use super::encounter::meet;
use super::outlook::Outlook;
use crate::agent::{Neighbor, Team, skid};
use crate::geometry::limit;
use crate::units::{Fraction, Metres};

/// The share of a gap that one body may take in a tick. At most a half.
const TAKE: Fraction = 0.41;
/// The least gap between two agents' runs.
const MARGIN: Metres = 0.06;
const MOST_LIMITS: usize = 16;

/// The change of velocity `x` must satisfy `normal · x <= bound`.
#[derive(Clone, Copy, Default)]
struct Limit {
    normal: Vec2,
    bound: f32,
}

/// The velocity nearest to `wanted` that keeps the stopping run clear of other agents, of obstacles, or both.
pub(super) fn safe_velocity(wanted: Vec2, others: bool, obstacle_margin: Option<Metres>, outlook: &Outlook) -> Vec2 {
    let (agent, world, dt) = (&outlook.agent, outlook.world, outlook.dt);
    if (!others && obstacle_margin.is_none()) || (wanted == Vec2::ZERO && agent.velocity == Vec2::ZERO) {
        return wanted;
    }
    let (skid, step) = (skid(agent), agent.max_acceleration() * dt);
    let (forward, speed) = agent.velocity.normalize_and_length();
    let run = [agent.position, agent.position + agent.velocity * (speed * skid)];
    let braking = -forward * speed.min(step);
    // How long a velocity counts for in the run's reach, and the gaps too wide to use up in a tick, ahead and aside.
    let spurt = step.min(agent.max_speed);
    let time = dt + speed.max(spurt) * skid;
    let (slack, side_slack) = ((speed * dt + spurt * (time + speed * skid)) / TAKE, spurt * time / TAKE);

    let (mut limits, mut count) = ([Limit::default(); MOST_LIMITS], 0);
    let mut keep_off = |toward: Vec2, gap: Metres| {
        // How far the run reaches toward the other, made linear in the change of velocity.
        let closing = toward.dot(agent.velocity);
        let gradient = toward * time + forward * (closing * skid);
        let room = (closing * speed * skid).max(0.0) + gap * TAKE - closing * time;
        let out_of_reach = (room > 0.0) & (room * room >= gradient.length_squared() * step * step);
        if out_of_reach | (gap > slack) | (closing < -step) {
            return;
        }
        let per_change = 1.0 / gradient.length().max(1e-12);
        let limit =
            Limit { normal: gradient * per_change, bound: (room * per_change).max(gradient.dot(braking) * per_change) };
        if count < MOST_LIMITS {
            limits[count] = limit;
            count += 1;
        } else if let Some(loosest) =
            limits.iter_mut().filter(|kept| kept.bound > limit.bound).max_by(|a, b| a.bound.total_cmp(&b.bound))
        {
            *loosest = limit;
        }
    };

    if others {
        let margin = MARGIN * outlook.scale;
        let width = agent.radius + margin + side_slack;
        // Whatever he is leaving faster than he could turn back toward is no concern, so on the move he looks less behind.
        let (behind, ahead) = (width * (step / speed).min(1.0), width + speed * speed * skid + slack - side_slack);
        let forward = if speed > 0.0 { forward } else { Vec2::X };
        let (centre, half_size) =
            (agent.position + forward * (ahead - behind) / 2.0, Vec2::new((ahead + behind) / 2.0, width));
        let me = Neighbor::of(agent, Team::A);
        let mut keep_off_all = |near: &[u32]| {
            for four in near.chunks(4) {
                let others = std::array::from_fn(|lane| &world.agents()[four[lane.min(four.len() - 1)] as usize]);
                meet(&me, others, four.len(), slack + margin, |toward, gap| keep_off(toward, gap - margin));
            }
        };
        let is_choosy = world.layers_of(outlook.me).is_some();
        world.runs().near(centre, forward, half_size, outlook.me, |near| {
            if !is_choosy {
                return keep_off_all(near);
            }
            let heeded = near.iter().filter(|&&place| world.notices(outlook.me, place as usize));
            heeded.for_each(|&place| keep_off_all(&[place]));
        });
    }
    if let Some(margin) = obstacle_margin {
        world.obstacles.near(run[0], run[1], agent.radius + margin + slack, |_, obstacle| {
            let (distance, away) = obstacle.distance_to_segment(run[0], run[1]);
            keep_off(-away, distance - agent.radius - margin);
        });
    }
    if count == 0 {
        return wanted;
    }
    agent.velocity + nearest_allowed(wanted - agent.velocity, step, &limits[..count]).unwrap_or(braking)
}

/// The point nearest to `wanted` inside the disc of `radius` and all the limits, adding one limit at a time.
fn nearest_allowed(wanted: Vec2, radius: f32, limits: &[Limit]) -> Option<Vec2> {
    let mut best = limit(wanted, radius);
    for (index, broken) in limits.iter().enumerate() {
        if broken.normal.dot(best) <= broken.bound {
            continue;
        }
        // The answer now lies on this limit's edge: find the stretch of it that the earlier ones allow.
        let (base, along) = (broken.normal * broken.bound, broken.normal.perp());
        let half_chord = (radius * radius - broken.bound * broken.bound).max(0.0).sqrt();
        let (mut low, mut high) = (-half_chord, half_chord);
        for earlier in &limits[..index] {
            let (rate, room) = (earlier.normal.dot(along), earlier.bound - earlier.normal.dot(base));
            if rate > 1e-5 {
                high = high.min(room / rate);
            } else if rate < -1e-5 {
                low = low.max(room / rate);
            }
        }
        if low > high + radius * 1e-5 {
            return None;
        }
        best = base + along * wanted.dot(along).min(high).max(low);
    }
    Some(best)
}
