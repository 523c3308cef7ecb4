//! One test binary, since each one links Bevy.

mod building;
mod crowd;
mod geometry;
mod graph;
mod jams;
mod plugin;
#[cfg(feature = "rapier")]
mod rapier;
mod routes;
mod support;
