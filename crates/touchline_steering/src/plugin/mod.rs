//! Steering in the ECS: the components, the order of a tick, and the systems that run it.
//!
//! [`SteeringPlugin`] moves any entity with [`Steer`]: through Rapier if the entity has a rigid body, and through
//! its `Transform` if not. Obstacles go into [`Perception`].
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
mod components;
mod install;
mod jams;
mod light_agents;
mod mind;
mod parallel;
mod physics;
mod plan;
mod reports;
mod roster;
mod sense;
mod steer;
mod tick;
mod waypoints;

pub use components::{
    ArrivalDistance, Ball, Elevation, Explained, Fitness, Goal, Heading, Integration, Mass, MaxSpeed, MaxSteeringForce,
    Radius, Steer, Steered, StopDistance, TurnLimits, Waypoints,
};
pub use install::{SteeringPlugin, refresh, reset};
pub use light_agents::{LightAgent, LightAgents};
pub use mind::Mind;
pub use physics::Velocity;
pub use reports::{Blocked, Unreachable};
pub use roster::{Member, Perception, Roster};
pub use tick::{Clock, CountTick, TickSet};
