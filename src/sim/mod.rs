//! Bodies on a pitch: Rapier, the lines and their sensors, and the events of a tick.
//!
//! The components that steer an entity are those of [`touchline_steering`], which is all that another game needs.
//!
//! ```
//! use bevy::prelude::*;
//! use touchline::prelude::*;
//!
//! let mut app = App::new();
//! app.add_plugins((MinimalPlugins, SteeringPlugin));
//! let runner = app.world_mut().spawn((Steer::default(), Goal(Vec2::new(10.0, 0.0)), MaxSpeed(5.0))).id();
//! for _ in 0..300 {
//!     app.world_mut().run_schedule(FixedUpdate);
//! }
//! assert!((app.world().get::<Transform>(runner).unwrap().translation.x - 10.0).abs() < 0.05);
//! ```

mod ball;
mod contacts;
mod events;
mod judging;
mod physics;
mod pitch;
mod plugins;
mod sensors;

pub(crate) use ball::{BALL, BallState, TrackedBall};
pub(crate) use contacts::ObstacleNumbers;
pub use events::{EventKind, PitchEvent, TickEvents};
pub(crate) use judging::Judging;
pub(crate) use physics::{Through, ball_body, obstacle_body, player_body, register_bodies};
pub(crate) use pitch::POST_RADIUS;
pub use pitch::Pitch;
pub use plugins::{PitchPlugin, SteeringPlugin};
pub(crate) use plugins::{refresh, reset};
pub(crate) use sensors::mark_out_field;
pub use sensors::{GoalMouth, Line, LineSensor, Score, SoccerField};
pub use touchline_steering::agent::{Layers, Status};
pub use touchline_steering::plugin::{
    Advice, ArrivalDistance, Arrived, Ball, Blocked, Bystander, Clock, Elevation, Explained, Fitness, Goal, Heading,
    IgnoreColliders, Impassable, Integration, LengthUnit, Mass, MaxSpeed, MaxSteeringForce, Mind, Passable, Perception,
    Radius, Solid, StatusChanged, Steer, Steered, SteeringSystems, StopDistance, TargetLost, TickSet, TurnLimits,
    Unreachable, Unsmoothed, Upright, Velocity, Waypoints,
};
