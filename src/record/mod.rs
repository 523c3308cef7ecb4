//! What is kept of a run: its replay, and the player's best results.
//!
//! ```
//! use touchline::prelude::*;
//! use touchline::record::Replay;
//!
//! let mut simulation = Simulation::new(&Library::built_in().load("match-5v5")?);
//! let replay = Replay::record(&mut simulation, 100);
//! let reopened = Replay::from_bytes("match.replay", &replay.to_bytes())?;
//! assert_eq!(reopened.body("ball", 2.0), simulation.body("ball"));
//! # Ok::<(), touchline::FileError>(())
//! ```

pub(crate) mod codec;
mod custody;
mod moment;
pub(crate) mod progress;
mod recorder;
mod replay;
#[cfg(test)]
mod tests;
mod tracked;

#[cfg(feature = "window")]
pub(crate) use recorder::Frame;
pub(crate) use recorder::Recorder;
pub use replay::Replay;
pub(crate) use replay::{Header, LARGEST_FILE, MOST_POSES};
pub(crate) use tracked::{Jump, Period, Tracked};
