//! Holding agents still while steering is switched off, since an engine would carry them on with nobody at the wheel.

use bevy::prelude::*;

use super::components::{Advice, Steer};
use super::motion::Motion;
use super::noticing::Sounds;
use super::velocity::Velocity;

#[derive(Resource, Default)]
pub(super) struct Standstill {
    has_steered_this_tick: bool,
    is_holding: bool,
}

pub(super) fn release(mut standstill: ResMut<Standstill>, mut agents: Query<(&mut Motion, &mut Velocity)>) {
    standstill.has_steered_this_tick = true;
    if std::mem::take(&mut standstill.is_holding) {
        for (mut motion, mut velocity) in &mut agents {
            velocity.linear = motion.held.take().unwrap_or(velocity.linear);
        }
    }
}

type Held = (&'static mut Motion, &'static mut Velocity, Option<&'static mut Advice>);

pub(super) fn hold(
    mut standstill: ResMut<Standstill>,
    mut sounds: ResMut<Sounds>,
    mut agents: Query<Held, With<Steer>>,
) {
    if std::mem::take(&mut standstill.has_steered_this_tick) {
        return;
    }
    standstill.is_holding = true;
    // They would pile up, and all be heard as fresh news when steering went on.
    *sounds = Sounds::default();
    for (mut motion, mut velocity, advice) in &mut agents {
        if let Some(mut advice) = advice {
            advice.set_if_neq(Advice::default());
        } else if motion.is_carried() {
            motion.held.get_or_insert(velocity.linear);
            velocity.set_if_neq(Velocity { linear: Vec2::ZERO, ..*velocity });
        }
    }
}
