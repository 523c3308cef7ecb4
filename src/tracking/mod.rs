//! Other people's tracking data, read into replays.
//!
//! A file in `layouts` gathers `Sightings` in the file's own numbers. `assemble` then settles the clock, the
//! coordinates and the teams, and notes all that it assumed.

mod assemble;
mod clock;
mod companion;
mod coordinates;
mod ends;
mod layouts;
mod lineup;
mod mending;
mod motion;
mod open;
mod reading;
mod records;
mod refusal;
mod scale;
mod sightings;
mod survey;
mod table;
mod teams;
#[cfg(test)]
mod tests;
mod timestamp;
mod tracks;

pub(crate) use open::Import;
pub(crate) use reading::{Origin, Reading, TimeUnit, Unit};
#[cfg(feature = "window")]
pub(crate) use refusal::{Doubt, Lack, Refusal};
