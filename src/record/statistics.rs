//! What a player did over a replay.

use serde::Serialize;
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use super::replay::Replay;

/// A sprint is a spell above 7 m/s (25.2 km/h) that lasts at least half a second.
const SPRINT_SPEED: MetresPerSecond = 7.0;
const SPRINT_TIME: Seconds = 0.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Effort {
    pub distance: Metres,
    pub top_speed: MetresPerSecond,
    pub sprints: u32,
}

impl Effort {
    /// Of the body at this place in the cast. Gaps in its tracking count for nothing.
    pub fn of(replay: &Replay, body: usize) -> Self {
        let (mut effort, mut distance, mut sprinting) = (Self::default(), 0.0, 0.0);
        for (frame, times) in replay.times.windows(2).enumerate() {
            let (from, to) = (replay.frame(frame)[body], replay.frame(frame + 1)[body]);
            let tracked = from.is_present() && to.is_present();
            let speed = if tracked { to.velocity.length() } else { 0.0 };
            distance += if tracked { f64::from(from.position.distance(to.position)) } else { 0.0 };
            effort.top_speed = effort.top_speed.max(speed);
            let spell = if speed >= SPRINT_SPEED { sprinting + times[1] - times[0] } else { 0.0 };
            effort.sprints += u32::from(sprinting < SPRINT_TIME && spell >= SPRINT_TIME);
            sprinting = spell;
        }
        Self { distance: distance as f32, ..effort }
    }
}

/// Where a body spent its time: `size` cells over the pitch in rows from the bottom, the busiest being 1.
#[cfg(any(feature = "window", test))]
pub(crate) fn heat_map(replay: &Replay, body: usize, size: bevy::math::IVec2) -> Vec<f32> {
    use bevy::math::IVec2;
    let (half, mut heat) = (replay.ground.pitch.half(), vec![0.0; size.element_product() as usize]);
    for (frame, times) in replay.times.windows(2).enumerate() {
        let Some(pose) = Some(replay.frame(frame)[body]).filter(|pose| pose.is_present()) else { continue };
        let place = ((pose.position + half) / (2.0 * half) * size.as_vec2() - 0.5)
            .clamp(bevy::math::Vec2::splat(-9.0), size.as_vec2() + 9.0);
        for cell in (-2..=2).flat_map(|y| (-2..=2).map(move |x| place.round().as_ivec2() + IVec2::new(x, y))) {
            if cell.cmpge(IVec2::ZERO).all() && cell.cmplt(size).all() {
                heat[(cell.y * size.x + cell.x) as usize] +=
                    (times[1] - times[0]) * (1.0 - cell.as_vec2().distance(place) / 2.5).max(0.0);
            }
        }
    }
    let busiest = heat.iter().copied().fold(1e-9, f32::max);
    heat.into_iter().map(|time| time / busiest).collect()
}
