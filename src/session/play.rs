//! Giving orders, starting and starting again.

use std::hash::{BuildHasher, RandomState};

use bevy::prelude::*;

use super::action::{Action, Actions, Countdown};
use super::editing::Editing;
use super::selection::Selection;
use super::struggle::Struggle;
use super::subjects::Subjects;
use super::trial::{Phase, Trial};
use crate::drill::play::Scene;
use crate::drill::{Drill, Order, Orders};
use crate::season;

/// The window has given this order.
#[derive(Event, Debug)]
pub(crate) struct Given(pub Order);

/// The one place where the window gives an order. The first click or step on a drill that is waiting also starts it.
pub(super) fn give(
    In(order): In<Order>,
    mut commands: Commands,
    scene: Res<Scene>,
    mut orders: ResMut<Orders>,
    mut trial: ResMut<Trial>,
) {
    let is_a_step = matches!(&order, Order::Drive(drive) if drive.toward != Vec2::ZERO);
    if (order.is_click() || is_a_step) && trial.is_waiting() && is_played_by_clicks(&scene.drill) {
        trial.count_down(Countdown::Full);
    }
    commands.trigger(Given(order.clone()));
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

pub(super) fn retry(
    (scene, selection, struggle): (Res<Scene>, Res<Selection>, Res<Struggle>),
    editing: Option<Res<Editing>>,
    subjects: Subjects,
    mut actions: ResMut<Actions>,
) {
    if season::is_match(&scene.drill) {
        return actions.tell("A league match cannot be started again.");
    }
    let drill = if editing.is_some() { scene.drill.clone() } else { deal(&scene.drill) };
    actions.extend([Action::Begin(drill), Action::Select(selection.0.clone())]);
    actions.extend(subjects.changes().into_iter().map(Action::Give));
    // It waits if there is a new set-up to look at, or a ghost to watch.
    if is_played_by_clicks(&scene.drill) && !has_set_ups(&scene.drill) && !struggle.wants_ghost() {
        actions.push(Action::CountDown(Countdown::Quick));
    }
}

/// A drill with several set-ups gets one at random for each attempt, so that it cannot be won by heart.
pub(super) fn deal(drill: &Drill) -> Drill {
    const SEEDS: u64 = 1_000_000;
    if has_set_ups(drill) { drill.dealt(RandomState::new().hash_one(()) % SEEDS) } else { drill.clone() }
}

fn has_set_ups(drill: &Drill) -> bool {
    let file = drill.file();
    file.objective.is_some() && (file.shootout.is_some() || file.players.iter().any(|player| !player.or_at.is_empty()))
}

/// Whether it has an objective, and is not a puzzle whose dials are set before the start.
fn is_played_by_clicks(drill: &Drill) -> bool {
    drill.file().objective.as_ref().is_some_and(|objective| objective.tuning.is_none())
}
