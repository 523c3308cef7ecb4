//! How much of the processor a frame and a tick take.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use touchline_steering::plugin::TickSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Load>();
    app.add_systems(First, |mut load: ResMut<Load>| load.frame.start());
    app.add_systems(Last, |mut load: ResMut<Load>| load.frame.stop());
    app.add_systems(FixedFirst, |mut load: ResMut<Load>| load.tick.start());
    app.add_systems(FixedUpdate, (|mut load: ResMut<Load>| load.tick.stop()).after(TickSet::Record));
}

#[derive(Resource, Debug, Default)]
pub(crate) struct Load {
    /// Apart from rendering.
    pub frame: Stopwatch,
    pub tick: Stopwatch,
}

#[derive(Debug, Default)]
pub(crate) struct Stopwatch {
    /// Of the last few times.
    pub mean: Duration,
    began: Option<Instant>,
}

impl Stopwatch {
    fn start(&mut self) {
        self.began = Some(Instant::now());
    }

    fn stop(&mut self) {
        if let Some(began) = self.began {
            self.mean = (self.mean * 7 + began.elapsed()) / 8;
        }
    }
}
