//! What a file says about a match: its rules, each team's formation, and the coach's instructions.

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};
use touchline_steering::agent::Team;
use touchline_steering::settings;
use touchline_steering::units::{Fraction, Seconds};

/// The middle of every instruction's range.
const USUAL: Fraction = 0.5;

settings! {
    pub(crate) struct Formation {
        version: u32 = 1,
        slots: Vec<Slot>,
    }

    #[derive(Copy)]
    pub(crate) struct Slot {
        role: Role,
        /// From -1 to 1: back line to front line, and right to left.
        at: Vec2 = Vec2::ZERO,
    }

    /// Turns the referee on.
    #[derive(Copy)]
    pub(crate) struct Rules {
        halves: u32 = 2,
        half_time: Seconds = 300.0,
        offside: bool = true,
        /// Whether play begins with a kick-off, or from where the drill puts everyone.
        kick_off: bool = true,
        first: Team = Team::A,
    }

    /// Team A takes one penalty after another, against a keeper who learns.
    #[derive(Copy)]
    pub(crate) struct ShootoutRules {
        kicks: u32 = 15,
        /// He studies runs of this many kicks, the last being the one to come.
        n_gram: usize = 3,
    }

    /// How a team is told to play.
    #[derive(Copy)]
    pub(crate) struct Instructions {
        line_height: Fraction = USUAL,
        width: Fraction = USUAL,
        pressing: Fraction = USUAL,
        tempo: Fraction = USUAL,
        directness: Fraction = USUAL,
    }
}

impl Rules {
    /// The half, from 1, that is being played when the clock reads `clock`.
    pub fn half_at(&self, clock: Seconds) -> u32 {
        ((clock / self.half_time) as u32).min(self.halves - 1) + 1
    }
}

impl Instructions {
    /// Each instruction with its name in files.
    pub fn dials(&mut self) -> [(&'static str, &mut Fraction); 5] {
        [
            ("line_height", &mut self.line_height),
            ("width", &mut self.width),
            ("pressing", &mut self.pressing),
            ("tempo", &mut self.tempo),
            ("directness", &mut self.directness),
        ]
    }
}

/// An instruction as a departure from the usual, from -1 to 1.
pub(super) fn lean(instruction: Fraction) -> f32 {
    (instruction - USUAL) * 2.0
}

/// A player with a role plays by himself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Role {
    Keeper,
    Defender,
    #[default]
    Midfielder,
    Forward,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Strength {
    Amateur,
    #[default]
    Club,
    Elite,
}
