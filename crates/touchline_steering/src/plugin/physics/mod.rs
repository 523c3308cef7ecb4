//! What the tick needs of a physics engine: a velocity to write, and word of which bodies the engine moves.

#[cfg(not(feature = "rapier"))]
mod none;
#[cfg(feature = "rapier")]
mod rapier;

#[cfg(not(feature = "rapier"))]
pub use none::Velocity;
#[cfg(not(feature = "rapier"))]
pub(super) use none::{RigidBody, plugin};
#[cfg(feature = "rapier")]
pub use rapier::Velocity;
#[cfg(feature = "rapier")]
pub(super) use rapier::{RigidBody, plugin};
