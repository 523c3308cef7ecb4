//! Opening a replay or tracking data without holding up a frame, and asking about what is unclear in it.

use std::io::Write;

use bevy::prelude::*;

use super::action::{Action, Actions, Opening};
use super::background::Background;
use super::wake::{Wakefulness, Waker};
use crate::record::Replay;
use crate::tracking::{Doubt, Import, Refusal};
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow_import.in_set(FrameSet::Advance));
}

/// There is one while a file is being read or asked about.
#[derive(Resource)]
pub(crate) struct Importing {
    pub import: Import,
    pub stage: ImportStage,
}

pub(crate) enum ImportStage {
    Reading(Background<Result<Replay, Refusal>>),
    /// With no doubt, it is the coach who wants it read another way.
    Asking(Option<Doubt>),
}

pub(super) fn start(In(import): In<Import>, mut commands: Commands, waker: Res<Waker>) {
    let file = import.clone();
    let stage = ImportStage::Reading(Background::start(&waker, move |meter| file.open(meter)));
    commands.insert_resource(Importing { import, stage });
}

fn follow_import(
    mut commands: Commands,
    mut importing: If<ResMut<Importing>>,
    mut wakefulness: ResMut<Wakefulness>,
    mut actions: ResMut<Actions>,
) {
    let ImportStage::Reading(reading) = &importing.stage else { return };
    wakefulness.keep_awake();
    match reading.take() {
        None => return,
        Some(Err(Refusal { doubt: Some(doubt), .. })) => return importing.stage = ImportStage::Asking(Some(*doubt)),
        Some(Err(refusal)) => actions.tell(refusal.error),
        Some(Ok(replay)) => {
            replay.assumed().iter().for_each(|assumption| _ = writeln!(std::io::stderr(), "note: {assumption}"));
            actions.push(Action::Open(Opening::Review(replay.into(), Some(importing.import.clone()))));
        }
    }
    commands.remove_resource::<Importing>();
}
