//! The velocity of something that the game moves as it likes, from where it has been.

use bevy::math::Vec2;

use crate::units::Seconds;

/// Enough to even out a game that moves things on every frame and not on every tick.
const STEPS: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Trail {
    at: Vec2,
    /// The latest first.
    steps: [Vec2; STEPS],
}

impl Trail {
    pub fn starting(at: Vec2) -> Self {
        Self { at, steps: [Vec2::ZERO; STEPS] }
    }

    pub fn extended(mut self, to: Vec2) -> Self {
        self.steps.rotate_right(1);
        (self.steps[0], self.at) = (to - self.at, to);
        self
    }

    /// No step counts for more than the second longest, so that a teleport is not taken for speed.
    pub fn velocity(&self, dt: Seconds) -> Vec2 {
        let mut lengths = self.steps.map(Vec2::length);
        lengths.sort_unstable_by(f32::total_cmp);
        let travel: Vec2 = self.steps.iter().map(|step| step.clamp_length_max(lengths[STEPS - 2])).sum();
        Some(travel / (STEPS as f32 * dt)).filter(|velocity| velocity.is_finite()).unwrap_or_default()
    }
}
