//! Toward and away from a point, with inertia.

use bevy::math::{Rect, Vec2};

use super::aim::{away_from, with_target};
use super::context::Context;
use crate::agent::{Agent, Mark, Steering, Target};
use crate::settings::tunable;
use crate::units::{Metres, Seconds};

tunable! {
    /// Steers for full speed at the target. It overshoots and swings back for ever.
    pub struct Seek {
        /// Where to go.
        target: Target = Target::Goal,
        /// Push straight at the target with the whole force, ignoring the velocity. This orbits.
        full_force: bool = false,
    }

    /// Steers for full speed away from the target, however far off it is.
    pub struct Flee {
        /// What to run from.
        target: Target = Target::Goal,
        /// Push straight away with the whole force, ignoring the velocity.
        full_force: bool = false,
    }

    /// Flees only while the target is near.
    pub struct Leave {
        /// What to keep away from.
        target: Target = Target::Goal,
        /// Inside this it wants full speed.
        escape_radius: Metres = 4.0,
        /// The wanted speed fades to nothing here; beyond it the behaviour is idle.
        danger_radius: Metres = 10.0,
        /// The time over which the velocity is corrected.
        time_to_target: Seconds = 0.1,
    }
}

/// Reynolds' seek.
pub fn seek(agent: &Agent, target: Vec2, dt: Seconds) -> Steering {
    agent.steer_to((target - agent.position).normalize_or_zero() * agent.max_speed, dt)
}

/// Reynolds' flee.
pub fn flee(agent: &Agent, threat: Vec2, dt: Seconds) -> Steering {
    agent.steer_to(away_from(agent, threat) * agent.max_speed, dt)
}

/// The whole force straight at `target`.
pub fn seek_full_force(agent: &Agent, target: Vec2) -> Steering {
    Steering::push((target - agent.position).normalize_or_zero() * agent.max_force)
}

/// The whole force straight away from `threat`.
pub fn flee_full_force(agent: &Agent, threat: Vec2) -> Steering {
    Steering::push(away_from(agent, threat) * agent.max_force)
}

/// Flee that fades with distance.
#[inline]
pub fn leave(agent: &Agent, threat: Vec2, settings: &Leave, dt: Seconds) -> Steering {
    if agent.position.distance_squared(threat) >= settings.danger_radius.max(0.0).powi(2) {
        return Steering::IDLE;
    }
    let to_safety = (settings.danger_radius - agent.position.distance(threat)).max(0.0);
    let urgency = (to_safety / (settings.danger_radius - settings.escape_radius).max(1e-6)).min(1.0);
    agent.steer_to(away_from(agent, threat) * agent.max_speed * urgency, settings.time_to_target.max(dt))
}

impl Seek {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| match self.full_force {
            true => seek_full_force(&context.agent, target.position),
            false => seek(&context.agent, target.position, context.dt),
        })
    }
}

impl Flee {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, threat| match self.full_force {
            true => flee_full_force(&context.agent, threat.position),
            false => flee(&context.agent, threat.position, context.dt),
        })
    }
}

impl Leave {
    pub(super) fn is_idle_in(&self, area: Rect, context: &mut Context) -> bool {
        let reach = self.danger_radius + area.half_size().length();
        context.find(&self.target).is_none_or(|threat| threat.position.distance(area.center()) > reach)
    }

    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, threat| {
            context.explain(|| Mark::Radius(threat.position, self.escape_radius));
            context.explain(|| Mark::Radius(threat.position, self.danger_radius));
            leave(&context.agent, threat.position, self, context.dt)
        })
    }
}
