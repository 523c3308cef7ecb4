//! The one measure by which every option is weighed: what the ball is worth there, by the chance of getting it there.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Seconds};

use super::snapshot::Snapshot;
use crate::football::players::Player;
use crate::football::setup::{Instructions, lean};

/// Roughly the chance of a goal that an option leads to.
pub(super) type Worth = f32;

/// With the nearest opponent this far off, a player is half crowded.
const ELBOW_ROOM: Metres = 3.0;
/// Opponents within this of a spot take some of the space from it.
const NEIGHBOURHOOD: Metres = 17.0;
/// How fast opponents close on where the ball is going.
const CLOSING: MetresPerSecond = 1.5;
/// What directness does at its extremes to the worth of ground gained.
const DIRECTNESS_RANGE: Fraction = 0.6;

/// One team's view of what things are worth.
pub(super) struct Scales<'a> {
    pub game: &'a Snapshot<'a>,
    pub team: Team,
    pub opponents: Vec<&'a Player>,
    /// From -1 for patient to 1 for direct.
    pub directness: f32,
}

impl<'a> Scales<'a> {
    pub fn new(game: &'a Snapshot<'a>, team: Team, instructions: &Instructions) -> Self {
        let opponents = game.players.side(team.opponent()).map(|(_, player)| player).collect();
        Self { game, team, opponents, directness: lean(instructions.directness) }
    }

    /// The chance that a clear shot from `point` goes in, which grows with how much of the goal can be seen.
    pub fn scoring_chance(&self, point: Vec2, team: Team) -> Fraction {
        let pitch = self.game.pitch();
        let offset = pitch.goal_for(team) - point;
        let distance = (offset.length_squared() + 1.0).sqrt();
        let odds = 0.62 * pitch.goal_width.powi(2) * (offset.x * team.attack()).max(0.0) / distance.powi(3);
        if pitch.goals { odds / (1.0 + odds) } else { 0.0 }
    }

    /// What having the ball at `point` is worth to `team`, with nobody else considered.
    fn ground_worth(&self, point: Vec2, team: Team, ambition: f32) -> Worth {
        let (constants, pitch) = (self.game.constants(), self.game.pitch());
        let offset = (pitch.goal_for(team) - point) * Vec2::new(1.0, constants.judgement.wide_share);
        let nearness = (1.0 - offset.length() / pitch.length).max(0.0);
        constants.tactics.possession_value
            + constants.tactics.progress_value * ambition * nearness * (1.0 + nearness) / 2.0
            + constants.judgement.chance_share * self.scoring_chance(point, team)
    }

    /// The most that the ball could be worth to us at `point`.
    pub fn ceiling(&self, point: Vec2) -> Worth {
        self.ground_worth(point, self.team, 1.0 + DIRECTNESS_RANGE * self.directness) + self.breakaway(point)
    }

    /// What the ball is worth to us at `point` after `time`, given who will be near it.
    pub fn worth(&self, point: Vec2, time: Seconds) -> Worth {
        let judgement = &self.game.constants().judgement;
        let room = 1.0 - judgement.crowded_share * self.crowding(point, time);
        self.ceiling(point) * room * (1.0 - judgement.congested_share * self.congestion(point))
    }

    /// From 0 on the empty side of the pitch toward 1 in the thick of the opponents.
    fn congestion(&self, point: Vec2) -> Fraction {
        let range = (NEIGHBOURHOOD * self.game.pitch().scale()).powi(2);
        let nearness = |other: &&Player| (1.0 - other.at().distance_squared(point) / range).max(0.0);
        let near: f32 = self.opponents.iter().map(nearness).sum();
        // The touchline defends too.
        let near = near + (1.0 - (self.game.pitch().half().y - point.y.abs()).powi(2) / range).max(0.0);
        near / (near + 1.5)
    }

    /// From 0 with nobody near `point` after `time`, to 1 with an opponent on it.
    pub fn crowding(&self, point: Vec2, time: Seconds) -> Fraction {
        let drift = time.min(0.6);
        let gaps =
            self.opponents.iter().map(|other| (other.at() + other.body.velocity * drift).distance_squared(point));
        let gap = (gaps.fold(f32::INFINITY, f32::min).sqrt() - CLOSING * time).max(0.0);
        1.0 / (1.0 + (gap / ELBOW_ROOM).powi(2))
    }

    /// The extra for having nobody but the keeper left to beat.
    pub fn breakaway(&self, point: Vec2) -> Worth {
        let (goal, length) = (self.game.pitch().goal_for(self.team), self.game.pitch().length);
        let outfield = self.opponents.iter().filter(|other| !other.is_keeper());
        let last_man = outfield.map(|other| other.at().distance_squared(goal)).fold(f32::INFINITY, f32::min).sqrt();
        let distance = point.distance(goal);
        let clear = ((last_man.min(length) - distance + 2.0) / 8.0).clamp(0.0, 1.0);
        self.game.constants().judgement.breakaway_value * clear * (1.0 - distance / (0.6 * length)).max(0.0)
    }

    /// What losing the ball at `point` costs.
    pub fn loss(&self, point: Vec2) -> Worth {
        let caution = 1.0 - 0.25 * self.directness;
        self.game.constants().tactics.loss_value * caution * self.ground_worth(point, self.team.opponent(), 1.0)
    }

    /// An option that gains `worth` with this chance, and otherwise gives the ball away at `lost_at`.
    pub fn weigh(&self, chance: Fraction, worth: Worth, lost_at: Vec2) -> Worth {
        chance * worth - (1.0 - chance) * self.loss(lost_at)
    }

    /// From the time by which we beat an opponent, to the chance that he does not get there.
    #[inline]
    pub fn safety(&self, lead: Seconds) -> Fraction {
        let doubts = lead / self.game.constants().tactics.doubt_time;
        if doubts > 6.0 { 1.0 } else { 1.0 / (1.0 + (-doubts).min(30.0).exp()) }
    }
}
