//! What the skills are given to work with on a tick.

use touchline_steering::geometry::Obstacles;
use touchline_steering::units::{Metres, Seconds};

use crate::football::ground::Ground;
use crate::football::intention::Intention;
use crate::football::laws::Referee;
use crate::football::players::Players;

#[derive(Clone, Copy)]
pub(in crate::football) struct Situation<'a> {
    pub ground: &'a Ground,
    pub players: &'a Players,
    pub referee: &'a Referee,
    pub intentions: &'a [Intention],
    pub obstacles: &'a Obstacles,
    pub walk: Walk,
    pub now: Seconds,
    pub dt: Seconds,
}

/// How the man on the ball goes about getting to his `Goal`.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::football) struct Walk {
    /// Whether his behaviour is one that finds its own way. Where choosing the line is the drill, it is not.
    pub navigates: bool,
    /// How far past his goal he may run, given the points queued after it.
    pub run_off: Metres,
}
