//! Coming to rest on a point, or to another's velocity.

use bevy::math::Vec2;

use super::aim::with_target;
use super::context::Context;
use crate::agent::{Agent, Mark, Steering, Target};
use crate::route::stopping_speed;
use crate::settings::tunable;
use crate::units::{Metres, Seconds};

tunable! {
    /// Slows inside one radius and brakes to a stop inside another.
    pub struct Arrive {
        /// Where to stop.
        target: Target = Target::Goal,
        /// Inside this it brakes.
        target_radius: Metres = 0.2,
        /// Inside this the wanted speed falls with the distance.
        slow_radius: Metres = 6.0,
        /// The time over which the velocity is corrected.
        time_to_target: Seconds = 0.1,
    }

    /// Takes on the target's velocity.
    pub struct MatchVelocity {
        /// Whom to keep pace with.
        target: Target = Target::Ball,
        /// The time over which the velocity is corrected.
        time_to_target: Seconds = 0.1,
    }
}

/// Seek, scaled down inside the agent's arrival distance, with a dead stop inside its stop distance.
pub fn arrival(agent: &Agent, goal: Vec2, dt: Seconds) -> Steering {
    let (direction, distance) = (goal - agent.position).normalize_and_length();
    if distance < agent.stop_distance {
        return Steering::outright(Vec2::ZERO);
    }
    agent.steer_to(direction * agent.max_speed * (distance / agent.arrival_distance).min(1.0), dt)
}

/// Dynamic arrive. It never asks for more speed than the force can shed in time, so it does not overshoot.
pub fn arrive(agent: &Agent, target: Vec2, settings: &Arrive, dt: Seconds) -> Steering {
    let (direction, distance) = (target - agent.position).normalize_and_length();
    if distance < settings.target_radius {
        return agent.steer_to(Vec2::ZERO, dt);
    }
    let response = settings.time_to_target.max(dt);
    let room = distance - agent.velocity.dot(direction).max(0.0) * (response - dt);
    let ramp = agent.max_speed * (distance / settings.slow_radius).min(1.0);
    agent.steer_to(direction * ramp.min(stopping_speed(room, 0.9 * agent.max_acceleration(), dt)), response)
}

/// Steers for `velocity`.
pub fn match_velocity(agent: &Agent, velocity: Vec2, time_to_target: Seconds, dt: Seconds) -> Steering {
    agent.steer_to(velocity, time_to_target.max(dt))
}

impl Arrive {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| {
            context.explain(|| Mark::Radius(target.position, self.slow_radius));
            context.explain(|| Mark::Radius(target.position, self.target_radius));
            arrive(&context.agent, target.position, self, context.dt)
        })
    }
}

impl MatchVelocity {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| {
            match_velocity(&context.agent, target.velocity, self.time_to_target, context.dt)
        })
    }
}

/// Evaluates `Arrival`, whose numbers are the agent's own.
pub(super) fn run_arrival(context: &mut Context) -> Steering {
    let Some(goal) = context.find(&Target::Goal) else { return Steering::IDLE };
    for radius in [context.agent.arrival_distance, context.agent.stop_distance] {
        context.explain(|| Mark::Radius(goal.position, radius));
    }
    arrival(&context.agent, goal.position, context.dt)
}
