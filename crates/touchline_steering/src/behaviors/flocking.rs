//! Reynolds' three flocking forces, from one pass over the neighbours.

use bevy::math::Vec2;

use super::context::Context;
use super::tally::{Tally, View, tally};
use crate::agent::{Mark, Steering};
use crate::geometry::limit;
use crate::settings::tunable;
use crate::units::{Degrees, Metres, Seconds};

/// The time over which alignment and cruising correct the velocity.
const RESPONSE: Seconds = 0.5;

tunable! {
    /// Pushes away from everyone nearby, the nearer the harder.
    pub struct Separation {
        /// How far it looks.
        radius: Metres = 3.0,
        /// How wide it looks.
        field_of_view: Degrees = 360.0,
    }

    /// Steers for the mean velocity of those nearby of its own team.
    pub struct Alignment {
        /// How far it looks.
        radius: Metres = 6.0,
        /// How wide it looks.
        field_of_view: Degrees = 270.0,
    }

    /// Pulls toward the middle of those nearby of its own team.
    pub struct Cohesion {
        /// How far it looks.
        radius: Metres = 8.0,
        /// How wide it looks.
        field_of_view: Degrees = 270.0,
    }

    /// Separation, alignment and cohesion from one look round, with an urge to keep running.
    pub struct Flock {
        /// How far it looks.
        radius: Metres = 3.0,
        /// How wide it looks.
        field_of_view: Degrees = 300.0,
        /// The weight of separation.
        separation: f32 = 1.0,
        /// The weight of alignment.
        alignment: f32 = 1.0,
        /// The weight of cohesion.
        cohesion: f32 = 0.6,
        /// The weight of the urge for full speed.
        cruise: f32 = 1.5,
    }
}

/// Evaluates [`Separation`].
pub fn separation(settings: &Separation, context: &mut Context) -> Steering {
    push(look_round(context, settings.radius, settings.field_of_view).separation, context)
}

/// Evaluates [`Alignment`].
pub fn alignment(settings: &Alignment, context: &mut Context) -> Steering {
    push(look_round(context, settings.radius, settings.field_of_view).alignment, context)
}

/// Evaluates [`Cohesion`].
pub fn cohesion(settings: &Cohesion, context: &mut Context) -> Steering {
    push(look_round(context, settings.radius, settings.field_of_view).cohesion, context)
}

/// Evaluates [`Flock`].
pub fn flock(settings: &Flock, context: &mut Context) -> Steering {
    let urges = look_round(context, settings.radius, settings.field_of_view);
    let agent = &context.agent;
    let cruise = (urges.forward * agent.max_speed - agent.velocity) * (agent.mass / RESPONSE);
    let parts = [
        ("Separation", urges.separation * settings.separation),
        ("Alignment", urges.alignment * settings.alignment),
        ("Cohesion", urges.cohesion * settings.cohesion),
        ("Cruise", cruise * settings.cruise),
    ];
    if let Some(explanation) = &mut context.explanation {
        explanation.parts.extend(parts);
    }
    Steering::push(limit(parts[0].1 + parts[1].1 + parts[2].1 + parts[3].1, agent.max_force))
}

fn push(force: Vec2, context: &Context) -> Steering {
    if force == Vec2::ZERO { Steering::IDLE } else { Steering::push(limit(force, context.agent.max_force)) }
}

/// The three forces before weighting.
struct Urges {
    separation: Vec2,
    alignment: Vec2,
    cohesion: Vec2,
    forward: Vec2,
}

#[inline(always)]
fn look_round(context: &mut Context, radius: Metres, field_of_view: Degrees) -> Urges {
    let (agent, world) = (&context.agent, context.world);
    let (forward, edge_of_view) = (agent.forward(), half_angle_cosine(field_of_view));
    let side = context.me.map_or(1.0, |me| world.agents()[me].team.attack());
    let heeds = world.layers_of(context.me).map(|layers| layers.heeds);
    let view = View { eye: agent.position, forward, radius, edge: edge_of_view, side, heeds };
    let Tally { mut away, coincident, mates, offsets, velocities } = tally(&view, world);
    let counted_himself = context.me.is_some() && world.layers_of(context.me).is_none_or(|own| own.notices(own));
    if coincident > f32::from(counted_himself) {
        // Two on one spot have no direction apart, so each takes its own.
        away += Vec2::from_angle(context.me.unwrap_or(0) as f32 * 2.4);
    }
    let each = 1.0 / mates.max(1.0);
    let urges = Urges {
        separation: away * (2.0 * agent.max_force),
        alignment: (velocities - agent.velocity * mates) * (each * agent.mass / RESPONSE),
        cohesion: offsets * (each * (agent.max_force / radius)),
        forward,
    };
    if context.explanation.is_some() {
        explain_view(context, radius, edge_of_view);
    }
    urges
}

/// The cosine of half an angle of up to 360°, by a series: this runs once for every member of a flock.
#[inline]
fn half_angle_cosine(angle: Degrees) -> f32 {
    let x = std::f32::consts::FRAC_PI_2 - angle.to_radians() / 2.0;
    let squared = x * x;
    if angle >= 360.0 {
        -2.0
    } else {
        x * (1.0 - squared * (1.0 / 6.0 - squared * (1.0 / 120.0 - squared * (1.0 / 5040.0))))
    }
}

#[cold]
fn explain_view(context: &mut Context, radius: Metres, edge_of_view: f32) {
    let (eye, forward) = (context.agent.position, context.agent.forward());
    let mut marks = vec![Mark::Radius(eye, radius)];
    context.neighbors(radius, |_, other| {
        if (other.position - eye).normalize_or_zero().dot(forward) >= edge_of_view {
            marks.push(Mark::Neighbor(other.position));
        }
    });
    marks.into_iter().for_each(|mark| context.explain(|| mark));
}
