//! The inner state of those who sense, decide and learn: on the grass, and in a dock under it.

mod chart;
mod dials;
mod dock;
mod grass;
mod neurons;
mod penalties;
mod school;

pub(super) use dials::decision_dials;
pub(super) use dock::show_minds;
pub(super) use grass::{draw_plans, draw_senses, draw_thoughts, draw_values};
pub(super) use penalties::name_thirds;
pub(super) use school::{draw_tries, pose_tries, show_school};
