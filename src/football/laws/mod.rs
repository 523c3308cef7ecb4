//! The referee. He reads touches, fouls and crossings, and makes calls; he moves nobody.

mod discipline;
mod offside;
mod referee;
mod restart;
mod sight;
mod stoppage;

pub(super) use offside::offside_line;
pub(crate) use referee::Referee;
pub(crate) use restart::{Award, Pending, Restart};
pub(super) use sight::Sight;
