//! Whether the keys are steering a player, and which.

use bevy::prelude::*;
use touchline_steering::agent::Team;

use super::action::{Action, Actions};
use super::stage::Staged;
use crate::drill::play::Scene;
use crate::drill::{Drill, Order};
use crate::sim::{EventKind, TickEvents, TickSet};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pilot>().add_observer(start_afresh);
    app.add_systems(FixedUpdate, break_at_half_time.in_set(TickSet::Record));
}

#[derive(Resource, Debug, Default)]
pub(crate) struct Pilot {
    pub is_on: bool,
    /// In the cast. None until somebody has been picked.
    pub place: Option<usize>,
}

impl Pilot {
    /// Why `drill` has no direct control, if it has none.
    pub fn objection(drill: &Drill) -> Option<&'static str> {
        if drill.count_of(Team::A) == 0 {
            return Some("There is nobody here to steer.");
        }
        let counts_clicks = drill.file().objective.as_ref().is_some_and(|objective| objective.clicks().is_some());
        counts_clicks.then_some("This drill is about where you click, so it has no direct control.")
    }
}

fn start_afresh(_: On<Staged>, scene: Res<Scene>, mut pilot: ResMut<Pilot>) {
    *pilot = Pilot { is_on: pilot.is_on && Pilot::objection(&scene.drill).is_none(), place: None };
}

/// Someone who is steering needs a moment to turn round in his head.
fn break_at_half_time(pilot: Res<Pilot>, events: Res<TickEvents>, mut actions: ResMut<Actions>) {
    if pilot.is_on && events.iter().any(|event| event.kind == EventKind::HalfTime) {
        actions.push(Action::Pause);
        actions.tell("Half time: you now attack the other way. Press Space to go on.");
    }
}

pub(super) fn set_control(
    In(is_on): In<bool>,
    scene: Res<Scene>,
    mut pilot: ResMut<Pilot>,
    mut actions: ResMut<Actions>,
) {
    match Pilot::objection(&scene.drill) {
        Some(objection) if is_on => actions.tell(objection),
        _ if is_on => pilot.is_on = true,
        _ if std::mem::take(&mut *pilot).is_on => {
            actions.extend([Action::Give(Order::LetGo), Action::Select(Vec::new())])
        }
        _ => {}
    }
}
