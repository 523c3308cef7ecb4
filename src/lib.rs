//! A football training game for [Bevy](https://bevy.org), and its simulation as a library.
//!
//! | To | Use |
//! |---|---|
//! | run a drill file with no window | [`drill::Simulation`] |
//! | open a replay or tracking data | [`record::Replay`] |
//! | play drills in your own app | [`drill::TouchlinePlugins`] |
//! | steer the entities of another game | the crate [`touchline_steering`], which this one re-exports |
//!
//! Depend on it with `default-features = false` to leave out the game's window.
#![warn(missing_docs)]

mod analysis;
mod art;
pub mod cli;
#[cfg(test)]
mod course_tests;
mod daily;
mod digest;
pub mod drill;
mod editor;
mod encoding;
mod export;
mod files;
pub mod football;
mod limits;
mod meter;
mod notation;
pub mod record;
#[cfg(feature = "window")]
mod screens;
#[cfg_attr(not(feature = "window"), allow(dead_code, reason = "training is done in the window"))]
mod season;
#[cfg(feature = "window")]
mod session;
pub mod sim;
#[cfg(feature = "window")]
mod sound;
pub mod steering;
mod tracking;
mod training;
#[cfg(feature = "window")]
mod ui;
#[cfg(feature = "window")]
mod view;
#[cfg(feature = "window")]
mod window;

pub use touchline_notation::FileError;
pub use touchline_steering::{geometry, route, units};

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
