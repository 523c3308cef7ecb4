//! Pitch control after Spearman (2018): the chance that a team would win a ball played to a point.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::{Fraction, Seconds};

use crate::football::constants::ControlModel;
use crate::football::players::{Player, Players, Who};

/// Only each team's quickest few have any real share.
const CONTENDERS: usize = 2;
const STEP: Seconds = 0.12;

/// The share of `point` that `team` controls.
pub(crate) fn control_at(point: Vec2, team: Team, ball: Vec2, players: &Players, model: &ControlModel) -> Fraction {
    let runner =
        |(_, player): (Who, &Player)| Runner { team: player.team, at: player.at(), velocity: player.body.velocity };
    control_among(point, team, ball, players.playing().map(runner), model)
}

/// All that the model knows of a player.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Runner {
    pub team: Team,
    pub at: Vec2,
    pub velocity: Vec2,
}

/// The same among any players, such as a replay's.
pub(crate) fn control_among(
    point: Vec2,
    team: Team,
    ball: Vec2,
    players: impl Iterator<Item = Runner>,
    model: &ControlModel,
) -> Fraction {
    let mut nearest = [[f32::INFINITY; CONTENDERS]; 2];
    for player in players {
        let coasted = player.at + player.velocity * model.reaction_time;
        let mut squared = coasted.distance_squared(point);
        for kept in &mut nearest[usize::from(player.team != team)] {
            (*kept, squared) = if squared < *kept { (squared, *kept) } else { (*kept, squared) };
        }
    }
    let arrivals = nearest.map(|side| side.map(|squared| model.reaction_time + squared.sqrt() / model.run_speed));
    // Nothing happens until the ball is there and somebody nearly is.
    let steepness = std::f32::consts::PI / (3f32.sqrt() * model.uncertainty_time);
    let start = (ball.distance(point) / model.ball_speed).max(arrivals[0][0].min(arrivals[1][0]) - 3.0 / steepness);
    let mut odds_against = arrivals.map(|side| side.map(|arrival| (steepness * (arrival - start)).min(60.0).exp()));
    let (decay, mut won) = ((-steepness * STEP).exp(), [0.0; 2]);
    for _ in 0..24 {
        let open = 1.0 - won[0] - won[1];
        if open < 0.05 {
            break;
        }
        let rates =
            odds_against.map(|side| side.iter().map(|odds| model.control_rate * STEP / (1.0 + odds)).sum::<f32>());
        won = [0, 1]
            .map(|side| won[side] + open * rates[side] / (1.0 + (rates[0] + rates[1]) / 2.0).max(rates[0] + rates[1]));
        odds_against = odds_against.map(|side| side.map(|odds| odds * decay));
    }
    if won[0] + won[1] > 0.0 { won[0] / (won[0] + won[1]) } else { 0.5 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drill::Simulation;

    #[test]
    fn control_is_even_between_equals_and_leans_to_whoever_is_nearer_or_already_running() {
        let control = |ours: &str, at: Vec2| {
            let simulation = Simulation::new(
                &format!("(players: [(at: (-10, 0), {ours}), (team: B, at: (10, 0))], ball: ())").parse().unwrap(),
            );
            let (world, model) = (simulation.world(), simulation.drill().0.constants.pitch_control);
            [Team::A, Team::B].map(|team| control_at(at, team, Vec2::ZERO, world.resource(), &model))
        };
        assert_eq!(control("", Vec2::Y * 9.0), [0.5, 0.5]);
        let [ours, theirs] = control("", Vec2::X * -8.0);
        assert!(ours > 0.95 && (ours + theirs - 1.0).abs() < 1e-5 && control("velocity: (6, 0)", Vec2::ZERO)[0] > 0.75);
    }
}
