//! Reactive avoidance: a sideways push when a collision is coming, and nothing otherwise.

use bevy::math::{Rect, Vec2};

use super::context::Context;
use crate::agent::{Agent, Mark, Neighbor, Steering};
use crate::settings::tunable;
use crate::units::{Degrees, Metres, Seconds};

tunable! {
    /// Finds the closest approach with each neighbour, and dodges the one that comes soonest.
    pub struct AvoidAgents {
        /// How far it looks.
        radius: Metres = 12.0,
        /// Approaches later than this are ignored.
        horizon: Seconds = 1.5,
        /// The gap it wants between bodies.
        clearance: Metres = 0.4,
    }

    /// Sweeps its body ahead, with a whisker to each side, and steers off whatever is hit. On the last clear
    /// stretch to its goal it heeds only what it could not stop short of.
    pub struct AvoidObstacles {
        /// The sweep is as long as this much travel.
        look_ahead: Seconds = 1.0,
        /// The gap it wants from obstacles.
        clearance: Metres = 0.3,
        /// The angle between the whiskers.
        spread: Degrees = 60.0,
    }
}

/// Evaluates [`AvoidAgents`].
pub fn avoid_agents(settings: &AvoidAgents, context: &mut Context) -> Steering {
    let agent = context.agent;
    let mut soonest: Option<(Seconds, Vec2, &Neighbor)> = None;
    context.neighbors(settings.radius, |_, other| {
        let (offset, closing) = (other.position - agent.position, agent.velocity - other.velocity);
        let time = (offset.dot(closing) / closing.length_squared().max(1e-9)).max(0.0);
        let miss = offset - closing * time;
        if miss.length() < agent.radius + other.radius + settings.clearance
            && time < soonest.map_or(settings.horizon, |first| first.0)
        {
            // Dead ahead there is no side to prefer, so both keep right.
            let left = closing.try_normalize().unwrap_or_else(|| agent.forward()).perp();
            soonest = Some((time, if miss.length() > 0.02 * agent.scale() { miss.normalize() } else { left }, other));
        }
    });
    let Some((time, toward, other)) = soonest else { return Steering::IDLE };
    context.explain(|| Mark::Neighbor(other.position));
    context.explain(|| Mark::Predicted(other.position + other.velocity * time));
    Steering::push(-toward * agent.max_force)
}

impl AvoidObstacles {
    /// How wide and how long his main probe is.
    #[inline]
    fn probe(&self, agent: &Agent) -> (Metres, Metres) {
        (agent.radius + self.clearance, agent.velocity.length() * self.look_ahead + agent.radius)
    }

    pub(super) fn is_idle_in(&self, area: Rect, context: &Context) -> bool {
        let (width, reach) = self.probe(&context.agent);
        let mut anything_near = false;
        context.world.obstacles.near(area.min, area.max, reach + width, |_, _| anything_near = true);
        !anything_near
    }
}

/// Evaluates [`AvoidObstacles`].
pub fn avoid_obstacles(settings: &AvoidObstacles, context: &mut Context) -> Steering {
    let (agent, obstacles) = (context.agent, &context.world.obstacles);
    let (width, reach) = settings.probe(&agent);
    let mut anything_near = context.explanation.is_some();
    obstacles.near(agent.position, agent.position, reach + width, |_, _| anything_near = true);
    if !anything_near {
        return Steering::IDLE;
    }
    let is_at_hand = |goal: Vec2| {
        goal.distance(agent.position) < reach + width && obstacles.is_clear(agent.position, goal, agent.radius * 0.99)
    };
    let (width, reach, whisker_reach) = if context.goal.is_some_and(is_at_hand) {
        (agent.radius * 0.99, agent.velocity.length_squared() / (2.0 * agent.max_acceleration()), 0.0)
    } else {
        (width, reach, reach / 3.0)
    };
    let (forward, whisker) = (agent.forward(), Vec2::from_angle(settings.spread.to_radians() / 2.0));
    let probes =
        [(Vec2::X, reach, width), (whisker, whisker_reach, 0.0), (whisker * Vec2::new(1.0, -1.0), whisker_reach, 0.0)];
    let mut steering = Steering::IDLE;
    for (turn, length, width) in probes.into_iter().filter(|&(_, length, _)| length > 0.0) {
        let direction = turn.rotate(forward);
        let hit = obstacles.cast(agent.position, direction, width, length);
        let end = agent.position + direction * hit.map_or(length, |(distance, _)| distance);
        context.explain(|| Mark::Ray(agent.position, end, hit.is_some()));
        if let Some((distance, obstacle)) = hit.filter(|_| steering == Steering::IDLE) {
            let (_, away) = obstacle.distance(end);
            let side = forward.perp() * if forward.perp_dot(away) > 1e-3 { 1.0 } else { -1.0 };
            let urgency = 1.0 - distance / length;
            steering = Steering::push((side + away * (2.0 * urgency)).normalize_or_zero() * agent.max_force);
        }
    }
    steering
}
