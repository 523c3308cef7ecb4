//! A painting of round strokes and flat panels. Unlike a sketch it looks the same at any zoom, and is cheap to show.

use bevy::math::{Rect, Vec2};
use touchline_steering::units::Metres;

use super::palette::Colour;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Dab {
    /// A line with round ends.
    Stroke { from: Vec2, to: Vec2, radius: Metres, colour: Colour },
    /// An oval that fades to nothing at its edge.
    Haze { centre: Vec2, radii: Vec2, colour: Colour },
    /// Four corners in order, each with its colour.
    Panel { corners: [Vec2; 4], colours: [Colour; 4] },
}

/// From the bottom up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Painting(pub Vec<Dab>);

impl Painting {
    pub fn stroke(&mut self, from: Vec2, to: Vec2, radius: Metres, colour: Colour) {
        self.0.push(Dab::Stroke { from, to, radius, colour });
    }

    pub fn dot(&mut self, centre: Vec2, radius: Metres, colour: Colour) {
        self.stroke(centre, centre, radius, colour);
    }

    pub fn haze(&mut self, centre: Vec2, radii: Vec2, colour: Colour) {
        self.0.push(Dab::Haze { centre, radii, colour });
    }

    pub fn panel(&mut self, corners: [Vec2; 4], colour: Colour) {
        self.0.push(Dab::Panel { corners, colours: [colour; 4] });
    }

    pub fn rectangle(&mut self, area: Rect, colour: Colour) {
        self.panel([area.min, area.min.with_x(area.max.x), area.max, area.min.with_y(area.max.y)], colour);
    }

    /// In `colour` along the edge from `one` to `other`, and fading away over `across`.
    pub fn fade(&mut self, one: Vec2, other: Vec2, across: Vec2, colour: Colour) {
        let clear = colour.faded(0.0);
        self.0.push(Dab::Panel {
            corners: [one, other, other + across, one + across],
            colours: [colour, colour, clear, clear],
        });
    }

    /// Puts a rim under every stroke from the `first` dab on, so that together they stand out from the grass.
    pub fn outline_from(&mut self, first: usize, width: Metres, colour: Colour) {
        let rim = |dab: &Dab| match *dab {
            Dab::Stroke { from, to, radius, .. } => Some(Dab::Stroke { from, to, radius: radius + width, colour }),
            _ => None,
        };
        let rims: Vec<Dab> = self.0[first..].iter().filter_map(rim).collect();
        self.0.splice(first..first, rims);
    }
}
