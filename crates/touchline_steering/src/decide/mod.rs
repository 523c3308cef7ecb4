//! Choosing what to do: state machines, behaviour trees, decision trees and utility scores.
//!
//! All four are a [`Decision`], so each can stand inside any other. They ask the same [`Condition`]s, and end in the
//! same two actions: a behaviour to steer by, or an order for the game. `C` and `A` are the game's own conditions and
//! orders. On an entity a decision is a [`Decides`](crate::plugin::Decides); by itself it is run by a [`Brain`].
//!
//! ```
//! use bevy::math::Vec2;
//! use touchline_steering::agent::{Agent, Surroundings, Target};
//! use touchline_steering::behaviors::{Context, Memory, Sprint, Wander};
//! use touchline_steering::decide::{Brain, Condition, Decision, Gap};
//!
//! let is_near = Condition::Near(Gap::new(Target::Goal, 10.0));
//! let choice: Decision = Decision::either(is_near, Decision::act(Sprint::default()), Decision::act(Wander::default()));
//! let (mut brain, world, mut memory) = (Brain::new(choice), Surroundings::default(), Memory::default());
//! let mut context = Context::new(Agent::default(), &world, &mut memory, 0.02);
//! context.goal = Some(Vec2::new(4.0, 0.0));
//! let thought = brain.think(&mut context, |_| 0.0);
//! assert_eq!(thought.behavior.map(|behavior| behavior.name()), Some("Sprint"));
//! ```

mod brain;
mod chart;
mod condition;
mod decision;
mod fault;
mod fuzzy;
#[cfg(feature = "ron")]
mod read;
mod trace;
mod walk;
mod wording;

pub use brain::{Brain, Thought};
pub use chart::{Chart, Form, Question};
pub use condition::{Condition, Gap, Never, Pace};
pub use decision::{Choice, Decision, Exit, State};
pub use fault::Fault;
pub use fuzzy::{holds, rising};
pub use trace::Outcome;
