//! What does not change during play: the pitch, the rules and the constants.

use bevy::prelude::*;
use touchline_steering::units::{Metres, Seconds};

use super::constants::Constants;
use super::setup::Rules;
use crate::sim::Pitch;

#[derive(Resource, Clone, Copy, Debug)]
pub(crate) struct Ground {
    pub constants: Constants,
    pub pitch: Pitch,
    pub rules: Option<Rules>,
    /// What the match's clock read when the scene began.
    pub opening_clock: Seconds,
    pub has_ball: bool,
    /// Whether players with no role take a ball that comes their way, or only shoulder it.
    pub eager: bool,
}

impl Ground {
    pub(super) fn shooting_range(&self) -> Metres {
        self.constants.tactics.shooting_range * (self.pitch.goal_width / Pitch::default().goal_width).sqrt()
    }

    /// `point`, kept `margin` inside the lines if a referee is watching them.
    pub(super) fn in_play(&self, point: Vec2, margin: Metres) -> Vec2 {
        if self.rules.is_some() { self.pitch.within(point, margin) } else { point }
    }
}
