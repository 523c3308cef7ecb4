//! What an analyst asks of a replay, real or simulated. None of it needs a window.

mod effort;
#[cfg(any(feature = "window", test))]
mod heat;
mod kicks;
#[cfg(any(feature = "window", test))]
mod shape;
#[cfg(feature = "window")]
mod summary;
#[cfg(test)]
mod tests;
mod what_if;

pub(crate) use effort::Effort;
#[cfg(feature = "window")]
pub(crate) use effort::{SPRINT_SPEED, speed_trace};
#[cfg(feature = "window")]
pub(crate) use heat::heat_map;
pub(crate) use kicks::{Fate, KickMade, kicks};
#[cfg(feature = "window")]
pub(crate) use shape::TeamShape;
#[cfg(feature = "window")]
pub(crate) use summary::{TeamFigures, clip_round, highlights};
pub(crate) use what_if::{Change, Comparison, HORIZON, USUAL_RUNS, WhatIf};
