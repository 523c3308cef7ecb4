//! Shapes and spatial look-ups shared by steering and route planning. Plain data over [`Vec2`](bevy::math::Vec2).

mod area;
mod buckets;
mod hull;
mod index;
mod obstacle;
mod obstacles;
mod placing;
mod triangles;
mod vectors;

pub use area::Area;
pub(crate) use hull::{Hull, Stretch};
pub use index::SpatialIndex;
pub(crate) use index::{Grain, WIDEST_READ};
pub use obstacle::{Obstacle, ObstacleKind};
pub use obstacles::{ObstacleId, Obstacles};
pub(crate) use placing::place_all;
pub use vectors::{along_segment, limit, nearest_on_segment, time_to_circle, wrap_angle};
pub(crate) use vectors::{crossing, quick_angle, side_meets_circle};
