//! What is drawn over what.

use bevy::prelude::*;

/// What is drawn over what, from the bottom. Within a layer, a higher order is on top.
#[derive(Clone, Copy, Debug)]
pub(super) enum SortingLayer {
    /// The stands, or the trees.
    Surround,
    /// Grass is order 0, and lines order 1.
    Terrain,
    /// Heat maps, routes and markers.
    Markers,
    /// Obstacles, zones and gates.
    Props,
    Flocks,
    Figures,
    /// The nets, which the ball goes under.
    Overhead,
}

impl SortingLayer {
    fn z(self, order: u8) -> f32 {
        f32::from(self as u8 * 10 + order)
    }

    pub fn at(self, point: Vec2, order: u8) -> Transform {
        Transform::from_translation(point.extend(self.z(order)))
    }
}
