//! One test binary, since each one links Bevy.

mod geometry;
mod plugin;
#[cfg(feature = "rapier")]
mod rapier;
mod routes;
mod support;
