//! What is round the pitch: a stadium, or a training ground.

mod plot;
mod stadium;
mod training;

pub(crate) use stadium::stadium;
pub(crate) use training::training_ground;
