//! The ways into and out of a review.

use std::sync::Arc;

use bevy::prelude::*;

use super::action::{Action, Actions};
use super::collection::Collection;
use super::screen::{Menu, Screen};
use crate::drill::play::Scene;
use crate::files;
use crate::record::{Recorder, Replay};
use crate::tracking::Import;
use crate::view::{LastTicks, Picture};

/// Handed to the review's screen as it is entered.
#[derive(Resource)]
pub(crate) struct Reviewed {
    pub replay: Arc<Replay>,
    /// The file that it was opened from.
    pub source: Option<Import>,
    /// Whether a simulation waits underneath.
    pub over_live_play: bool,
}

pub(super) fn review_play(mut commands: Commands, recorder: Res<Recorder>, mut actions: ResMut<Actions>) {
    commands.insert_resource(Reviewed {
        replay: Arc::new(recorder.replay().clone()),
        source: None,
        over_live_play: true,
    });
    actions.extend([Action::ShowMenu(Menu::Closed), Action::FitView, Action::Show(Screen::Review)]);
}

pub(super) fn back_to_play(
    scene: Res<Scene>,
    mut ticks: ResMut<LastTicks>,
    mut picture: ResMut<Picture>,
    mut actions: ResMut<Actions>,
) {
    *ticks = LastTicks::still(ticks.now().to_vec());
    *picture = ticks.picture(&scene.drill);
    actions.push(Action::Show(Screen::for_playing(&scene.drill)));
}

pub(super) fn play_moment(
    In((title, text)): In<(String, String)>,
    collection: Res<Collection>,
    mut actions: ResMut<Actions>,
) {
    let saved = files::unused_path(&collection.own_drills(), &title, "ron")
        .and_then(|path| files::write(&path, text.as_bytes()).map(|()| path));
    match saved {
        Ok(path) => {
            let news = format!("Saved to {}. Give your orders, then press Space.", path.display());
            actions.extend([Action::Play(path), Action::Pause, Action::Tell(news)]);
        }
        Err(error) => actions.tell(error),
    }
}
