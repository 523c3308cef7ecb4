//! Finding a way round obstacles and making it runnable. Plain functions and data: no ECS, no physics.
//!
//! ```
//! use bevy::math::Vec2;
//! use touchline_steering::geometry::{Obstacle, Obstacles};
//! use touchline_steering::route::{Planner, Request};
//!
//! let wall = Obstacles::new(vec![Obstacle::block(Vec2::ZERO, Vec2::new(1.0, 10.0), 0.0)]);
//! let plan = Planner::default().plan(&wall, Request::new(Vec2::new(-8.0, 0.0), Vec2::new(8.0, 0.0), 0.35));
//! assert!(plan.reaches_goal);
//! assert!(plan.curve.windows(2).all(|leg| wall.is_clear(leg[0], leg[1], 0.35)));
//! ```

mod barrier;
mod bend;
mod fit;
mod graph;
mod grid;
mod nearest;
mod pivot;
mod planner;
mod search;
mod sights;
mod spline;
mod terrain;
mod track;
mod waymark;
mod weighted;

pub use fit::fit_curve;
pub use graph::{Route, SightLine, VisibilityGraph};
pub use grid::{Cell, Grid};
pub use planner::{Plan, Planner, Request};
pub use search::{Algorithm, Progress, Search, route_length};
pub use spline::{BSpline, Smoother, de_boor, peak_curvature, polyline_length};
pub use track::{Track, stopping_speed};
pub use weighted::cheapest_route;
