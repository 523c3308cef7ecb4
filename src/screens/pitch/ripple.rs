//! The ring that answers a click.

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use crate::art::palette::WHITE;
use crate::session::{Wakefulness, frame_time};
use crate::view::Sketches;

const LIFE: Seconds = 0.6;

#[derive(Component)]
pub(super) struct Ripple {
    centre: Vec2,
    age: Seconds,
}

impl Ripple {
    pub fn at(centre: Vec2) -> Self {
        Self { centre, age: 0.0 }
    }
}

/// Only the latest click has one.
pub(super) fn age_ripples(
    mut commands: Commands,
    time: Res<Time<Real>>,
    mut ripples: Query<(Entity, &mut Ripple)>,
    mut wakefulness: ResMut<Wakefulness>,
) {
    let youngest = ripples.iter().map(|(_, ripple)| ripple.age).fold(LIFE, f32::min);
    for (entity, mut ripple) in &mut ripples {
        let is_replaced = ripple.age > youngest;
        ripple.age += frame_time(&time);
        if is_replaced || ripple.age >= LIFE {
            commands.entity(entity).despawn();
        }
        wakefulness.keep_awake();
    }
}

pub(super) fn draw_ripples(ripples: Query<&Ripple>, mut sketches: ResMut<Sketches>) {
    let under = &mut sketches.under;
    for &Ripple { centre, age } in &ripples {
        under.ring(centre, under.metres(6.0 + 40.0 * age), 2.5, WHITE.faded(1.0 - age / LIFE));
    }
}
