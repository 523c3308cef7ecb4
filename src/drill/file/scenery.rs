//! What a drill has only for the eye: notes, spare balls, and the part of the pitch to show.

use bevy::math::{Rect, Vec2};
use serde::{Deserialize, Serialize};
use touchline_steering::settings;

use crate::sim::Pitch;

settings! {
    pub(crate) struct Note {
        at: Vec2,
        text: String,
    }

    #[derive(Copy)]
    pub(crate) struct SpareBall {
        at: Vec2,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Scenery {
    Note(Note),
    Ball(SpareBall),
}

impl Scenery {
    pub fn at(&self) -> Vec2 {
        let (Self::Note(Note { at, .. }) | Self::Ball(SpareBall { at })) = self;
        *at
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Framing {
    /// A diagram shows where things happen, and the window the whole pitch.
    #[default]
    Action,
    Whole,
    /// The half that team A attacks.
    Half,
    /// That half's penalty area, and the ground round it.
    Box,
}

impl Framing {
    /// The part of `whole`, which is the pitch and its surround, to show.
    pub fn of(self, pitch: &Pitch, whole: Rect) -> Rect {
        let near_box = pitch.penalty_area() * Vec2::new(2.1, 1.3);
        match self {
            Self::Action | Self::Whole => whole,
            Self::Half => Rect { min: whole.min.with_x(-0.05 * pitch.length), max: whole.max },
            Self::Box => Rect::new(pitch.half().x - near_box.x, -near_box.y, whole.max.x, near_box.y),
        }
    }
}
