#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

pub mod agent;
pub mod behaviors;
pub mod geometry;
mod navigate;
pub mod plugin;
pub mod projectile;
pub mod route;
pub mod settings;
pub mod units;

#[cfg(feature = "ron")]
pub use touchline_notation::FileError;

/// The names that most games need.
pub mod prelude {
    pub use crate::agent::{Status, Steering, Target, Team};
    pub use crate::behaviors::Behavior;
    pub use crate::plugin::{
        ArrivalDistance, Goal, Mass, MaxSpeed, MaxSteeringForce, Radius, Steer, SteeringPlugin, StopDistance, TickSet,
        Velocity, Waypoints,
    };
}
