//! Skills turn each player's intention into a run, and into a touch when the ball is in reach.

mod aim;
mod challenge;
mod contest;
mod dribble;
mod errands;
mod goalkeeping;
mod kick;
mod possession;
mod reach;
mod situation;

pub(crate) use aim::Aiming;
pub(super) use aim::{Stroke, kicking_error};
pub(super) use errands::marking_place;
pub(super) use kick::WORST_MISS;
pub(crate) use possession::Possession;
pub(super) use reach::Meeting;
pub(super) use situation::{Situation, Walk};
