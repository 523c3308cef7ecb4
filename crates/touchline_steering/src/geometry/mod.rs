//! Shapes and spatial look-ups shared by steering and route planning. Plain data over [`Vec2`](bevy::math::Vec2).

mod index;
mod obstacle;
mod obstacles;
mod vectors;

pub use index::SpatialIndex;
pub use obstacle::{Obstacle, ObstacleKind};
pub use obstacles::Obstacles;
pub(crate) use vectors::between_segments;
pub use vectors::{along_segment, limit, nearest_on_segment, time_to_circle, wrap_angle};
