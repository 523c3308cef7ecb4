//! Steering behaviours as plain functions over [`Vec2`](bevy::math::Vec2): no ECS, no physics engine.
//!
//! Call one directly:
//!
//! ```
//! use touchline::prelude::*;
//! use touchline::steering::{Agent, Integrator, seek};
//!
//! let mut agent = Agent::default();
//! (agent.velocity, agent.max_speed, agent.max_force, agent.mass) = (Vec2::ONE, 2.0, 1.0, 1.0);
//! let steering = seek(&agent, Vec2::new(6.0, 6.0), 1.0);
//! agent.advance(&steering, Integrator::default(), 1.0);
//! assert!(agent.position.distance(Vec2::splat(2f32.sqrt())) < 1e-5);
//! ```
//!
//! or describe a tree of them as a [`Behavior`] and evaluate it in a [`Context`]:
//!
//! ```
//! use touchline::prelude::*;
//! use touchline::steering::{Agent, Context, Memory, Surroundings, Wander};
//!
//! let stroll = Behavior::blend([(1.0, Behavior::Arrival), (0.4, Wander::default().into())]);
//! let (world, mut memory) = (Surroundings::default(), Memory::seeded(7));
//! let mut context = Context::new(Agent::default(), &world, &mut memory, 0.02);
//! context.goal = Some(Vec2::new(30.0, 0.0));
//! assert!(stroll.evaluate(&mut context).force().x > 0.0);
//! ```

mod agent;
mod behavior;
mod behaviors;
mod combine;
mod context;
mod explanation;
mod navigate;
mod output;
pub mod projectile;
mod surroundings;

pub use agent::{Agent, Integrator};
pub use behavior::{Behavior, Custom};
pub use behaviors::*;
pub use combine::{Blend, Part, Priority, blend, priority};
pub use context::{Context, Memory};
pub use explanation::{Explanation, Mark};
pub use navigate::{
    Constraint, Decomposer, KeepClear, KeepSpace, Navigate, Pipeline, Routing, avoid_crowd, navigate, pipeline,
};
pub(crate) use navigate::{Intent, run_errand};
pub use output::{Drive, Steering, Turn};
pub use surroundings::{Neighbor, Surroundings, Target, Team};
