//! How late an agent's moves show. One who is moved once a frame stands on the same spot for all of that frame's ticks.

use bevy::prelude::*;

use crate::agent::Agent;
use crate::units::{Fraction, Metres, Seconds};

/// Standing for more ticks than this, he is being held and not waiting for the frame.
const MOST_TICKS: u8 = 4;
/// What is left of the longest recent wait after each tick.
const MEMORY: Fraction = 0.99;

#[derive(Clone, Copy, Debug, Default, Reflect)]
pub(super) struct Lag {
    at: Vec2,
    ticks_there: u8,
    longest: Seconds,
}

impl Lag {
    /// Call once a tick, with where he is and the velocity that the last tick gave him.
    pub fn note(&mut self, at: Vec2, given: Vec2, dt: Seconds) {
        let is_waiting = at == self.at && given != Vec2::ZERO;
        self.ticks_there = if is_waiting { self.ticks_there.saturating_add(1) } else { 0 };
        let wait = if self.ticks_there <= MOST_TICKS { f32::from(self.ticks_there) * dt } else { 0.0 };
        let remembered = if self.longest > dt / 100.0 { self.longest * MEMORY } else { 0.0 };
        (self.at, self.longest) = (at, wait.max(remembered));
    }

    /// How far he can stray before he sees that he has. Asked to stop nearer than that, he would tremble for ever.
    #[inline]
    pub fn slack(&self, agent: &Agent) -> Metres {
        (2.0 * agent.max_acceleration() * self.longest * self.longest).min(2.0 * agent.max_speed * self.longest)
    }
}
