//! Steering in the ECS: the components, the order of a tick, and the systems that run it.
//!
//! [`SteeringPlugin`] moves any entity with a [`Goal`] or a [`Steer`]: through its physics engine if it has a rigid body,
//! and through its `Transform` if not. Static colliders and [`Solid`]s are obstacles, and others can go into [`Perception`].
//!
//! ```
//! use bevy::prelude::*;
//! use touchline_steering::geometry::{Obstacle, Obstacles};
//! use touchline_steering::plugin::Perception;
//! use touchline_steering::prelude::*;
//!
//! let mut app = App::new();
//! app.add_plugins((MinimalPlugins, SteeringPlugin));
//! let wall = Obstacle::block(Vec2::new(5.0, 0.0), Vec2::new(1.0, 6.0), 0.0);
//! app.world_mut().resource_mut::<Perception>().obstacles = Obstacles::new(vec![wall]);
//! let runner = app.world_mut().spawn((Steer::default(), Goal(Vec2::new(10.0, 0.0)))).id();
//! let mut at = Vec2::ZERO;
//! for _ in 0..600 {
//!     app.world_mut().run_schedule(FixedUpdate);
//!     at = app.world().get::<Transform>(runner).unwrap().translation.truncate();
//!     assert!(wall.distance(at).0 > 0.3);
//! }
//! assert!(at.distance(Vec2::new(10.0, 0.0)) < 0.06);
//! ```

mod apply;
#[cfg(any(feature = "rapier", feature = "avian"))]
mod bridges;
mod components;
mod deciding;
#[cfg(feature = "gizmos")]
mod gizmos;
mod group;
mod inspection;
mod install;
mod jams;
mod lag;
mod length_unit;
mod light_agents;
mod limits;
mod mind;
mod misuse;
mod motion;
mod noticing;
mod outsiders;
mod parallel;
mod perceive;
mod places;
mod plan;
mod reports;
mod roster;
mod scenery;
mod sense;
mod sliding;
mod smoothing;
mod solid;
mod soundness;
mod standstill;
mod steer;
mod targets;
mod tick;
mod trail;
mod velocity;
mod waypoints;

pub use components::{
    Advice, Ball, Bystander, Elevation, Explained, Fitness, Goal, Heading, Integration, Steer, Steered, TurnLimits,
    Upright, Waypoints,
};
pub use deciding::{Decided, Deciders, Decides};
#[cfg(feature = "gizmos")]
pub use gizmos::{SteeringGizmos, SteeringGizmosPlugin};
pub use group::Group;
pub use install::{SteeringPlugin, refresh, reset};
pub use length_unit::LengthUnit;
pub use light_agents::{LightAgent, LightAgents};
pub use limits::{ArrivalDistance, Mass, MaxSpeed, MaxSteeringForce, Radius, StopDistance};
pub use mind::Mind;
pub use noticing::Sounds;
pub use reports::{Arrived, Blocked, StatusChanged, TargetLost, Unreachable};
pub use roster::{Member, Perception, Roster};
pub use smoothing::Unsmoothed;
pub use solid::{IgnoreColliders, Impassable, Passable, Solid};
pub use tick::{Clock, CountTick, Deciding, SteeringSystems, TickSet};
pub use velocity::Velocity;
