//! What a run or a drill can be sent to others as. Pictures are drawn on the CPU, so none needs a display.

mod animation;
mod backdrop;
mod cell;
mod colour_table;
mod diagram;
mod figure;
mod figures;
mod metrica;
mod pdf;
mod plan;
mod svg;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use animation::{LONGEST_GIF, gif};
pub(crate) use cell::text_cell;
pub(crate) use diagram::{PictureFormat, diagram};
pub(crate) use figures::figures_table;
pub(crate) use metrica::write_metrica;
pub(crate) use plan::training_plan;
pub(crate) use trace::Trace;
