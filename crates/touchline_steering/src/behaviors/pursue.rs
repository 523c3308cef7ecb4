//! Seek and flee aimed at where a moving target will be.

use bevy::math::Vec2;

use super::aim::with_target;
use super::context::Context;
use super::seek::{flee, seek};
use crate::agent::{Agent, Mark, Neighbor, Steering, Target};
use crate::geometry::limit;
use crate::settings::tunable;
use crate::units::Seconds;

tunable! {
    /// Seeks the point that the target is heading for.
    pub struct Pursue {
        /// Whom to catch.
        target: Target = Target::Ball,
        /// The farthest ahead to look.
        max_prediction: Seconds = 2.0,
    }

    /// Flees the point that the target is heading for.
    pub struct Evade {
        /// Whom to escape.
        target: Target = Target::Ball,
        /// The farthest ahead to look.
        max_prediction: Seconds = 1.0,
    }
}

/// Where `target` will be after the time the agent needs to cover the distance at its present speed.
pub fn predict(agent: &Agent, target: &Neighbor, max_prediction: Seconds) -> Vec2 {
    let time = agent.position.distance(target.position) / agent.velocity.length().max(1e-6);
    target.position + target.velocity * time.min(max_prediction)
}

/// Seeks the predicted point.
pub fn pursue(agent: &Agent, target: &Neighbor, max_prediction: Seconds, dt: Seconds) -> Steering {
    seek(agent, predict(agent, target, max_prediction), dt)
}

/// Flees the predicted point.
pub fn evade(agent: &Agent, threat: &Neighbor, max_prediction: Seconds, dt: Seconds) -> Steering {
    flee(agent, threat_point(agent, threat, max_prediction), dt)
}

/// The prediction stops short of the agent: fleeing a point beyond itself would send it into the threat's arms.
fn threat_point(agent: &Agent, threat: &Neighbor, max_prediction: Seconds) -> Vec2 {
    let travel = predict(agent, threat, max_prediction) - threat.position;
    threat.position + limit(travel, 0.8 * agent.position.distance(threat.position))
}

impl Pursue {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| {
            let agent = context.agent;
            context.explain(|| Mark::Predicted(predict(&agent, &target, self.max_prediction)));
            pursue(&agent, &target, self.max_prediction, context.dt)
        })
    }
}

impl Evade {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, threat| {
            let agent = context.agent;
            context.explain(|| Mark::Predicted(threat_point(&agent, &threat, self.max_prediction)));
            evade(&agent, &threat, self.max_prediction, context.dt)
        })
    }
}
