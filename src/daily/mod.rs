//! The daily drill: laid out from the date, and given only once it has been won in simulation.

mod date;
mod layouts;
mod proof;

pub(crate) use date::Date;
pub(crate) use proof::{drill_of, folder};
#[cfg(feature = "window")]
pub(crate) use proof::{fetch, is_daily};
