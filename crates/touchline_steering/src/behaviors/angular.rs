//! Steering the heading, which is then free of the movement.

use bevy::math::Vec2;

use super::aim::with_target;
use super::context::Context;
use crate::agent::{Agent, Mark, Steering, Target};
use crate::geometry::wrap_angle;
use crate::route::stopping_speed;
use crate::settings::tunable;
use crate::units::{Degrees, Radians, Seconds};

tunable! {
    /// Turns to the target's heading, or to a fixed one.
    pub struct Align {
        /// Whose heading to copy.
        target: Target = Target::Goal,
        /// A heading to take in place of the target's.
        heading: Option<Degrees> = None,
        /// Inside this the turn slows.
        slow_angle: Degrees = 45.0,
    }

    /// Turns to look at the target.
    pub struct Face {
        /// What to watch.
        target: Target = Target::Goal,
        /// Inside this the turn slows.
        slow_angle: Degrees = 45.0,
    }

    /// Turns smoothly to the direction of travel.
    pub struct LookWhereYouGo {
        /// Inside this the turn slows.
        slow_angle: Degrees = 45.0,
    }
}

/// Arrive for the heading: the shortest way round, within the agent's turn limits, without overshoot.
pub fn align(agent: &Agent, heading: Radians, slow_angle: Radians, dt: Seconds) -> Steering {
    let left = wrap_angle(heading - agent.heading);
    let ramp = agent.max_turn_rate * (left.abs() / slow_angle).min(1.0);
    let rate = ramp.min(stopping_speed(left.abs(), 0.95 * agent.max_turn_acceleration, dt)).copysign(left);
    Steering::twist(((rate - agent.turn_rate) / dt).max(-agent.max_turn_acceleration).min(agent.max_turn_acceleration))
}

/// Aligns to the direction of `point`; holds the heading while standing on it.
pub fn face(agent: &Agent, point: Vec2, slow_angle: Radians, dt: Seconds) -> Steering {
    let offset = point - agent.position;
    align(agent, if offset.length() > 0.05 * agent.scale() { offset.to_angle() } else { agent.heading }, slow_angle, dt)
}

/// Aligns to the velocity; holds the heading at rest.
pub fn look_where_you_go(agent: &Agent, slow_angle: Radians, dt: Seconds) -> Steering {
    face(agent, agent.position + agent.velocity, slow_angle, dt)
}

impl Align {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        let heading =
            self.heading.map(f32::to_radians).or_else(|| context.find(&self.target).map(|found| found.heading));
        heading
            .map_or(Steering::IDLE, |heading| align(&context.agent, heading, self.slow_angle.to_radians(), context.dt))
    }
}

impl Face {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| {
            let eye = context.agent.position;
            context.explain(|| Mark::Ray(eye, target.position, false));
            face(&context.agent, target.position, self.slow_angle.to_radians(), context.dt)
        })
    }
}

impl LookWhereYouGo {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        look_where_you_go(&context.agent, self.slow_angle.to_radians(), context.dt)
    }
}
