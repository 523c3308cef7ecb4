//! What every sound is built from: noise, filters and dying notes.

use std::f32::consts::{PI, TAU};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::units::Seconds;

pub(super) type Hertz = f32;
/// From -1 to 1.
pub(super) type Sample = f32;

pub(super) const SAMPLE_RATE: Hertz = 44_100.0;

pub(super) struct Noise(Xoshiro256PlusPlus);

impl Noise {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn sample(&mut self) -> Sample {
        self.0.random::<f32>() * 2.0 - 1.0
    }
}

/// Lets through what is near one pitch. It is a state-variable filter, which may be retuned as it runs.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Band {
    low: f32,
    band: f32,
}

impl Band {
    /// A `width` of 1 is broad, and 0.1 rings.
    pub fn pass(&mut self, input: Sample, centre: Hertz, width: f32) -> Sample {
        let step = 2.0 * PI * centre / SAMPLE_RATE;
        self.low += step * self.band;
        self.band += step * (input - self.low - width * self.band);
        self.band * width
    }
}

/// 1 at time zero, and about a third of what it was after each `life`. Before that, 0.
pub(super) fn dying(time: Seconds, life: Seconds) -> f32 {
    if time < 0.0 { 0.0 } else { (-time / life).exp() }
}

pub(super) fn note(time: Seconds, pitch: Hertz, life: Seconds) -> Sample {
    (TAU * pitch * time).sin() * dying(time, life)
}

/// A note that drops to `pitch` from three times as high, as a struck skin does.
pub(super) fn thump(time: Seconds, pitch: Hertz, life: Seconds) -> Sample {
    const DROP: Seconds = 0.012;
    (TAU * pitch * (time + 2.0 * DROP * (1.0 - dying(time, DROP)))).sin() * dying(time, life)
}
