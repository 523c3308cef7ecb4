//! Law 11: who is in an offside position.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::Metres;

use crate::football::ground::Ground;
use crate::football::players::{Players, Who};

/// How far forward `team` may be: the second-last opponent, the ball or halfway, whichever is farthest.
pub(in crate::football) fn offside_line(ground: &Ground, players: &Players, team: Team, ball: Vec2) -> Metres {
    if !ground.rules.is_some_and(|rules| rules.offside) {
        return f32::INFINITY;
    }
    let (mut last, mut second_last) = (f32::MIN, f32::MIN);
    for (_, opponent) in players.side(team.opponent()) {
        let depth = opponent.at().x * team.attack();
        second_last = second_last.max(depth.min(last));
        last = last.max(depth);
    }
    second_last.max(ball.x * team.attack()).max(0.0)
}

/// The team-mates who are beyond the line as `who` touches the ball.
pub(super) fn beyond_the_line(ground: &Ground, players: &Players, who: Who, ball: Vec2) -> Vec<Who> {
    let team = players[who].team;
    let line = offside_line(ground, players, team, ball);
    let beyond = players.side(team).filter(|(mate, player)| *mate != who && player.at().x * team.attack() > line);
    beyond.map(|(mate, _)| mate).collect()
}
