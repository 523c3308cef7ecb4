//! Showing a goal again, once it has been celebrated.

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use super::action::{Action, Actions};
use super::editing::Editing;
use super::preferences::Preferences;
use super::reel::Reel;
use super::screen::{Menu, Screen};
use super::stage::Staged;
use crate::analysis::clip_round;
use crate::drill::file::Shelf;
use crate::drill::play::Scene;
use crate::record::Recorder;
use crate::view::{FrameSet, Picture};

const CELEBRATION: Seconds = 2.3;
const SLOW_MOTION: f32 = 0.75;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LastShown>().add_observer(|_: On<Staged>, mut shown: ResMut<LastShown>| shown.0 = None);
    let is_watched = in_state(Screen::Pitch).and_then(in_state(Menu::Closed)).and_then(not(resource_exists::<Editing>));
    app.add_systems(Update, replay_goal.in_set(FrameSet::Advance).run_if(is_watched));
}

/// The time of the last goal that was replayed.
#[derive(Resource, Default)]
struct LastShown(Option<Seconds>);

fn replay_goal(
    (scene, picture, recorder): (Res<Scene>, Res<Picture>, Res<Recorder>),
    preferences: Res<Preferences>,
    mut shown: ResMut<LastShown>,
    mut actions: ResMut<Actions>,
) {
    let Some(goal) = picture.last_goal().filter(|goal| picture.time - goal.time > CELEBRATION) else { return };
    let file = scene.drill.file();
    // It would get in the way of a lesson, or of the next try at a drill.
    let is_set = file.objective.is_some() || file.shootout.is_some() || matches!(file.shelf, Some(Shelf::Lab(_)));
    let is_drill = file.rules.is_none() && is_set;
    if shown.0.replace(goal.time) != Some(goal.time) && preferences.replay_goals && !is_drill {
        let clip = clip_round(goal.time, recorder.replay());
        let replay = recorder.replay().excerpt(&clip).into();
        actions.push(Action::Watch(Reel {
            title: "REPLAY",
            replay,
            clips: vec![clip],
            speed: SLOW_MOTION,
            then: Menu::Closed,
        }));
    }
}
