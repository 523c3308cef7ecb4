//! One way of writing a place on the pitch as x and y.

use bevy::math::{Rect, Vec2};
use touchline_steering::units::Metres;

use super::reading::{Origin, Unit, typed};

/// How far outside the lines players go. From the centre it is more, since the pitch may be larger than assumed.
pub(super) const RUN_OFF: Metres = 4.0;
const CENTRED_RUN_OFF: Vec2 = Vec2::new(11.0, 8.0);
/// This near a touchline, and a goal line, players have reached it.
const AT_THE_LINES: Vec2 = Vec2::new(8.0, 2.5);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scale {
    pub unit: Unit,
    pub origin: Origin,
    pub pitch: Vec2,
}

impl Scale {
    /// In metres from the centre spot.
    pub fn place(&self, written: Vec2) -> Vec2 {
        let metres = written * self.unit.metres(self.pitch);
        match self.origin {
            Origin::Centre => metres,
            Origin::BottomLeft => metres - self.pitch / 2.0,
            Origin::TopLeft => Vec2::new(metres.x - self.pitch.x / 2.0, self.pitch.y / 2.0 - metres.y),
        }
    }

    /// Where x and y are shares of the pitch, heights are metres. One that no ball reaches is taken for none.
    pub fn height(&self, written: f32) -> Metres {
        let height = if self.is_measured() { written * self.size() } else { written };
        if (0.0..60.0).contains(&height) { height } else { 0.0 }
    }

    /// Of one unit, along the pitch.
    pub fn size(&self) -> Metres {
        self.unit.metres(self.pitch).x
    }

    fn is_measured(&self) -> bool {
        !matches!(self.unit, Unit::Fraction | Unit::Signed | Unit::Percent | Unit::Grid)
    }

    pub fn words(&self) -> String {
        format!("{} from {}", self.unit.words(), self.origin.words())
    }

    pub fn options(&self) -> String {
        format!("--units {} --origin {}", typed(&self.unit), typed(&self.origin))
    }

    pub fn holds(&self, ground: Rect) -> bool {
        let margin =
            if self.is_measured() && self.origin == Origin::Centre { CENTRED_RUN_OFF } else { Vec2::splat(RUN_OFF) };
        [ground.min, ground.max].iter().all(|&corner| self.place(corner).abs().cmple(self.pitch / 2.0 + margin).all())
    }

    /// The size of `ground` as a share of the pitch's.
    pub fn cover(&self, ground: Rect) -> Vec2 {
        ground.size() * self.unit.metres(self.pitch) / self.pitch
    }

    /// How far short of the lines `ground` stops, at the low ends of x and y and at the high ends.
    fn margins(&self, ground: Rect) -> [Vec2; 2] {
        [ground.min, ground.max].map(|corner| self.pitch / 2.0 - self.place(corner).abs())
    }

    pub fn is_filled_by(&self, ground: Rect) -> bool {
        self.cover(ground).min_element() > 0.5
            && self.margins(ground).iter().all(|margin| margin.cmplt(AT_THE_LINES).all())
    }

    /// Whether `ground` takes in most of the pitch, and leaves about as much at one side as at the other.
    pub fn is_centred_on(&self, ground: Rect) -> bool {
        self.cover(ground).min_element() > 0.8 && self.place(ground.center()).abs().cmplt(Vec2::new(5.0, 2.5)).all()
    }
}
