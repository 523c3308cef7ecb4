//! What the window sounds like: the picture, the countdown, the medal and each click.

use bevy::prelude::*;

use super::flow::Flow;
use super::play::Given;
use super::preferences::Preferences;
use super::trial::{Finished, Phase, Trial};
use crate::sound::{Effect, Listener, Speakers};
use crate::view::{FrameSet, Picture, View};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Speakers>().add_observer(answer_click).add_observer(greet_result);
    app.add_systems(Update, (follow_picture, count_down).chain().in_set(FrameSet::Draw));
}

fn follow_picture(
    (picture, view): (Res<Picture>, Res<View>),
    (preferences, speakers): (Res<Preferences>, Res<Speakers>),
    flow: Flow,
    mut listener: Local<Listener>,
) {
    let volume = if preferences.muted { 0.0 } else { preferences.volume };
    speakers.set(volume, if flow.is_animating() { Listener::excitement(&picture) } else { 0.0 });
    listener.hear(&picture, &view).into_iter().for_each(|cue| speakers.play(cue));
}

fn count_down(trial: Res<Trial>, speakers: Res<Speakers>, mut last_beat: Local<Option<u32>>) {
    let beat = match trial.phase() {
        Phase::Countdown { left, length } => Some((left / length * 3.0).ceil() as u32),
        _ => None,
    };
    match (std::mem::replace(&mut *last_beat, beat), beat) {
        (Some(_), None) if trial.phase() == Phase::Running => speakers.play(Effect::Whistle),
        (last, Some(_)) if last != beat => speakers.play(Effect::Beat),
        _ => {}
    }
}

fn answer_click(given: On<Given>, speakers: Res<Speakers>) {
    if given.0.is_click() {
        speakers.play(Effect::Click);
    }
}

fn greet_result(finished: On<Finished>, speakers: Res<Speakers>) {
    match finished.0.medal {
        Some(medal) => speakers.play(Effect::Medal(medal)),
        None if finished.0.result.is_none() => speakers.play(Effect::Failure),
        None => {}
    }
}
