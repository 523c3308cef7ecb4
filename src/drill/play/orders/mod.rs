//! Carrying out orders, or saying why not.

mod address;
mod ball;
mod bodies;
mod decide;
mod drive;
mod form;
mod instruct;
mod obey;
mod permit;
mod run;
mod spots;

#[cfg(feature = "window")]
pub(crate) use ball::Game;
pub(super) use form::keep_ranks;
pub(crate) use obey::carry_out_orders;
