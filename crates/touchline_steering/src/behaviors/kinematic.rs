//! The kinematic family: the velocity is set outright, so there is no inertia.

use bevy::math::Vec2;

use super::aim::{away_from, with_target};
use super::context::Context;
use crate::agent::{Agent, Mark, Steering, Target};
use crate::geometry::limit;
use crate::settings::tunable;
use crate::units::{Degrees, Metres, Seconds};

/// Kinematic wander picks a new rate of turn this often, whatever the tick rate.
const WHIM: f64 = 0.2;

tunable! {
    /// Full speed at the target, at once.
    pub struct Direct {
        /// Where to go.
        target: Target = Target::Goal,
    }

    /// Full speed away from the target, at once.
    pub struct KinematicFlee {
        /// What to run from.
        target: Target = Target::Goal,
    }

    /// Moves at the offset to the target over a time, so it slows as it nears.
    pub struct KinematicArrive {
        /// Where to go.
        target: Target = Target::Goal,
        /// The time in which the offset would be covered.
        time_to_target: Seconds = 0.25,
        /// Inside this it stands still.
        target_radius: Metres = 0.2,
    }

    /// Full speed along a heading that turns at random.
    pub struct KinematicWander {
        /// The fastest that the heading turns, each second.
        max_rotation: Degrees = 360.0,
    }
}

/// Kinematic seek.
pub fn direct(agent: &Agent, target: Vec2) -> Steering {
    Steering::outright((target - agent.position).normalize_or_zero() * agent.max_speed)
}

/// Kinematic flee.
pub fn kinematic_flee(agent: &Agent, threat: Vec2) -> Steering {
    Steering::outright(away_from(agent, threat) * agent.max_speed)
}

/// Kinematic arrive. A time-to-target shorter than the tick would overshoot, so the tick is the least used.
pub fn kinematic_arrive(agent: &Agent, target: Vec2, settings: &KinematicArrive, dt: Seconds) -> Steering {
    let offset = target - agent.position;
    let wanted =
        if offset.length() < settings.target_radius { Vec2::ZERO } else { offset / settings.time_to_target.max(dt) };
    Steering::outright(limit(wanted, agent.max_speed))
}

/// Kinematic wander.
pub fn kinematic_wander(settings: &KinematicWander, context: &mut Context) -> Steering {
    let turn = super::wander::drift(context, WHIM) * settings.max_rotation.to_radians();
    Steering::outright(Vec2::from_angle(turn).rotate(context.agent.forward()) * context.agent.max_speed)
}

impl Direct {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| direct(&context.agent, target.position))
    }
}

impl KinematicFlee {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, threat| kinematic_flee(&context.agent, threat.position))
    }
}

impl KinematicArrive {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| {
            context.explain(|| Mark::Radius(target.position, self.target_radius));
            kinematic_arrive(&context.agent, target.position, self, context.dt)
        })
    }
}
