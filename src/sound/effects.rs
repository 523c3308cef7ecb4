//! The recipe for each short sound.

use std::f32::consts::TAU;

use touchline_steering::units::Seconds;

use super::signal::{Band, Hertz, Noise, SAMPLE_RATE, Sample, dying, note, thump};
use crate::drill::Medal;

/// C, E, G and C, an octave above middle C.
const MAJOR_CHORD: [Hertz; 4] = [523.3, 659.3, 784.0, 1046.5];
/// Every sound is faded over its last moment, so that it ends with no click.
const FADE: Seconds = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Kick,
    /// Off a head, a chest or a keeper's gloves.
    Thud,
    Bounce,
    Post,
    Net,
    Whistle,
    /// Two short and one long.
    FinalWhistle,
    /// An order was given.
    Click,
    /// One beat of a countdown.
    Beat,
    /// A task was done.
    Chime,
    Medal(Medal),
    Failure,
}

impl Effect {
    pub(super) const ALL: [Self; 14] = [
        Self::Kick,
        Self::Thud,
        Self::Bounce,
        Self::Post,
        Self::Net,
        Self::Whistle,
        Self::FinalWhistle,
        Self::Click,
        Self::Beat,
        Self::Chime,
        Self::Medal(Medal::Bronze),
        Self::Medal(Medal::Silver),
        Self::Medal(Medal::Gold),
        Self::Failure,
    ];

    pub(super) fn render(self) -> Vec<Sample> {
        let (mut noise, mut band) = (Noise::new(1), Band::default());
        let mut hiss = |centre: Hertz, width: f32| band.pass(noise.sample(), centre, width);
        match self {
            Self::Kick => lasting(0.25, |t| 0.7 * thump(t, 105.0, 0.04) + 0.9 * hiss(1500.0, 0.9) * dying(t, 0.014)),
            Self::Thud => lasting(0.2, |t| 0.45 * thump(t, 150.0, 0.028) + 0.6 * hiss(650.0, 0.8) * dying(t, 0.02)),
            Self::Bounce => lasting(0.25, |t| 0.45 * thump(t, 80.0, 0.035) + 0.12 * note(t, 410.0, 0.03)),
            Self::Post => lasting(1.0, |t| 0.3 * bar(t, 345.0) + 0.3 * thump(t, 120.0, 0.03)),
            Self::Net => lasting(0.6, |t| hiss(3400.0 - 2600.0 * t, 0.7) * dying(t, 0.13) * (1.0 - dying(t, 0.015))),
            Self::Whistle => lasting(0.42, |t| blast(t, 0.38, hiss(2900.0, 0.2))),
            Self::FinalWhistle => lasting(1.8, |t| {
                let breath = hiss(2900.0, 0.2);
                blast(t, 0.25, breath) + blast(t - 0.4, 0.25, breath) + blast(t - 0.8, 0.95, breath)
            }),
            Self::Click => lasting(0.08, |t| 0.16 * note(t, 900.0, 0.014)),
            Self::Beat => lasting(0.25, |t| 0.25 * note(t, 587.3, 0.06)),
            Self::Chime => lasting(0.6, |t| 0.17 * (bell(t, MAJOR_CHORD[2]) + bell(t - 0.06, 1174.7))),
            Self::Medal(medal) => lasting(1.6, |t| 0.17 * fanfare(t, medal)),
            Self::Failure => lasting(0.9, |t| 0.22 * (bell(t, 293.7) + bell(t - 0.18, 220.0))),
        }
    }
}

fn lasting(length: Seconds, mut sound: impl FnMut(Seconds) -> Sample) -> Vec<Sample> {
    let times = (0..(length * SAMPLE_RATE) as usize).map(|index| index as f32 / SAMPLE_RATE);
    times.map(|time| sound(time) * ((length - time) / FADE).min(1.0)).collect()
}

/// A free metal bar rings at these multiples of its lowest note.
fn bar(time: Seconds, pitch: Hertz) -> Sample {
    [1.0, 2.756, 5.404, 8.933]
        .into_iter()
        .map(|mode: f32| note(time, pitch * mode, 0.25 / mode.sqrt()) / mode.sqrt())
        .sum()
}

fn bell(time: Seconds, pitch: Hertz) -> Sample {
    note(time, pitch, 0.2) + 0.35 * note(time, 2.0 * pitch, 0.1) + 0.12 * note(time, 3.0 * pitch, 0.06)
}

/// The pea goes round about thirty times a second, and bends the note each time.
fn blast(time: Seconds, length: Seconds, breath: Sample) -> Sample {
    let blowing = (time / 0.015).min((length - time) / 0.04).clamp(0.0, 1.0);
    let pea = (TAU * 31.0 * time).sin();
    (0.15 * (TAU * 2900.0 * time + 4.0 * pea).sin() * (0.8 + 0.2 * pea) + 0.15 * breath) * blowing
}

/// The finer the medal, the farther up the chord it climbs.
fn fanfare(time: Seconds, medal: Medal) -> Sample {
    let notes = &MAJOR_CHORD[..2 + medal as usize];
    let last = 0.11 * notes.len() as f32;
    let each = |(index, &pitch): (usize, &Hertz)| {
        bell(time - 0.11 * index as f32, pitch) + 0.5 * note(time - last, pitch, 0.4)
    };
    notes.iter().enumerate().map(each).sum()
}
