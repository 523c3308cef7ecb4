//! The speed that the coach has chosen, and real time.

use std::time::Duration;

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use super::stage::Staged;

pub(super) const LONGEST_FRAME: Duration = Duration::from_millis(250);
const SLOW_MOTION: f32 = 0.25;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pace>().add_observer(|_: On<Staged>, mut pace: ResMut<Pace>| pace.paused = false);
}

#[derive(Resource, Debug)]
pub(crate) struct Pace {
    pub paused: bool,
    pub speed: f32,
}

impl Default for Pace {
    fn default() -> Self {
        Self { paused: false, speed: 1.0 }
    }
}

impl Pace {
    pub(super) fn toggle_slow_motion(&mut self) {
        self.speed = if self.speed == 1.0 { SLOW_MOTION } else { 1.0 };
    }
}

/// Real time since the last frame, not counting any that the window slept through.
pub(crate) fn frame_time(time: &Time<Real>) -> Seconds {
    time.delta().min(LONGEST_FRAME).as_secs_f32()
}
