//! The physics engines: each one's bodies as agents, and its colliders as obstacles.

#[cfg(feature = "avian")]
pub(super) mod avian;
mod bodies;
mod colliders;
mod engine;
mod outline;
#[cfg(feature = "rapier")]
pub(super) mod rapier;
#[cfg(feature = "rapier")]
mod rapier_hierarchy;
