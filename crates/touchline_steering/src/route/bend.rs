//! A place where a route under search turns.

use bevy::math::Vec2;

use super::pivot::Pivot;
use super::terrain::{Strictness, Terrain};
use super::waymark::Waymark;
use crate::geometry::Stretch;
use crate::units::{Metres, Radians};

/// A waymark that has been reached, and how.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bend {
    pub mark: Waymark,
    pub pivot: Pivot,
    /// On arriving.
    pub heading: Vec2,
    pub cost: Metres,
    /// The bend before, and how far round that one the route went.
    pub before: usize,
    pub turn_before: Radians,
    /// Whether anything else is near enough to its circle to block an arc.
    pub is_hemmed_in: bool,
    /// An earlier arrival at the same waymark.
    pub rival: Option<u32>,
}

impl Bend {
    /// The line on to `target`. Where two obstacles share a corner, the route passes from one to the other without moving.
    #[inline]
    pub fn line_to(&self, terrain: &Terrain, target: &Pivot) -> Option<Stretch> {
        let apart = (target.centre - self.pivot.centre).abs().max_element() + (target.radius - self.pivot.radius).abs();
        if apart <= terrain.error / 2.0 {
            return Some(Stretch { from: self.pivot.touch(self.heading), direction: self.heading, length: 0.0 });
        }
        self.pivot.tangent_to(target)
    }

    /// Anything else that the body would touch going `turn` round it from `heading`.
    pub fn arc_blocker(&self, terrain: &Terrain, heading: Vec2, turn: Radians) -> Option<usize> {
        let Waymark::Corner(corner) = self.mark else { return None };
        let (pivot, gap, mut blocker) = (self.pivot, terrain.gap(Strictness::Run), None);
        if self.is_hemmed_in && turn > 0.0 {
            terrain.near(pivot.centre, pivot.centre, pivot.radius.abs() + gap, |other| {
                let hull = terrain.hull(other);
                if blocker.is_none()
                    && other != corner.obstacle as usize
                    && hull.distance(pivot.centre).0 < pivot.radius.abs() + gap
                    && pivot.arc_meets(heading, turn, hull, gap)
                {
                    blocker = Some(other);
                }
            });
        }
        blocker
    }
}
