//! The game as the players see it. They can read all of it and change none.

use bevy::math::{Vec2, Vec3Swizzles};
use touchline_steering::geometry::Obstacles;
use touchline_steering::units::{Fraction, Seconds};

use crate::football::constants::Constants;
use crate::football::ground::Ground;
use crate::football::laws::Referee;
use crate::football::players::{Players, Who};
use crate::football::skills::Possession;
use crate::sim::Pitch;

/// How far along a moving ball's path a team looks when it shifts.
const ANTICIPATION: Seconds = 1.0;

#[derive(Clone, Copy)]
pub(in crate::football) struct Snapshot<'a> {
    pub ground: &'a Ground,
    pub players: &'a Players,
    pub possession: &'a Possession,
    pub referee: &'a Referee,
    pub obstacles: &'a Obstacles,
    pub now: Seconds,
    pub dt: Seconds,
}

impl<'a> Snapshot<'a> {
    /// With the players as one of them takes them to be, if that is not as they are.
    pub(super) fn with_players(&self, known: Option<&'a Players>) -> Self {
        Self { players: known.unwrap_or(self.players), ..*self }
    }

    pub(super) fn constants(&self) -> &Constants {
        &self.ground.constants
    }

    pub(super) fn pitch(&self) -> &Pitch {
        &self.ground.pitch
    }

    pub(super) fn ball(&self) -> Vec2 {
        self.possession.ball().spot()
    }

    /// From 1 in a match of five-a-side to 0 in one of eleven, or in a drill with no referee.
    pub(super) fn smallness(&self) -> Fraction {
        if self.ground.rules.is_some() { 1.0 - self.players.formality() } else { 0.0 }
    }

    /// Where the play is about to be: teams shift for a pass as it travels, not after it arrives.
    pub(super) fn focus(&self) -> Vec2 {
        if let Some(restart) = self.referee.restart() {
            return restart.spot;
        }
        let ahead = match (self.possession.holder(), self.possession.delivery()) {
            (Some(holder), _) => self.ball() + self.players[holder].body.velocity * 0.5,
            (None, Some(kick)) => self
                .possession
                .forecast()
                .after(self.now, (kick.due_at - self.now).clamp(0.3, 2.0 * ANTICIPATION))
                .spot(),
            (None, None) => self.ball() + self.possession.ball().velocity.xy() * ANTICIPATION / 2.0,
        };
        self.pitch().within(ahead, 0.0)
    }

    /// Who has the ball, is about to, or is taking a restart.
    pub(super) fn on_ball(&self) -> Option<Who> {
        let taker = self.referee.restart().and_then(|restart| restart.taker);
        taker.or(self.possession.holder()).or(self.possession.delivery().and_then(|kick| kick.to))
    }
}
