#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

pub mod agent;
pub mod behaviors;
pub mod decide;
pub mod formation;
pub mod geometry;
pub mod influence;
pub mod learn;
mod navigate;
pub mod plugin;
pub mod projectile;
pub mod route;
pub mod senses;
pub mod settings;
pub mod training;
pub mod units;

#[cfg(feature = "ron")]
pub use touchline_notation::FileError;

/// The names that most games need.
pub mod prelude {
    pub use crate::agent::{Layers, Status, Steering, Target, Team};
    pub use crate::behaviors::Behavior;
    pub use crate::plugin::{
        Advice, ArrivalDistance, Arrived, Blocked, Bystander, Goal, Heading, IgnoreColliders, Impassable, LengthUnit,
        Mass, MaxSpeed, MaxSteeringForce, Mind, Passable, Radius, Solid, StatusChanged, Steer, SteeringPlugin,
        SteeringSystems, StopDistance, TargetLost, TickSet, Unreachable, Unsmoothed, Upright, Velocity, Waypoints,
    };
    #[cfg(feature = "gizmos")]
    pub use crate::plugin::{SteeringGizmos, SteeringGizmosPlugin};
}
