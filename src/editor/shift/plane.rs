//! What a move or a mirror does to a place, a direction and a turn.

use bevy::math::Vec2;
use touchline_steering::agent::Target;
use touchline_steering::units::Degrees;

/// A reflection in the pitch's own axes, and then a move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shift {
    pub(super) flip: Vec2,
    by: Vec2,
}

impl Shift {
    pub const OTHER_WING: Self = Self { flip: Vec2::new(1.0, -1.0), by: Vec2::ZERO };
    pub const OTHER_END: Self = Self { flip: Vec2::new(-1.0, 1.0), by: Vec2::ZERO };

    pub fn by(by: Vec2) -> Self {
        Self { flip: Vec2::ONE, by }
    }

    pub(super) fn is_mirror(self) -> bool {
        self.flip != Vec2::ONE
    }

    /// To the millimetre. Adding zero takes the sign off a negative zero.
    pub(super) fn point(self, point: &mut Vec2) {
        *point = ((*point * self.flip + self.by) * 1000.0).round() / 1000.0 + Vec2::ZERO;
    }

    pub(super) fn angle(self, angle: &mut Degrees) {
        let across = if self.flip.x < 0.0 { 180.0 - *angle } else { *angle };
        *angle = across * self.flip.y + 0.0;
    }

    pub(super) fn direction(self, direction: &mut Vec2) {
        *direction = *direction * self.flip + Vec2::ZERO;
    }

    /// Of anything that is measured to the left, such as a curl or a slot.
    pub(super) fn leftward(self, amount: &mut f32) {
        *amount = *amount * self.flip.element_product() + 0.0;
    }

    pub(super) fn coordinates(self, x: &mut f32, y: &mut f32) {
        let mut spot = Vec2::new(*x, *y);
        self.point(&mut spot);
        (*x, *y) = spot.into();
    }

    pub(super) fn target(self, target: &mut Target) {
        if let Target::Point(x, y) = target {
            self.coordinates(x, y);
        }
    }
}
