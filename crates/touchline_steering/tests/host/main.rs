//! Steering in other people's games: each ordinary set-up, on each bridge that the features allow.

#[cfg(feature = "avian")]
mod avian;
mod bridges;
#[cfg(feature = "gizmos")]
mod gizmos;
mod misuse;
mod moving;
mod neighbours;
mod obstacles;
mod pixels;
#[cfg(feature = "rapier")]
mod rapier;
mod readme;
mod reflection;
mod reports;
mod rig;
mod targets;
mod time;
