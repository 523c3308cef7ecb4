//! Where a goalkeeper goes: he sweeps behind his line, narrows the angle, sets himself and dives.

use bevy::math::{Vec2, Vec3Swizzles};
use touchline_steering::geometry::nearest_on_segment;
use touchline_steering::units::{Fraction, Metres, Seconds};

use super::effort::run_to;
use super::snapshot::Snapshot;
use super::state::Tactics;
use crate::football::intention::{Job, Post};
use crate::football::laws::Award;
use crate::football::players::{Player, Who};
use crate::football::third::Third;

/// A ball that will cross the line sooner than this is a shot to be saved.
const SAVE_TIME: Seconds = 2.0;
/// How far wide of the post he still goes for it.
const JUST_WIDE: Metres = 0.8;
/// Of the area's depth: how near goal a dribbler must be for him to go down at his feet.
const SMOTHER_RANGE: Fraction = 0.5;

impl Tactics {
    /// A dive for a ball that is going in, once he has seen it.
    pub(super) fn save(&mut self, who: Who, game: &Snapshot) -> Option<Job> {
        let (keeper, possession) = (&game.players[who], game.possession);
        let goal = game.pitch().own_goal(keeper.team);
        if possession.holder().is_some()
            || !game.players.follows_ball(who)
            || possession.ball().velocity.x * goal.x <= 0.0
        {
            return None;
        }
        let path = || possession.forecast().ahead(game.now).take_while(|(time, _)| *time < SAVE_TIME);
        let (_, crossing) = path().find(|(_, ball)| (ball.position.x - goal.x) * goal.x >= 0.0)?;
        if crossing.position.y.abs() > game.pitch().goal_width / 2.0 + JUST_WIDE {
            return None;
        }
        // At a penalty there is no time to look, so he has picked a side.
        if self.set_piece.is_some_and(|restart| restart.award == Award::Penalty) {
            let across = match self.penalty_guess {
                // Having gone the right way, he can still adjust his hands.
                Some(third) if third == Third::at(crossing.position.y, game.pitch()) => crossing.position.y,
                Some(third) => third.middle(game.pitch()),
                None => self.dice.side() * game.pitch().goal_width / 3.0,
            };
            let guess = Job::Dive(goal + Vec2::Y * across);
            return Some(Some(self.intentions[who].job).filter(|job| matches!(job, Job::Dive(_))).unwrap_or(guess));
        }
        let seen_at = possession.touched_at() + keeper.level.reaction_time * 0.5;
        if game.now < seen_at {
            self.think_at = self.think_at.min(seen_at);
            return Some(self.intentions[who].job);
        }
        let reachable = path().filter(|(_, ball)| ball.position.z < game.constants().keeper.hand_height);
        let (_, nearest) = reachable.min_by_key(|(_, ball)| ball.spot().distance_squared(keeper.at()).to_bits())?;
        let step = nearest.velocity.xy() * 0.06;
        let to = nearest_on_segment(nearest.spot() - step, nearest.spot() + step, keeper.at());
        Some(Job::Dive(game.pitch().within(to, 0.2)))
    }

    pub(super) fn keeper_job(&self, who: Who, game: &Snapshot) -> Job {
        let (keeper, pitch) = (&game.players[who], game.pitch());
        let goal = pitch.own_goal(keeper.team);
        let dribbler = game.possession.holder().filter(|&holder| game.players[holder].team != keeper.team);
        let distance = game.ball().distance(goal);
        let unguarded =
            || game.players.outfield(keeper.team).all(|(_, mate)| mate.at().distance(goal) > distance - 1.0);
        if dribbler.is_some() && distance < pitch.penalty_area().x * SMOTHER_RANGE && unguarded() {
            return Job::Tackle;
        }
        let ours = self.attackers == Some(keeper.team);
        let danger = if ours { 0.0 } else { (1.5 - distance / game.ground.shooting_range()).clamp(0.0, 1.0) };
        let place = guarding_place(keeper, ours, game);
        let stranded = keeper.at().distance(place) / game.constants().tactics.hurry_distance - 0.5;
        Job::Go(Post::Guard, run_to(keeper, place, danger.max(stranded), game))
    }
}

/// On the line that halves the angle from the ball to the posts, and farther out the farther off the ball is.
fn guarding_place(keeper: &Player, ours: bool, game: &Snapshot) -> Vec2 {
    let (pitch, constants, ball) = (game.pitch(), game.constants(), game.focus());
    let (goal, post) = (pitch.own_goal(keeper.team), pitch.goal_width / 2.0);
    let [left, right] = [post, -post].map(|y| ball.distance(goal + Vec2::Y * y));
    let on_line = goal + Vec2::Y * post * (right - left) / (right + left);
    let distance = on_line.distance(ball);
    let upfield = ((ball.x - goal.x).abs() / pitch.half().x - 0.55).clamp(0.0, 1.0);
    let sweeping = constants.movement.sweep_distance * pitch.scale() * upfield * if ours { 1.6 } else { 1.0 };
    // He stays off the near post when the ball is wide, to be ready for a cross.
    let square = ((ball.x - goal.x).abs() / distance.max(0.1) * 2.0).min(1.0);
    let advance = (distance * constants.keeper.advance_share * square + sweeping).min(1.4 * pitch.penalty_area().x);
    let start = goal.lerp(on_line, 0.5 + 0.5 * square);
    pitch.within(start.move_towards(ball, advance), 0.5)
}
