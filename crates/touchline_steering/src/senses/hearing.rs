//! Sounds, and how they fade on the way to an ear.

use bevy::math::Vec2;

use super::acuity::Senses;
use super::awareness::Sighting;
use super::sight::to_first_wall;
use crate::agent::{Agent, Team};
use crate::geometry::Obstacles;
use crate::units::{Fraction, Metres};

/// The power of a sound, in shouts.
pub type Loudness = f32;

/// What [`Senses::hearing_range`] is measured by.
pub const SHOUT: Loudness = 1.0;
/// So a sprint carries a fifth as far as a shout.
const SPRINT: Loudness = 0.04;
/// Of a sound's power, what gets past a wall. It then carries half as far.
const PAST_A_WALL: Fraction = 0.25;

/// A noise, and what it gives away.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sound {
    /// Where it is made.
    pub from: Vec2,
    /// How loud it is there.
    pub loudness: Loudness,
    /// What whoever hears it learns.
    pub news: Vec<Sighting>,
    /// The only team that understands it, if it is a call.
    pub team: Option<Team>,
}

impl Sound {
    /// The noise of a thing, such as a kick or a door, which tells anyone where that is.
    pub fn of(source: Sighting, loudness: Loudness) -> Self {
        Self { from: source.body.position, loudness, news: vec![source], team: None }
    }

    /// A shout that tells `team` the `news`.
    pub fn call(from: Vec2, team: Team, news: Vec<Sighting>) -> Self {
        Self { from, loudness: SHOUT, news, team: Some(team) }
    }
}

/// The noise that an agent makes by moving. It carries in proportion to his pace.
pub fn footsteps(agent: &Agent) -> Loudness {
    SPRINT * (agent.velocity.length() / agent.max_speed).min(1.0).powi(2)
}

impl Senses {
    /// How strong a sound is at `ear`, where 1 is just audible. It falls with the square of the distance.
    pub fn strength(&self, ear: Vec2, from: Vec2, loudness: Loudness, obstacles: &Obstacles) -> f32 {
        let (direction, distance) = (from - ear).normalize_and_length();
        let is_muffled = to_first_wall(ear, direction, distance, obstacles) < distance;
        let in_the_open = loudness * (self.hearing_range / distance.max(1e-6)).powi(2);
        if is_muffled { in_the_open * PAST_A_WALL } else { in_the_open }
    }

    /// Whether its [strength](Self::strength) is 1 or more.
    pub fn hears(&self, ear: Vec2, from: Vec2, loudness: Loudness, obstacles: &Obstacles) -> bool {
        ear.distance(from) <= self.earshot(loudness) && self.strength(ear, from, loudness, obstacles) >= 1.0
    }

    /// How far off he just hears a sound in the open.
    pub fn earshot(&self, loudness: Loudness) -> Metres {
        self.hearing_range * loudness.sqrt()
    }

    /// How far off he just hears someone who is running flat out.
    pub fn earshot_of_sprint(&self) -> Metres {
        self.earshot(SPRINT)
    }
}
