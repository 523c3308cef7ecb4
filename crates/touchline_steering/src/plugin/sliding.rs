//! Stopping an agent who has no rigid body at a `Solid`, whatever his behaviour asks for.

use bevy::math::Vec2;
use bevy::platform::collections::HashSet;

use crate::agent::Agent;
use crate::geometry::{ObstacleId, Obstacles};
use crate::units::{Fraction, Seconds};

/// In a corner, sliding off one wall leads into the other. After this many tries he stands.
const MOST_SLIDES: usize = 3;
/// This share of his step is rounding. Any more would add up, tick by tick, to a way through.
const ROUNDING: Fraction = 1e-6;

#[derive(Clone, Copy)]
pub(super) struct Walls<'a> {
    pub obstacles: &'a Obstacles,
    pub solid: &'a HashSet<ObstacleId>,
}

impl Walls<'_> {
    /// What is left of `velocity` once the part that would take him into a wall is gone. One who is inside is let out.
    pub fn slide(self, agent: &Agent, mut velocity: Vec2, dt: Seconds) -> Vec2 {
        if self.solid.is_empty() || velocity == Vec2::ZERO {
            return velocity;
        }
        let (at, reach) = (agent.position, agent.radius + velocity.length() * dt);
        for _ in 0..MOST_SLIDES {
            let (mut has_slid, mut is_inside, before) = (false, false, velocity);
            self.obstacles.near(at, at, reach, |place, obstacle| {
                if self.obstacles.id_at(place).is_some_and(|id| self.solid.contains(&id)) {
                    let (distance, away) = obstacle.distance(at);
                    let excess = -velocity.dot(away) * dt - (distance - agent.radius).max(0.0);
                    is_inside |= distance <= 0.0;
                    if excess > 0.0 {
                        velocity += away * excess / dt;
                        has_slid |= excess > ROUNDING * before.length() * dt;
                    }
                }
            });
            if is_inside {
                return before;
            } else if !has_slid {
                return velocity;
            }
        }
        Vec2::ZERO
    }
}
