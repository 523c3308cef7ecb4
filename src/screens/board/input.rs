//! Clicks and keys on the board, as actions.

use bevy::prelude::*;

use super::cells::{Cells, Grip};
use super::choices::Choices;
use crate::drill::Drill;
use crate::drill::play::Scene;
use crate::screens::live;
use crate::session::{Action, Actions, Editing, Pace, Phase, Screen, Trial};
use crate::ui::{KeyPress, Press};

pub(super) fn listen(mut commands: Commands) {
    commands.spawn((Observer::new(answer_press), DespawnOnExit(Screen::Board)));
    commands.spawn((Observer::new(answer_key), DespawnOnExit(Screen::Board)));
}

/// Does `action` with the drill as the board now has it, or says why that is no drill.
pub(super) fn as_drawn(cells: &Cells, choices: &Choices, drill: &Drill, action: fn(Drill) -> Action) -> Action {
    cells
        .written_into(drill, choices.smoothers()[choices.curve])
        .map_or_else(|error| Action::Tell(error.to_string()), action)
}

fn answer_press(
    press: On<Press>,
    scene: Res<Scene>,
    choices: Res<Choices>,
    board: Single<(&mut Cells, &mut Grip)>,
    mut actions: ResMut<Actions>,
) {
    let (mut cells, mut grip) = board.into_inner();
    if cells.press(&press, &mut grip) {
        actions.push(as_drawn(&cells, &choices, &scene.drill, Action::Reload));
    }
}

fn answer_key(
    key: On<KeyPress>,
    (scene, choices, cells): (Res<Scene>, Res<Choices>, Single<&Cells>),
    (pace, trial): (Res<Pace>, Res<Trial>),
    editing: Option<Res<Editing>>,
    mut actions: ResMut<Actions>,
) {
    if key.name == "Space" && !key.repeat {
        let is_stopped = pace.paused || matches!(trial.phase(), Phase::Waiting | Phase::Over { .. });
        actions.push(if is_stopped {
            Action::StartOrPause
        } else {
            as_drawn(&cells, &choices, &scene.drill, Action::Begin)
        });
    }
    actions.extend(live::key_action(&key, editing.is_some()));
}
