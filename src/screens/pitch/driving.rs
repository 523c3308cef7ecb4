//! Direct control: the keys that are held become `Drive` orders, and the others passes and shots.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::vec2;
use touchline_steering::agent::Team;

use super::steering::{direction, next_man, on_the_ball, play, whom_to_steer};
use crate::drill::play::Game;
use crate::drill::{Drive, Order};
use crate::football::Who;
use crate::session::{Action, Actions, Command, Menu, Pilot, Preferences, Selection, Staged, Trial};
use crate::ui::scoreboard::{self, Piece};
use crate::ui::{HeldKeys, KeyChange, Layout, theme};
use crate::view::Picture;

/// What was last ordered, and who was then on the ball. An order is given only when something changes.
#[derive(Resource, Default)]
pub(super) struct Last {
    order: Option<Drive>,
    on_the_ball: [Option<Who>; 3],
}

pub(super) fn forget(_: On<Staged>, mut last: ResMut<Last>) {
    *last = Last::default();
}

#[derive(SystemParam)]
pub(super) struct Wheel<'w> {
    game: Game<'w>,
    pilot: Res<'w, Pilot>,
    held: Res<'w, HeldKeys>,
    preferences: Res<'w, Preferences>,
    picture: Res<'w, Picture>,
    selection: Res<'w, Selection>,
    trial: Res<'w, Trial>,
    last: ResMut<'w, Last>,
    actions: ResMut<'w, Actions>,
}

impl Wheel<'_> {
    fn held(&self) -> impl Iterator<Item = Command> {
        self.held.0.iter().filter_map(|&key| self.preferences.keys.command(key))
    }

    /// On the pitch, which is turned round in the second half. Once the attempt is over he pulls up.
    fn toward(&self) -> Vec2 {
        if self.trial.is_over() { Vec2::ZERO } else { direction(self.held()) * self.picture.up().y }
    }

    fn steer(&mut self, who: Who) {
        let sprint = self.held().any(|command| command == Command::Sprint);
        let order = Drive { who: self.game.players[who].name.clone(), toward: self.toward() + 0.0, sprint };
        if self.pilot.place != Some(who) {
            self.actions.extend([Action::Pilot(who), Action::Select(vec![who])]);
        }
        if self.last.order.replace(order.clone()).as_ref() != Some(&order) {
            self.actions.push(Action::Give(Order::Drive(order)));
        }
    }
}

/// Each change is answered at once, so that a tap within one slow frame still counts.
pub(super) fn answer_key(change: On<KeyChange>, menu: Res<State<Menu>>, mut wheel: Wheel) {
    let Some(command) = wheel.preferences.keys.command(change.code).filter(|_| !menu.is_sheet()) else { return };
    let is_starting = change.code == KeyCode::Space && wheel.trial.is_waiting();
    let driven = wheel.pilot.place.filter(|&who| who < wheel.game.players.all().len());
    match (command, driven) {
        (Command::TakeControl, _) if change.is_down => wheel.actions.push(Action::Control(!wheel.pilot.is_on)),
        (Command::Switch, Some(who)) if change.is_down => {
            next_man(&wheel.game, Some(who)).into_iter().for_each(|next| wheel.steer(next))
        }
        (_, Some(who)) => {
            wheel.steer(who);
            let order = play(command, &wheel.game, who, wheel.toward()).filter(|_| change.is_down && !is_starting);
            wheel.actions.extend(order.map(Action::Give));
        }
        _ => {}
    }
}

pub(super) fn keep_steering(mut wheel: Wheel) {
    if !wheel.pilot.is_on {
        return wheel.last.order = None;
    }
    let game = &wheel.game;
    let involved = [game.possession.holder(), game.possession.receiver(), game.referee.taker()];
    let has_moved_on = std::mem::replace(&mut wheel.last.on_the_ball, involved) != involved;
    // A click on one of ours hands him the keys.
    let picked = wheel.selection.first().copied().filter(|&who| wheel.picture.stage.cast[who].team == Team::A);
    if let Some(who) = whom_to_steer(&wheel.game, picked.or(wheel.pilot.place), has_moved_on) {
        wheel.steer(who);
    }
}

pub(super) fn show_keys(
    layout: Res<Layout>,
    game: Game,
    pilot: Res<Pilot>,
    trial: Res<Trial>,
    preferences: Res<Preferences>,
) {
    if !pilot.is_on || trial.is_over() {
        return;
    }
    let name = |command: Command| preferences.keys.name(command);
    let mut keys = vec![
        ([Command::Up, Command::Left, Command::Down, Command::Right].map(name).join(" "), "run"),
        (name(Command::Sprint), "sprint"),
    ];
    if on_the_ball(&game).is_some() {
        keys.extend([(name(Command::Pass), "pass"), (name(Command::Loft), "loft")]);
        keys.extend(game.ground.pitch.goals.then(|| (name(Command::Shoot), "shoot")));
    } else if game.ground.has_ball {
        keys.push((name(Command::Pass), "go for the ball"));
    }
    keys.extend((game.scene.drill.count_of(Team::A) > 1).then(|| (name(Command::Switch), "switch")));
    keys.push((name(Command::TakeControl), "let go"));
    let pieces: Vec<Piece> = keys.into_iter().map(|(key, effect)| (format!("{key}: {effect}"), theme::TEXT)).collect();
    scoreboard::pill(&layout.pitch_painter(), layout.pitch_area().center_bottom() - vec2(0.0, 16.0), 12.0, &pieces);
}
