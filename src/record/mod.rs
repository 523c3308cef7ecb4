//! What is kept of a run: replays, traces, tracking data, pictures, and the player's best results.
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

mod codec;
mod metrica;
pub(crate) mod picture;
pub(crate) mod progress;
mod recorder;
pub(crate) mod rehearsal;
mod replay;
pub(crate) mod statistics;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod tracking;

pub(crate) use metrica::write_metrica;
pub(crate) use recorder::Recorder;
pub use replay::Replay;
