//! One test binary, since each one links Bevy.

mod building;
mod crowd;
mod decisions;
mod formations;
mod geometry;
mod graph;
mod influence;
mod jams;
mod learning;
mod plugin;
#[cfg(feature = "rapier")]
mod rapier;
mod routes;
mod senses;
mod support;
