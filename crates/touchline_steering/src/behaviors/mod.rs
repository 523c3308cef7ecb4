//! Steering behaviours as plain functions over [`Vec2`](bevy::math::Vec2): no ECS, no physics engine.
//!
//! Call one directly:
//!
//! ```
//! use bevy::math::Vec2;
//! use touchline_steering::agent::{Agent, Integrator};
//! use touchline_steering::behaviors::seek;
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
//! use bevy::math::Vec2;
//! use touchline_steering::agent::{Agent, Surroundings};
//! use touchline_steering::behaviors::{Behavior, Context, Memory, Wander};
//!
//! let stroll = Behavior::blend([(1.0, Behavior::Arrival), (0.4, Wander::default().into())]);
//! let (world, mut memory) = (Surroundings::default(), Memory::seeded(7));
//! let mut context = Context::new(Agent::default(), &world, &mut memory, 0.02);
//! context.goal = Some(Vec2::new(30.0, 0.0));
//! assert!(stroll.evaluate(&mut context).force().x > 0.0);
//! ```

mod adapt;
mod aim;
mod angular;
mod arrive;
mod avoid;
mod combine;
mod context;
mod custom;
mod errand;
mod flank;
mod flocking;
mod flow;
mod herd;
mod idle_parts;
mod jump;
mod kinematic;
mod memory;
mod navigate;
mod neural;
mod path;
mod place;
mod pursue;
#[cfg(feature = "ron")]
mod read;
mod seek;
mod sought;
mod sprint;
mod tally;
mod tree;
mod values;
mod wander;

pub use angular::{Align, Face, LookWhereYouGo, align, face, look_where_you_go};
pub use arrive::{Arrive, MatchVelocity, arrival, arrive, match_velocity};
pub use avoid::{AvoidAgents, AvoidObstacles, avoid_agents, avoid_obstacles};
pub use context::Context;
pub use custom::Custom;
pub use errand::Errand;
pub use flank::{Flank, flank};
pub use flocking::{Alignment, Cohesion, Flock, Separation, alignment, cohesion, flock, separation};
pub use flow::{FlowField, follow_flow};
pub(crate) use herd::herd_of;
pub(crate) use idle_parts::IdleParts;
pub use jump::{Jump, clearing_speed, jump};
pub use kinematic::{
    Direct, KinematicArrive, KinematicFlee, KinematicWander, direct, kinematic_arrive, kinematic_flee, kinematic_wander,
};
pub use memory::Memory;
pub use navigate::{Navigate, avoid_crowd, navigate};
pub use neural::{Neural, Weights, neural};
pub use path::{FollowPath, follow_path};
pub use place::{
    Hide, Interpose, OffsetPursuit, StayInside, hide, hiding_place, interpose, keep_station, offset_pursuit,
    stay_inside,
};
pub use pursue::{Evade, Pursue, evade, predict, pursue};
pub use seek::{Flee, Leave, Seek, flee, flee_full_force, leave, seek, seek_full_force};
pub(crate) use sought::Sought;
pub(crate) use sprint::turn_in_distance;
pub use sprint::{Sprint, run_off, sprint};
pub use tree::{Behavior, Blend, Part, Pipeline, Priority, blend, pipeline, priority};
pub(crate) use values::best_step;
pub use values::{FollowValues, StepValues, ValuedCell, Values, follow_values};
pub use wander::{Wander, wander};

pub use crate::navigate::{Constraint, Decomposer, KeepClear, KeepSpace, Routing};
