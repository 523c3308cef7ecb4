//! What the keys of direct control mean, and whom they steer.

use bevy::prelude::*;
use touchline_steering::agent::{Target, Team};
use touchline_steering::units::Metres;

use crate::drill::play::Game;
use crate::drill::{Fetch, Order, Pass, Shoot};
use crate::football::{Role, Who};
use crate::session::Command;

/// A pass goes to a team-mate who is no farther off the way that the keys point than this, as a cosine.
const WIDEST_PASS: f32 = 0.2;
/// Of two who are as well in line, the nearer gets it. Being this much farther counts as being square to the line.
const FAR: Metres = 90.0;
/// With nobody to pass to, it is played this far ahead.
const INTO_SPACE: Metres = 14.0;
/// A shot that is steered to one side is aimed this far inside the post.
const INSIDE_POST: Metres = 0.6;
/// Without the ball, control moves to a team-mate who is this much nearer to it.
const FAR_NEARER: Metres = 9.0;

/// On the screen, with y up.
pub(super) fn direction(held: impl Iterator<Item = Command>) -> Vec2 {
    let push = |command: Command| match command {
        Command::Up => Vec2::Y,
        Command::Down => Vec2::NEG_Y,
        Command::Left => Vec2::NEG_X,
        Command::Right => Vec2::X,
        _ => Vec2::ZERO,
    };
    held.map(push).sum::<Vec2>().clamp(Vec2::NEG_ONE, Vec2::ONE)
}

/// Whoever of team A has the ball, is being passed to, or is to take the restart.
pub(super) fn on_the_ball(game: &Game) -> Option<Who> {
    let expected = [game.possession.holder(), game.referee.taker(), game.possession.receiver()];
    expected.into_iter().flatten().next().filter(|&who| game.players[who].team == Team::A)
}

/// The outfield player nearest the ball, other than `except`; with no ball, the next in the team.
pub(super) fn next_man(game: &Game, except: Option<Who>) -> Option<Who> {
    let is_outfield = |who: Who| game.players[who].kind.role != Some(Role::Keeper);
    let team = || game.players.side(Team::A).map(|(who, _)| who);
    let nearest =
        game.players.nearest(Team::A, game.possession.ball().spot(), |who| is_outfield(who) && Some(who) != except);
    nearest
        .filter(|_| game.ground.has_ball)
        .or_else(|| team().find(|&who| Some(who) > except))
        .or_else(|| team().next())
}

/// Control goes with the ball. `has_moved_on` says that it has just changed feet, which is when a defender may change.
pub(super) fn whom_to_steer(game: &Game, present: Option<Who>, has_moved_on: bool) -> Option<Who> {
    let present = present.filter(|&who| who < game.players.all().len() && game.players.is_playing(who));
    let from_ball = |who: Who| game.players[who].body.position.distance(game.possession.ball().spot());
    let nearest = next_man(game, None);
    match (on_the_ball(game), present) {
        (Some(who), _) if (has_moved_on || present.is_none()) && game.players[who].kind.role != Some(Role::Keeper) => {
            Some(who)
        }
        (None, Some(who))
            if has_moved_on && nearest.is_some_and(|near| from_ball(near) + FAR_NEARER < from_ball(who)) =>
        {
            nearest
        }
        _ => present.or(nearest),
    }
}

/// What a press of a key that is not a direction orders, with the keys pointing `toward` on the pitch.
pub(super) fn play(command: Command, game: &Game, who: Who, toward: Vec2) -> Option<Order> {
    if !game.ground.has_ball || !matches!(command, Command::Pass | Command::Loft | Command::Shoot) {
        return None;
    }
    let Some(kicker) = on_the_ball(game) else {
        return Some(Order::Fetch(Fetch { who: Some(game.players[who].name.clone()) }));
    };
    let (player, pitch) = (&game.players[kicker], &game.ground.pitch);
    let who = Some(player.name.clone());
    if command == Command::Shoot && pitch.goals {
        let aim = (toward.y != 0.0).then(|| toward.y.signum() * (pitch.goal_width / 2.0 - INSIDE_POST));
        return Some(Order::Shoot(Shoot { who, aim, loft: false, curl: 0.0 }));
    }
    let (from, way) = (player.body.position, toward.normalize_or(player.body.forward()));
    let mates = game.players.side(Team::A).filter(|(mate, _)| *mate != kicker).map(|(_, mate)| {
        let (direction, distance) = (mate.body.position - from).normalize_and_length();
        (mate, direction.dot(way), distance)
    });
    // With no direction held, anyone will do.
    let in_line = mates.filter(|(_, alignment, _)| *alignment > WIDEST_PASS || toward == Vec2::ZERO);
    let best = in_line
        .max_by(|(_, a, a_distance), (_, b, b_distance)| (a - a_distance / FAR).total_cmp(&(b - b_distance / FAR)));
    let space = from + way * INTO_SPACE;
    let to = best.map_or(Target::Point(space.x, space.y), |(mate, ..)| Target::Player(mate.name.clone()));
    Some(Order::Pass(Pass { to, who, loft: command == Command::Loft, curl: 0.0 }))
}
