//! Steering, pathfinding and football for [Bevy](https://bevy.org), and the training game built on them.
//!
//! | To | Use |
//! |---|---|
//! | steer your own entities | [`sim::SteeringPlugin`] and [`sim::Steer`] |
//! | call a behaviour with no ECS | [`steering`] |
//! | search a grid, or smooth a route | [`route`] |
//! | run a drill file with no window | [`drill::Simulation`] |
//!
//! Depend on it with `default-features = false` to leave out the game's window.
#![warn(missing_docs)]

mod art;
pub mod cli;
pub mod drill;
mod files;
pub mod football;
pub mod geometry;
mod notation;
pub mod record;
pub mod route;
mod settings;
pub mod sim;
pub mod steering;
#[cfg(feature = "window")]
mod ui;
pub mod units;
#[cfg(feature = "window")]
mod view;

pub use files::FileError;

/// The names that most programs need.
pub mod prelude {
    pub use bevy::math::{Vec2, Vec3};

    pub use crate::drill::{Drill, Library, Order, Simulation, TouchlinePlugins};
    pub use crate::sim::{
        ArrivalDistance, Goal, GoalMouth, Mass, MaxSpeed, MaxSteeringForce, Radius, Steer, SteeringPlugin,
        StopDistance, TickSet, Velocity, Waypoints,
    };
    pub use crate::steering::{Behavior, Steering, Target, Team};
}
