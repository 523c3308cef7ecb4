//! Ground that can be crossed, at a price.

use bevy::math::Vec2;

use super::hull::{Hull, Stretch};
use super::obstacle::Obstacle;
use crate::units::Metres;

/// Ground that routes keep off unless crossing it is cheaper. It slows nobody, and the prices of overlapping areas add.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    shape: Obstacle,
    cost: f32,
    pub(crate) hull: Hull,
}

impl PartialEq for Area {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.cost == other.cost
    }
}

impl Area {
    /// Each metre inside `shape` counts as `cost` metres. A cost below 1 counts as 1.
    pub fn new(shape: Obstacle, cost: f32) -> Self {
        Self { shape, cost: cost.max(1.0), hull: shape.hull() }
    }

    /// Where it lies.
    pub fn shape(&self) -> &Obstacle {
        &self.shape
    }

    /// What a metre inside it counts as.
    pub fn cost(&self) -> f32 {
        self.cost
    }

    /// What it adds to the length of a straight run.
    pub fn toll(&self, from: Vec2, to: Vec2) -> Metres {
        let stretch = Stretch::between(from, to);
        if self.hull.blocks(&stretch, 0.0).is_none() {
            return 0.0;
        }
        let outside = |end: Vec2, inward: Vec2| {
            if self.hull.distance(end).0 <= 0.0 { 0.0 } else { self.hull.cast(end, inward, 0.0).unwrap_or(f32::MAX) }
        };
        let inside = stretch.length - outside(from, stretch.direction) - outside(to, -stretch.direction);
        inside.max(0.0) * (self.cost - 1.0)
    }
}
