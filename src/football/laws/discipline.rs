//! Law 12: what a foul deserves, and whether play should go on regardless.

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, MetresPerSecond};

use super::sight::Sight;
use crate::football::touch::Foul;

/// A man running at goal faster than this is attacking.
const ATTACKING_SPEED: MetresPerSecond = 4.0;
/// Of the pitch's length: how near goal an obvious chance is.
const OBVIOUS_RANGE: Fraction = 0.28;
/// With no more defenders than this left to beat, an attack is promising.
const FEW_DEFENDERS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Card {
    Yellow,
    Red,
}

pub(super) fn is_penalty(foul: &Foul, sight: &Sight) -> bool {
    let pitch = &sight.ground.pitch;
    pitch.goals && pitch.in_area_of(sight.players[foul.by].team, foul.at, 0.0)
}

/// The graver of what the challenge itself and the attack that it stopped call for.
pub(super) fn card_for(foul: &Foul, sight: &Sight) -> Option<Card> {
    card_for_force(foul, sight).max(card_for_stopping(foul, sight))
}

pub(super) fn card_for_force(foul: &Foul, sight: &Sight) -> Option<Card> {
    let challenges = &sight.ground.constants.challenges;
    if foul.force > challenges.violent_share {
        Some(Card::Red)
    } else {
        (foul.force > challenges.reckless_share).then_some(Card::Yellow)
    }
}

fn card_for_stopping(foul: &Foul, sight: &Sight) -> Option<Card> {
    let (victim, pitch) = (&sight.players[foul.on], &sight.ground.pitch);
    let goal = pitch.goal_for(victim.team);
    let (to_goal, distance) = (goal - foul.at).normalize_and_length();
    if victim.body.velocity.dot(to_goal) < ATTACKING_SPEED || foul.at.x * victim.team.attack() < 0.0 {
        return None;
    }
    let defenders = sight.players.outfield(victim.team.opponent());
    let covering = defenders.filter(|(who, player)| *who != foul.by && player.at().distance(goal) < distance + 3.0);
    let covering = covering.count();
    let central = to_goal.dot(Vec2::X).abs() > 0.8;
    let obvious = covering == 0 && central && distance < OBVIOUS_RANGE * pitch.length;
    // Every challenge here is an attempt at the ball, so a penalty takes the card down a step.
    match (obvious, is_penalty(foul, sight)) {
        (true, false) => Some(Card::Red),
        (true, true) => Some(Card::Yellow),
        (false, false) => (covering <= FEW_DEFENDERS).then_some(Card::Yellow),
        (false, true) => None,
    }
}

/// The fouled team is better off playing on if it still has the ball in the opponents' half.
pub(super) fn is_advantage(foul: &Foul, sight: &Sight) -> bool {
    let team = sight.players[foul.on].team;
    let kept = sight.holder.is_some_and(|holder| sight.players[holder].team == team);
    kept && foul.at.x * team.attack() > 0.0 && !is_penalty(foul, sight)
}
