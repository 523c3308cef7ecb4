//! Following a line of points by chasing a point a little way along it.

use bevy::math::Vec2;

use super::context::Context;
use super::sprint::{approach_speed, run_off};
use crate::agent::{Mark, Steering};
use crate::geometry::along_segment;
use crate::settings::tunable;
use crate::units::Metres;

tunable! {
    /// Steers for a point ahead on a path, slowing for its corners and stopping at its end.
    pub struct FollowPath {
        /// The path.
        points: Vec<Vec2> = Vec::new(),
        /// Join the last point to the first and go round for ever.
        looped: bool = false,
        /// How far along the path the chased point is. Farther cuts corners more.
        ahead: Metres = 1.5,
    }
}

/// Evaluates [`FollowPath`]. The agent's note is the leg it has reached, so a path may cross itself.
pub fn follow_path(settings: &FollowPath, context: &mut Context) -> Steering {
    let (agent, count) = (context.agent, settings.points.len());
    if count == 0 {
        return Steering::IDLE;
    }
    let point = |index: usize| settings.points[if settings.looped { index % count } else { index.min(count - 1) }];
    let is_last = |leg: usize| !settings.looped && leg + 2 >= count;
    let foot_on =
        |leg: usize| point(leg).lerp(point(leg + 1), along_segment(point(leg), point(leg + 1), agent.position));
    let mut leg = (*context.note() as usize).min(count - 1);
    for _ in 0..count {
        let (here, next) = (foot_on(leg), foot_on(leg + 1));
        let at_end = here.distance(point(leg + 1)) <= settings.ahead;
        let turned = next.distance(agent.position) <= here.distance(agent.position) + 1e-3;
        if is_last(leg) || !at_end || !(turned || here.distance(point(leg + 1)) < agent.radius) {
            break;
        }
        leg = (leg + 1) % count;
    }
    *context.note() = leg as f32;

    let (mut chased, mut left) = (foot_on(leg), settings.ahead);
    for next in (leg + 1..=leg + count).map(point) {
        // Round a hairpin the chased point would come back past the runner, so it waits at the tip.
        if (next - chased).dot(point(leg + 1) - point(leg)) < 0.0 && left < settings.ahead {
            break;
        }
        let step = chased.distance(next).min(left);
        (chased, left) = (chased.move_towards(next, step), left - step);
    }
    context.explain(|| Mark::Path((0..count + usize::from(settings.looped)).map(point).collect()));
    context.explain(|| Mark::Predicted(chased));

    let onward: [Vec2; 8] = std::array::from_fn(|ahead| point(leg + 2 + ahead));
    let corners = if settings.looped { onward.len() } else { count.saturating_sub(leg + 2).min(onward.len()) };
    let beyond = run_off(&agent, (point(leg + 1) - point(leg)).normalize_or_zero(), point(leg + 1), &onward[..corners]);
    let speed = approach_speed(&agent, agent.position.distance(point(leg + 1)), beyond, context.dt);
    agent.steer_to((chased - agent.position).normalize_or_zero() * speed, context.dt)
}
