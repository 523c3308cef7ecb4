//! Keeping the picture up with the scene, on every screen that does not show a replay.

use bevy::prelude::*;
use touchline_steering::plugin::Clock;

use super::action::{Action, Actions};
use super::flow::Flow;
use super::notices::Notices;
use super::screen::Screen;
use super::stage::{Reloaded, Staged};
use crate::drill::Orders;
use crate::drill::play::{Attempt, Scene, carry_out_orders};
use crate::record::Recorder;
use crate::sim::Score;
use crate::view::{FrameSet, LastTicks, Picture};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(restage).add_observer(follow_reload);
    // Orders are carried out between ticks too, so that they show at once while play is paused.
    let showing =
        ((carry_out_orders, tell_refusal).chain().in_set(FrameSet::Advance), pose_scene.in_set(FrameSet::Pose));
    app.add_systems(Update, showing.run_if(|screen: Res<State<Screen>>| !screen.shows_a_replay()));
}

fn restage(_: On<Staged>, scene: Res<Scene>, ticks: Res<LastTicks>, mut picture: ResMut<Picture>) {
    *picture = ticks.picture(&scene.drill);
}

fn follow_reload(
    _: On<Reloaded>,
    scene: Res<Scene>,
    ticks: Res<LastTicks>,
    screen: Res<State<Screen>>,
    mut picture: ResMut<Picture>,
    mut actions: ResMut<Actions>,
) {
    let (present, wanted) = (*screen.get(), Screen::for_playing(&scene.drill));
    if !present.shows_a_replay() {
        *picture = ticks.picture(&scene.drill);
    }
    if present.is_live() && present != wanted {
        actions.push(Action::Show(wanted));
    }
}

fn tell_refusal(mut orders: ResMut<Orders>, mut notices: ResMut<Notices>) {
    if let Some(refusal) = orders.refusal.take() {
        notices.tell(refusal);
    }
}

fn pose_scene(
    flow: Flow,
    (ticks, fixed): (Res<LastTicks>, Res<Time<Fixed>>),
    (clock, score): (Res<Clock>, Res<Score>),
    attempt: Option<Res<Attempt>>,
    recorder: Res<Recorder>,
    mut picture: ResMut<Picture>,
) {
    // A paused picture shows the last tick exactly, so that it matches its numbers.
    let share = if flow.is_running() { fixed.overstep_fraction().min(1.0) } else { 1.0 };
    ticks.show(&mut picture, share, &clock);
    picture.recall(recorder.replay());
    picture.score = score.0;
    picture.tasks_done = attempt.filter(|_| flow.is_live()).map(|attempt| attempt.done);
    picture.turned = flow.is_live() && recorder.replay().has_changed_ends(f32::INFINITY);
}
