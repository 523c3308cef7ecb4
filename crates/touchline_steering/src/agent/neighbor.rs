//! An agent as others see it.

use bevy::math::Vec2;

use super::body::Agent;
use super::team::Team;
use crate::units::{Fraction, Metres, Radians};

/// The share of the force that stopping runs count on. The rest is left for steering while braking.
const BRAKING: Fraction = 0.89;

/// What one agent can see of another, or of any target.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Neighbor {
    /// Where it is.
    pub position: Vec2,
    /// How it is moving.
    pub velocity: Vec2,
    /// Which way it faces.
    pub heading: Radians,
    /// The size of its body.
    pub radius: Metres,
    /// Whose side it is on. Agents flock with their own team.
    pub team: Team,
    /// Whether it is on no side, whatever `team` says.
    pub(crate) is_neutral: bool,
    /// Its stopping distance for each unit of speed squared.
    pub(crate) skid: f32,
}

impl Neighbor {
    /// A point with no size.
    pub fn point(position: Vec2, velocity: Vec2) -> Self {
        Self { position, velocity, ..Self::default() }
    }

    /// How `agent` looks to others.
    #[inline]
    pub fn of(agent: &Agent, team: Team) -> Self {
        let Agent { position, velocity, heading, radius, .. } = *agent;
        Self { position, velocity, heading, radius, team, is_neutral: false, skid: skid(agent) }
    }
}

/// The agent's stopping distance for each unit of speed squared.
#[inline]
pub(crate) fn skid(agent: &Agent) -> f32 {
    agent.mass / (2.0 * BRAKING * agent.max_force)
}
