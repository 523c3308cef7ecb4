//! Clips of a replay shown in place of play: a goal again, a match's highlights, a drill's solution.

use std::ops::Range;
use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use super::screen::Menu;
use crate::record::Replay;

/// Handed to its screen as that is entered.
#[derive(Resource, Clone, Debug)]
pub(crate) struct Reel {
    pub title: &'static str,
    pub replay: Arc<Replay>,
    pub clips: Vec<Range<Seconds>>,
    /// Of real time.
    pub speed: f32,
    /// What is open afterwards.
    pub then: Menu,
}
