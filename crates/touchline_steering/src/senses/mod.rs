//! What an agent can see and hear, and what he remembers. Plain functions and data.
//!
//! Give an entity [`Senses`], and his behaviours and decisions steer by where he believes their targets are. Keeping
//! out of people's way is a reflex, and still goes by where they really are.
//!
//! ```
//! use bevy::math::vec2;
//! use touchline_steering::agent::{Agent, Surroundings};
//! use touchline_steering::geometry::{Obstacle, Obstacles};
//! use touchline_steering::senses::Senses;
//!
//! let (guard, senses, mut world) = (Agent::default(), Senses::default(), Surroundings::default());
//! world.obstacles = Obstacles::new(vec![Obstacle::disc(vec2(5.0, 0.0), 1.0)]);
//! assert!(senses.sees(&guard, vec2(10.0, 4.0), &world));
//! assert!(!senses.sees(&guard, vec2(10.0, 0.0), &world), "it is behind the pillar");
//! assert!(!senses.sees(&guard, vec2(-10.0, 0.0), &world), "it is behind him");
//! ```

mod acuity;
mod awareness;
mod hearing;
mod noticing;
mod sight;

pub use acuity::Senses;
pub use awareness::{Awareness, Impression, Sense, Sighting, Thing};
pub use hearing::{Loudness, SHOUT, Sound, footsteps};
