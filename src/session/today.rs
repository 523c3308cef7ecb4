//! Opening the daily drill, which takes a moment to lay out and prove.

use bevy::prelude::*;
use touchline_notation::FileError;

use super::action::{Action, Actions, Opening};
use super::background::Background;
use super::collection::Collection;
use super::wake::Waker;
use crate::daily::{self, Date};
use crate::drill::Drill;
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, open_when_ready.in_set(FrameSet::Advance));
}

/// There is one while it is being laid out.
#[derive(Resource)]
pub(crate) struct LayingOut(Background<Result<Drill, FileError>>);

pub(super) fn play_daily(mut commands: Commands, collection: Res<Collection>, waker: Res<Waker>) {
    let folder = collection.data_folder.clone();
    commands.insert_resource(LayingOut(Background::start(&waker, move |_| daily::fetch(Date::today(), &folder))));
}

fn open_when_ready(mut commands: Commands, laying_out: If<Res<LayingOut>>, mut actions: ResMut<Actions>) {
    let Some(drill) = laying_out.0.0.take() else { return };
    commands.remove_resource::<LayingOut>();
    match drill {
        Ok(drill) => actions.push(Action::Open(Opening::Play(drill))),
        Err(error) => actions.tell(error),
    }
}
