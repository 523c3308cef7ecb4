//! Moving as a group: shapes, who takes which slot, and the march that carries the shape along a route.
//!
//! On entities this is a [`Group`](crate::plugin::Group).
//!
//! ```
//! use bevy::math::vec2;
//! use touchline_steering::formation::{Formation, Shape};
//!
//! let players = [vec2(0.0, -9.0), vec2(1.0, 9.0), vec2(2.0, 0.0)];
//! let places = Formation::new(Shape::Line, 4.0).places(&players, vec2(20.0, 0.0), 0.0);
//! assert_eq!(places, [vec2(20.0, -4.0), vec2(20.0, 4.0), vec2(20.0, 0.0)]);
//! ```

mod assignment;
mod march;
mod shape;
mod way;

pub use assignment::assign;
pub use march::March;
pub use shape::{Formation, Shape};
