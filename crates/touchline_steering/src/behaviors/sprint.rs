//! The quickest straight run: full force up to speed, full force down to rest, and queued corners taken on the run.

use bevy::math::Vec2;

use super::aim::with_target;
use super::context::Context;
use crate::agent::{Agent, Steering, Target};
use crate::route::stopping_speed;
use crate::settings::tunable;
use crate::units::{Fraction, Metres, MetresPerSecond, Scale, Seconds};

/// The share of the force planned for braking. The rest absorbs rounding.
const BRAKING: Fraction = 0.99;
/// How far inside a queued point a runner may cut.
const CORNER_CUT: Metres = 0.4;
/// He begins to turn for the next no farther from it than this.
const LONGEST_TURN_IN: Metres = 2.0;
/// A sideways speed that the force needs this long to cancel counts as a slide.
const SLIDE_TIME: Seconds = 0.15;
/// Queued points beyond this many do not affect the present speed.
const CORNERS_AHEAD: usize = 8;

tunable! {
    /// Runs straight at the target and brakes as late as the force allows. It plans and avoids nothing.
    pub struct Sprint {
        /// Where to stop.
        target: Target = Target::Goal,
    }
}

/// Runs to `goal`, and through it toward the `onward` points if there are any.
pub fn sprint(agent: &Agent, goal: Vec2, onward: &[Vec2], dt: Seconds) -> Steering {
    let (direction, distance) = (goal - agent.position).normalize_and_length();
    let run_off = run_off(agent, direction, goal, onward);
    agent.steer_to(direction * approach_speed(agent, distance, run_off, dt).min(cornering_speed(agent, direction)), dt)
}

/// No more than he has while he is still sliding sideways: the force goes to making the turn first.
pub(crate) fn cornering_speed(agent: &Agent, direction: Vec2) -> MetresPerSecond {
    let slide = agent.velocity.perp_dot(direction).abs() / (agent.max_acceleration() * SLIDE_TIME);
    agent.velocity.length().max(agent.max_speed * (1.0 - slide))
}

/// The speed to hold with `distance` to go, where braking may continue for `run_off` beyond that.
#[inline]
pub(crate) fn approach_speed(agent: &Agent, distance: Metres, run_off: Metres, dt: Seconds) -> MetresPerSecond {
    let step = agent.max_acceleration() * dt;
    if run_off == 0.0 && distance < agent.stop_distance && agent.velocity.length_squared() <= step * step {
        return 0.0;
    }
    // With twice the room that he needs, there is nothing to work out.
    if distance * agent.max_acceleration() > agent.max_speed * (agent.max_speed + 2.0 * step) {
        return agent.max_speed;
    }
    stopping_speed(distance + run_off, BRAKING * agent.max_acceleration(), dt).min(agent.max_speed)
}

/// The braking distance of the fastest speed at which `goal`, approached along `direction`, can be passed.
pub fn run_off(agent: &Agent, direction: Vec2, goal: Vec2, onward: &[Vec2]) -> Metres {
    let (mut incoming, mut at, mut along, mut least) = (direction, goal, 0.0, f32::INFINITY);
    for &next in onward.iter().take(CORNERS_AHEAD) {
        let (outgoing, leg) = (next - at).normalize_and_length();
        let (radius, turn_in) = corner(incoming, outgoing, agent.scale());
        // A short leg leaves room only for a tighter bend.
        let room = (leg / 2.0 / turn_in).min(1.0);
        let (radius, turn_in) =
            if turn_in < LONGEST_TURN_IN * agent.scale() { (radius * room, turn_in * room) } else { (radius, turn_in) };
        // Holding a bend of this radius takes the whole force at the speed that stops in half of it.
        least = least.min(along + (radius / 2.0 - turn_in).max(0.0));
        (incoming, at, along) = (outgoing, next, along + leg);
    }
    least.min(along).min(agent.max_speed * agent.max_speed / agent.max_acceleration())
}

/// How near a runner must be to `goal` to turn for `next`.
pub(crate) fn turn_in_distance(agent: &Agent, goal: Vec2, next: Vec2) -> Metres {
    let (incoming, outgoing) = ((goal - agent.position).normalize_or_zero(), (next - goal).normalize_or_zero());
    let (_, turn_in) = corner(incoming, outgoing, agent.scale());
    turn_in.min(goal.distance(next) / 2.0).max(CORNER_CUT * agent.scale())
}

/// The radius of the arc that rounds a corner, and how far before the corner it begins.
fn corner(incoming: Vec2, outgoing: Vec2, scale: Scale) -> (Metres, Metres) {
    let half_cosine = ((1.0 + incoming.dot(outgoing)) / 2.0).clamp(1e-6, 0.9999).sqrt();
    let radius = CORNER_CUT * scale * half_cosine / (1.0 - half_cosine);
    (radius, (radius * (1.0 - half_cosine * half_cosine).sqrt() / half_cosine).min(LONGEST_TURN_IN * scale))
}

impl Sprint {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        let onward = if self.target == Target::Goal { context.onward } else { &[] };
        with_target(context, &self.target, |context, target| {
            sprint(&context.agent, target.position, onward, context.dt)
        })
    }
}
