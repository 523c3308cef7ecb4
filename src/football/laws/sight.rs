//! What the referee can see.

use touchline_steering::geometry::Obstacles;
use touchline_steering::units::Seconds;

use crate::football::ball::Flight;
use crate::football::ground::Ground;
use crate::football::players::{Players, Who};

#[derive(Clone, Copy)]
pub(in crate::football) struct Sight<'a> {
    pub ground: &'a Ground,
    pub players: &'a Players,
    pub obstacles: &'a Obstacles,
    pub ball: Flight,
    /// Who has the ball under control.
    pub holder: Option<Who>,
    pub now: Seconds,
    pub dt: Seconds,
}
