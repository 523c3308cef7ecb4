//! The ball alone: how it moves, where it is going, and how hard to hit it.

mod flight;
mod forecast;
pub(super) mod frame;
mod strike;

pub(crate) use flight::Flight;
pub(crate) use forecast::Forecast;
pub(crate) use strike::Strike;
