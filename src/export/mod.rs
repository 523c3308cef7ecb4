//! What a run or a drill can be sent to others as. Pictures are drawn on the CPU, so none needs a display.

mod animation;
mod backdrop;
mod cell;
mod colour_table;
mod diagram;
mod metrica;
mod trace;

pub(crate) use animation::{LONGEST_GIF, gif};
pub(crate) use cell::text_cell;
pub(crate) use diagram::diagram;
pub(crate) use metrica::write_metrica;
pub(crate) use trace::Trace;
