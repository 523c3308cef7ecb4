//! Moving and mirroring the things of a drill.

mod conduct;
mod plane;
mod things;

pub(crate) use plane::Shift;
