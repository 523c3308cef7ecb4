//! Training whatever a drill has that can learn: a puzzle's dials, a neural network, or a grid of Q-values.
//!
//! A drill and a seed decide the result. The number of threads does not.

mod dials;
mod generation;
mod network;
mod pupil;
#[cfg(feature = "window")]
mod race;
#[cfg(test)]
mod tests;
mod trainer;
mod values;
mod workers;

#[cfg(feature = "window")]
pub(crate) use generation::{Generation, Trail};
pub(crate) use pupil::Pupil;
#[cfg(feature = "window")]
pub(crate) use race::Race;
pub(crate) use trainer::Trainer;
pub(crate) use workers::Workers;
