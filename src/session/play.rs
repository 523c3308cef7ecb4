//! Giving orders, starting and starting again.

use bevy::prelude::*;

use super::action::{Action, Actions, Countdown};
use super::selection::Selection;
use super::subjects::Subjects;
use super::trial::{Phase, Trial};
use crate::drill::play::Scene;
use crate::drill::{Drill, Order, Orders};

/// The one place where the window gives an order. The first click on a drill that is waiting also starts it.
pub(super) fn give(In(order): In<Order>, scene: Res<Scene>, mut orders: ResMut<Orders>, mut trial: ResMut<Trial>) {
    if order.is_click() && trial.is_waiting() && is_played_by_clicks(&scene.drill) {
        trial.count_down(Countdown::Full);
    }
    orders.give(order);
}

pub(super) fn start_or_pause(scene: Res<Scene>, trial: Res<Trial>, mut actions: ResMut<Actions>) {
    actions.push(match trial.phase() {
        Phase::Waiting if is_played_by_clicks(&scene.drill) => Action::CountDown(Countdown::Full),
        Phase::Waiting => Action::CountDown(Countdown::Quick),
        Phase::Over { .. } => Action::Retry,
        Phase::Countdown { .. } | Phase::Running => Action::TogglePause,
    });
}

pub(super) fn retry(scene: Res<Scene>, selection: Res<Selection>, subjects: Subjects, mut actions: ResMut<Actions>) {
    actions.extend([Action::Begin(scene.drill.clone()), Action::Select(selection.0.clone())]);
    actions.extend(subjects.changes().into_iter().map(Action::Give));
    if is_played_by_clicks(&scene.drill) {
        actions.push(Action::CountDown(Countdown::Quick));
    }
}

/// Whether it has an objective, and is not a puzzle whose dials are set before the start.
fn is_played_by_clicks(drill: &Drill) -> bool {
    drill.file().objective.as_ref().is_some_and(|objective| objective.tuning.is_none())
}
