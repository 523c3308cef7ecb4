//! Tactics read a snapshot of the game and give every player an intention.

mod attack;
mod carrying;
#[cfg(any(feature = "window", test))]
mod control;
mod defence;
mod driving;
mod effort;
mod keeper;
mod kicking;
mod loose_ball;
mod on_ball;
mod orders;
mod passing;
mod set_pieces;
mod shape;
mod snapshot;
mod state;
mod stoppage;
mod team;
mod value;

#[cfg(any(feature = "window", test))]
#[cfg(feature = "window")]
pub(crate) use control::{Runner, control_among, control_at};
pub(crate) use orders::kicker;
pub(crate) use shape::{kick_off_place, share_out_slots};
pub(super) use snapshot::Snapshot;
pub(crate) use state::Tactics;
