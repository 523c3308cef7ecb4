//! Everything played in the window is recorded, for review, trails and ghosts.

use bevy::prelude::*;
use touchline_steering::plugin::{Clock, TickSet};

use super::stage::{Reloaded, Staged};
use crate::drill::Orders;
use crate::drill::play::Scene;
use crate::record::{Frame, Recorder};
use crate::sim::TickEvents;
use crate::view::{LastTicks, remember_tick};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(begin_recording).add_observer(follow_reload);
    app.add_systems(FixedUpdate, record_tick.in_set(TickSet::Record).after(remember_tick));
}

fn begin_recording(_: On<Staged>, mut commands: Commands, scene: Res<Scene>, ticks: Res<LastTicks>) {
    commands.insert_resource(Recorder::begin(&scene.drill, Frame { tick: 0, poses: ticks.now() }, Recorder::MODEST));
}

fn follow_reload(
    _: On<Reloaded>,
    scene: Res<Scene>,
    clock: Res<Clock>,
    ticks: Res<LastTicks>,
    mut recorder: ResMut<Recorder>,
) {
    recorder.follow_reload(&scene.drill, Frame { tick: clock.tick, poses: ticks.now() });
}

fn record_tick(
    clock: Res<Clock>,
    ticks: Res<LastTicks>,
    events: Res<TickEvents>,
    mut orders: ResMut<Orders>,
    mut recorder: ResMut<Recorder>,
) {
    recorder.capture(Frame { tick: clock.tick, poses: ticks.now() }, &events, std::mem::take(&mut orders.obeyed));
}
