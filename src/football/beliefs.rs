//! The game as it seems to a footballer who is limited to his senses.

use bevy::ecs::entity::Entity;
use bevy::math::Vec2;
use touchline_steering::agent::Neighbor;
use touchline_steering::senses::{Awareness, Thing};
use touchline_steering::units::Seconds;

/// He can still play a ball that he saw or was told of this long ago.
const FRESH: Seconds = 0.6;
/// After this long it is plainly not where he thought.
const STALE: Seconds = 2.0;

/// What he knows of the ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum BallNews {
    Fresh,
    LastSeen(Vec2),
    Lost,
}

#[derive(Clone, Debug)]
pub(super) struct Beliefs {
    /// Each other player as he takes him to be, or none if he does not know of him.
    pub players: Vec<Option<Neighbor>>,
    pub ball: BallNews,
}

impl Beliefs {
    /// `place_of` finds an entity among the `count` players.
    pub fn of(awareness: &Awareness, count: usize, place_of: impl Fn(Entity) -> Option<usize>) -> Self {
        let ball = match awareness.of(Thing::Ball) {
            _ if is_following_ball(awareness) => BallNews::Fresh,
            Some(seen) if seen.age < STALE => BallNews::LastSeen(seen.belief().position),
            _ => BallNews::Lost,
        };
        let mut players = vec![None; count];
        for known in awareness.impressions() {
            if let Thing::Entity(entity) = known.last.thing
                && let Some(place) = place_of(entity)
            {
                players[place] = Some(known.belief());
            }
        }
        Self { players, ball }
    }
}

pub(crate) fn is_following_ball(awareness: &Awareness) -> bool {
    awareness.of(Thing::Ball).is_some_and(|seen| seen.age < FRESH)
}
