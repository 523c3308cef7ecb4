//! What the pointer is about to do, and what the ball is about to.

use bevy::prelude::*;
use touchline_steering::agent::{Target, Team};
use touchline_steering::projectile::landing;
use touchline_steering::units::Fraction;

use super::clicks::{form_by, kick_at};
use super::touchline::Touchline;
use crate::art::Sketch;
use crate::art::notation::{self, Stroke};
use crate::art::palette::{INK, LIT, WHITE};
use crate::drill::play::Game;
use crate::drill::{Order, Pass};
use crate::football::{Aiming, Kick, Tactics, Who};
use crate::screens::live;
use crate::ui::Pointer;
use crate::view::Sketches;

/// Where a ball in the air will come down.
pub(super) fn draw_landing(game: Game, mut sketches: ResMut<Sketches>) {
    let (ball, under) = (game.possession.ball(), &mut sketches.under);
    let is_loose = game.ground.has_ball && game.possession.holder().is_none();
    let dropping = is_loose && game.referee.is_open() && !game.possession.is_shot();
    if let Some((_, time)) = landing(ball.position, ball.velocity, 0.0).filter(|(_, time)| *time > 0.5 && dropping) {
        let spot = ball.flown(time).spot();
        under.ring(spot, under.metres(8.0), 2.0, WHITE);
        under.disc(spot, under.metres(2.5), WHITE);
    }
}

/// A kick that is ordered and not yet played, and the one that a right-click would order.
pub(super) fn draw_kicks(
    touchline: Touchline,
    tactics: Res<Tactics>,
    pointer: Res<Pointer>,
    mut sketches: ResMut<Sketches>,
) {
    let (game, over) = (&touchline.game, &mut sketches.over);
    if !game.ground.has_ball {
        return;
    }
    for (kicker, _) in
        game.players.side(Team::A).filter(|(who, _)| live::is_under_orders(*who, &game.players, &tactics))
    {
        if let Some(kick) = tactics.intentions()[kicker].kick {
            preview(over, &touchline, kicker, kick, 0.9);
        }
    }
    let situation = touchline.situation();
    if pointer.press.is_some_and(|press| form_by(&press, &situation).is_some()) {
        return;
    }
    let Some(order) = pointer.hover.and_then(|at| kick_at(at, pointer.modifiers, &situation)) else { return };
    // Hovering over a team-mate or the goal shows what a right-click would do; holding the button shows it anywhere.
    let aiming = pointer.press.is_some_and(|press| press.button == MouseButton::Right);
    let is_penalty =
        situation.drill.file().shootout.is_some() && game.referee.restart().is_some_and(|kick| kick.allowed);
    let invited =
        (situation.we_have_the_ball || is_penalty) && !matches!(order, Order::Pass(Pass { to: Target::Point(..), .. }));
    if (aiming || invited)
        && let Ok((kicker, kick)) = game.kick_for(&order)
    {
        preview(over, &touchline, kicker, kick, if aiming { 1.0 } else { 0.5 });
    }
}

fn preview(over: &mut Sketch, Touchline { game, picture, .. }: &Touchline, kicker: Who, kick: Kick, opacity: Fraction) {
    let strike = Aiming::now(&game.ground, &game.players, &game.possession, kicker).solve(kick);
    let flight = (0..=20)
        .map(|step| strike.ball.flown(strike.time * step as f32 / 20.0).position)
        .map(|at| at.truncate() + picture.lift(at.z.max(0.0)));
    let path = if strike.ball.is_airborne() && strike.height_at(strike.time * 0.9) > 0.0 {
        flight.collect()
    } else {
        vec![game.possession.ball().spot(), strike.target]
    };
    over.line(path.clone(), 4.0, INK.faded(0.2 * opacity));
    notation::movement(over, Stroke::Pass, &path, 2.0, WHITE.faded(opacity));
    over.ring(strike.target, over.metres(7.0), 1.5, WHITE.faded(opacity));
}

pub(super) fn draw_selection_box(pointer: Res<Pointer>, mut sketches: ResMut<Sketches>) {
    if let Some(press) = pointer.press.filter(|press| press.dragged && press.button == MouseButton::Left) {
        sketches.over.fill(Sketch::rectangle(press.from, press.to), LIT.faded(0.12));
        sketches.over.outline(Sketch::rectangle(press.from, press.to), 1.2, LIT);
    }
}
