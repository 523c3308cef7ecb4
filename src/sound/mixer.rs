//! Adding up what is sounding, for the device's thread to play.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::prelude::*;
use touchline_steering::units::Fraction;

use super::crowd::Crowd;
use super::effects::Effect;
use super::signal::Sample;

const MOST_VOICES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cue {
    pub effect: Effect,
    /// Softer is also a little lower.
    pub strength: Fraction,
    /// From -1, on the left, to 1.
    pub pan: f32,
}

impl From<Effect> for Cue {
    fn from(effect: Effect) -> Self {
        Self { effect, strength: 1.0, pan: 0.0 }
    }
}

/// Its clones are all the same mixer.
#[derive(Resource, Clone)]
pub(crate) struct Speakers(Arc<Mutex<Mixer>>);

struct Mixer {
    /// Empty until a device is there to play them.
    recordings: Vec<(Effect, Vec<Sample>)>,
    voices: Vec<Voice>,
    crowd: Crowd,
    gain: f32,
}

struct Voice {
    cue: Cue,
    recording: usize,
    /// In samples.
    played: f32,
}

impl Default for Speakers {
    fn default() -> Self {
        Self(Arc::new(Mutex::new(Mixer { recordings: Vec::new(), voices: Vec::new(), crowd: Crowd::new(), gain: 0.0 })))
    }
}

impl Speakers {
    pub fn play(&self, cue: impl Into<Cue>) {
        let (cue, mut mixer) = (cue.into(), self.mixer());
        let recording = mixer.recordings.iter().position(|(effect, _)| *effect == cue.effect);
        if let Some(recording) = recording.filter(|_| mixer.voices.len() < MOST_VOICES) {
            mixer.voices.push(Voice { cue, recording, played: 0.0 });
        }
    }

    pub fn set(&self, volume: Fraction, excitement: Fraction) {
        let mut mixer = self.mixer();
        // Squared, so that the slider is about even to the ear.
        (mixer.gain, mixer.crowd.wanted) = (volume * volume, excitement);
    }

    /// Until this is called, nothing that is played is kept.
    pub fn switch_on(&self) {
        let recordings = Effect::ALL.map(|effect| (effect, effect.render())).to_vec();
        self.mixer().recordings = recordings;
    }

    /// Left and right samples in turn.
    pub fn fill(&self, output: &mut [Sample]) {
        let Mixer { recordings, voices, crowd, gain } = &mut *self.mixer();
        for frame in output.chunks_exact_mut(2) {
            let [mut left, mut right] = crowd.next_frame();
            voices.retain_mut(|Voice { cue, recording, played }| {
                let Some(&[this, next]) = recordings[*recording].1.get(*played as usize..*played as usize + 2) else {
                    return false;
                };
                let sample = this.lerp(next, played.fract()) * cue.strength;
                (left, right) = (left + sample * (1.0 - cue.pan).min(1.0), right + sample * (1.0 + cue.pan).min(1.0));
                *played += 0.8 + 0.2 * cue.strength;
                true
            });
            // However much sounds at once, it never clips.
            frame.copy_from_slice(&[left, right].map(|sample| sample.tanh() * *gain));
        }
    }

    fn mixer(&self) -> MutexGuard<'_, Mixer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
