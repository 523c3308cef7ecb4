//! Clearing hurdles: match the take-off velocity, then fly.

use bevy::math::Vec2;

use super::context::Context;
use super::sprint::{Sprint, sprint};
use crate::agent::{Mark, Steering, Target};
use crate::geometry::ObstacleKind;
use crate::projectile::GRAVITY;
use crate::settings::tunable;
use crate::units::{Metres, MetresPerSecond};

/// How much faster than the bare minimum a jumper wants to be.
const SAFETY: f32 = 1.15;

tunable! {
    /// Sprints to the target, jumping any hurdle on the way. Too slow for one, it backs off for a run-up.
    pub struct Jump {
        /// Where to go.
        target: Target = Target::Goal,
        /// The upward speed at take-off.
        take_off_speed: MetresPerSecond = 3.6,
    }
}

/// The least forward speed that carries a jumper over a hurdle `height` high across `span`, if any does.
pub fn clearing_speed(take_off_speed: MetresPerSecond, height: Metres, span: Metres) -> Option<MetresPerSecond> {
    let time_above = 2.0 * (take_off_speed * take_off_speed - 2.0 * GRAVITY * height).sqrt() / GRAVITY;
    (time_above > 0.0).then(|| span / time_above)
}

/// Evaluates [`Jump`]. The agent's note is 1 while it is backing off.
pub fn jump(settings: &Jump, context: &mut Context) -> Steering {
    let run = Sprint { target: settings.target.clone() }.steer(context);
    let Some(target) = context.find(&settings.target) else { return run };
    let (agent, dt) = (context.agent, context.dt);
    let (direction, distance) = (target.position - agent.position).normalize_and_length();
    let ahead = context.world.obstacles.cast(agent.position, direction, agent.radius, distance.min(15.0));
    let Some((gap, hurdle)) = ahead.filter(|(_, obstacle)| obstacle.kind == ObstacleKind::Hurdle) else {
        *context.note() = 0.0;
        return run;
    };
    let far = 2.0 * (hurdle.half_size.length() + hurdle.radius + agent.radius) + 1.0;
    let span = far - hurdle.cast(agent.position + direction * (gap + far), -direction, agent.radius).unwrap_or(far);
    let needed = clearing_speed(settings.take_off_speed, hurdle.height, span).map(|speed| speed * SAFETY);
    let Some(needed) = needed.filter(|&needed| needed <= agent.max_speed) else {
        return sprint(&agent, agent.position + direction * (gap - agent.radius), &[], dt);
    };

    // The top of the jump should be over the middle of the hurdle.
    let (speed, rise) = (agent.velocity.dot(direction), settings.take_off_speed / GRAVITY);
    let to_take_off = |speed: MetresPerSecond| gap + span / 2.0 - speed * rise;
    context.explain(|| Mark::Predicted(agent.position + direction * to_take_off(speed.max(needed))));
    let spare =
        to_take_off(needed) - (needed * needed - speed.max(0.0).powi(2)).max(0.0) / (2.0 * agent.max_acceleration());
    let backing = speed < needed && spare < if *context.note() > 0.0 { 1.0 } else { 0.0 };
    *context.note() = f32::from(backing);
    if backing {
        return agent.steer_to(-direction * agent.max_speed.min(2.0), dt);
    }
    if speed >= needed && to_take_off(speed) <= speed * dt {
        return Steering { lift: settings.take_off_speed, ..Steering::push(Vec2::ZERO) };
    }
    agent.steer_to(direction * run.desired.map_or(0.0, Vec2::length).max(needed * 1.05), dt)
}
