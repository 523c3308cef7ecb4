//! Aimless but smooth movement.

use bevy::math::Vec2;

use super::context::Context;
use super::seek::seek;
use crate::agent::{Mark, Steering};
use crate::geometry::wrap_angle;
use crate::settings::tunable;
use crate::units::{Degrees, Metres, Seconds};

/// The point picks a new rate of drift this often, whatever the tick rate.
const WHIM: f64 = 0.25;

tunable! {
    /// Seeks a point that drifts round a circle held ahead.
    pub struct Wander {
        /// How far ahead the circle's centre is.
        ahead: Metres = 6.0,
        /// The circle's radius. Larger turns harder.
        radius: Metres = 0.8,
        /// The fastest that the point moves round the circle, each second.
        drift: Degrees = 360.0,
    }
}

/// Dynamic wander.
pub fn wander(settings: &Wander, context: &mut Context) -> Steering {
    let change = drift(context, WHIM) * settings.drift.to_radians();
    let note = context.note();
    *note = wrap_angle(*note + change);
    let on_circle = Vec2::from_angle(*note);
    let forward = context.agent.forward();
    let centre = context.agent.position + forward * settings.ahead;
    let point = centre + on_circle.rotate(forward) * settings.radius;
    context.explain(|| Mark::WanderCircle(centre, settings.radius, point));
    // Correcting over a fixed time makes the turn follow the circle's size, and not the tick rate.
    let desired = seek(&context.agent, point, context.dt).desired.unwrap_or_default();
    context.agent.steer_to(desired, context.dt.max(0.2))
}

/// This tick's integral of a rate, `random - random`, that is redrawn every `period` of the agent's clock.
pub(super) fn drift(context: &Context, period: f64) -> Seconds {
    let (from, to) = (context.clock() / period, (context.clock() + f64::from(context.dt)) / period);
    let part = |draw: u64| {
        let [first, second] = context.random(draw);
        (first - second) * ((to.min(draw as f64 + 1.0) - from.max(draw as f64)) * period) as f32
    };
    (from as u64..to as u64 + 1).map(part).sum()
}
