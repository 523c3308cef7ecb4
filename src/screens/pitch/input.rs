//! Clicks and keys on the pitch, as actions.

use bevy::prelude::*;

use super::clicks::{Meaning, meaning};
use super::driving;
use super::ripple::Ripple;
use super::touchline::Touchline;
use crate::screens::live;
use crate::session::{Action, Actions, Editing, Screen};
use crate::ui::{KeyPress, Press, Step};

pub(super) fn listen(mut commands: Commands) {
    commands.spawn((Observer::new(answer_press), DespawnOnExit(Screen::Pitch)));
    commands.spawn((Observer::new(driving::answer_key), DespawnOnExit(Screen::Pitch)));
    commands.spawn((Observer::new(answer_key), DespawnOnExit(Screen::Pitch)));
}

fn answer_press(press: On<Press>, mut commands: Commands, touchline: Touchline, mut actions: ResMut<Actions>) {
    if press.step != Step::Ended {
        return;
    }
    match meaning(&press, &touchline.situation()) {
        Meaning::Select(places) => actions.push(Action::Select(places)),
        Meaning::Order(order) => {
            actions.push(Action::Give(order));
            commands.spawn((Ripple::at(press.to), DespawnOnExit(Screen::Pitch)));
        }
    }
}

fn answer_key(key: On<KeyPress>, editing: Option<Res<Editing>>, mut actions: ResMut<Actions>) {
    if key.name == "Space" && !key.repeat {
        actions.push(Action::StartOrPause);
    }
    actions.extend(live::key_action(&key, editing.is_some()));
}
