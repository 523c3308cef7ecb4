//! A season of five-a-side against five invented clubs. None of it needs a window.

mod clubs;
mod matchday;
mod schedule;
mod squad;
mod state;
mod store;
#[cfg(test)]
mod tests;

pub(crate) use clubs::CLUBS;
#[cfg(feature = "window")]
pub(crate) use clubs::{Club, OURS};
#[cfg(feature = "window")]
pub(crate) use matchday::is_match;
pub(crate) use matchday::{other_results, own_match, play_out};
#[cfg(any(feature = "window", test))]
pub(crate) use schedule::Played;
pub(crate) use schedule::ROUNDS;
#[cfg(feature = "window")]
pub(crate) use squad::{Attribute, NICKNAMES, TOP_LEVEL};
pub(crate) use state::Season;
#[cfg(feature = "window")]
pub(crate) use state::{Refusal, points_for};
pub(crate) use store::SeasonFile;
