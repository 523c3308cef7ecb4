//! What both kinds of venue are made of.

use bevy::math::{Rect, Vec2};
use touchline_steering::units::Metres;

use crate::art::dabs::Painting;
use crate::art::palette::Colour;

/// Drawn with y up the screen.
#[derive(Debug)]
pub(crate) struct Venue {
    /// Beyond everything that is drawn.
    pub backdrop: Colour,
    /// Under the pitch.
    pub ground: Painting,
    /// Wear, light and shadow, on the grass.
    pub light: Painting,
    /// In groups that jump out of step with each other.
    pub crowd: [Painting; 3],
    /// The faces of the boards that have the game's name on.
    pub boards: Vec<Rect>,
}

impl Venue {
    pub(super) fn on(backdrop: Colour) -> Self {
        Self {
            backdrop,
            ground: Painting::default(),
            light: Painting::default(),
            crowd: Default::default(),
            boards: Vec::new(),
        }
    }
}

/// One edge of a rectangle round the centre spot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub middle: Vec2,
    pub outward: Vec2,
    pub half_length: Metres,
}

impl Side {
    /// The far side first, so that what is nearer is painted over it.
    pub fn all(half: Vec2) -> [Self; 4] {
        [Vec2::Y, Vec2::X, Vec2::NEG_X, Vec2::NEG_Y].map(|outward| Self {
            middle: outward * half,
            outward,
            half_length: (outward.perp() * half).length(),
        })
    }

    pub fn at(&self, along: Metres, out: Metres) -> Vec2 {
        self.middle + self.outward.perp() * along + self.outward * out
    }

    /// The band between two distances out, mitred to meet those of the next sides.
    pub fn band(&self, near: Metres, far: Metres) -> [Vec2; 4] {
        let corner = |way: f32, out: Metres| self.at(way * (self.half_length + out), out);
        [corner(-1.0, near), corner(1.0, near), corner(1.0, far), corner(-1.0, far)]
    }

    /// Distances along it, evenly about `spacing` apart, at this distance out.
    pub fn places(&self, out: Metres, spacing: Metres) -> impl Iterator<Item = Metres> + use<> {
        let reach = self.half_length + out;
        let count = (2.0 * reach / spacing).round().max(1.0);
        (0..count as u32).map(move |index| reach * (2.0 * (index as f32 + 0.5) / count - 1.0))
    }
}
