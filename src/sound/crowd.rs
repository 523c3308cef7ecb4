//! A crowd, as noise shaped like a vowel. It opens from a murmur to a roar.

use touchline_steering::units::{Fraction, Seconds};

use super::signal::{Band, Hertz, Noise, SAMPLE_RATE, Sample};

/// The three resonances of a closed mouth and of an open one, and the weight of each.
const VOWELS: [(Hertz, Hertz, f32); 3] = [(320.0, 720.0, 1.0), (800.0, 1250.0, 0.5), (2200.0, 2600.0, 0.1)];
/// It rises to a chance faster than it settles after one.
const RISE: Seconds = 0.18;
const FALL: Seconds = 0.9;
/// How long one voice's part in the chatter lasts.
const SYLLABLE: Seconds = 0.16;

pub(super) struct Crowd {
    /// 0 for an empty ground, about 0.2 for a murmur and 1 for a goal.
    pub wanted: Fraction,
    excitement: Fraction,
    noise: Noise,
    /// Left and right, so that it is all round and not in the middle.
    stands: [[Voices; 3]; 2],
}

#[derive(Clone, Copy, Default)]
struct Voices {
    band: Band,
    chatter: f32,
}

impl Crowd {
    pub fn new() -> Self {
        Self { wanted: 0.0, excitement: 0.0, noise: Noise::new(2), stands: Default::default() }
    }

    pub fn next_frame(&mut self) -> [Sample; 2] {
        let time = if self.wanted > self.excitement { RISE } else { FALL };
        self.excitement += (self.wanted - self.excitement) / (time * SAMPLE_RATE);
        if self.wanted == 0.0 && self.excitement < 1e-3 {
            return [0.0; 2];
        }
        let mut frame = [0.0; 2];
        for (sample, stand) in frame.iter_mut().zip(&mut self.stands) {
            for (voices, (closed, open, weight)) in stand.iter_mut().zip(VOWELS) {
                // A random walk, pulled back to zero, that stays within about a quarter either way.
                let samples = SYLLABLE * SAMPLE_RATE;
                voices.chatter += self.noise.sample() * 0.6 / samples.sqrt() - voices.chatter / samples;
                let pitch = (closed + (open - closed) * self.excitement) * (1.0 + 0.2 * voices.chatter);
                *sample += voices.band.pass(self.noise.sample(), pitch, 0.45) * weight * (1.0 + voices.chatter);
            }
            *sample *= 1.3 * self.excitement;
        }
        frame
    }
}
