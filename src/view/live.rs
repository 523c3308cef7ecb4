//! The running simulation as a picture: the last two ticks, and the moment between them that the frame falls on.

use bevy::prelude::*;

use super::{Picture, Stage};
use crate::drill::{Attempt, Pose, Scene, poses};
use crate::sim::{Clock, EventKind, Score, TickEvents, TickSet};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LastTicks>().add_systems(FixedUpdate, remember_tick.in_set(TickSet::Record));
}

#[derive(Resource, Default)]
struct LastTicks {
    before: Vec<Pose>,
    after: Vec<Pose>,
    last_goal: Option<(Vec2, f32)>,
}

fn remember_tick(world: &mut World) {
    world.resource_scope(|world, mut ticks: Mut<LastTicks>| {
        let LastTicks { before, after, last_goal } = &mut *ticks;
        std::mem::swap(before, after);
        poses(world, after);
        let goal = world.resource::<TickEvents>().iter().find(|event| event.kind == EventKind::Goal);
        *last_goal = goal.map(|goal| (goal.at, world.resource::<Clock>().now())).or(*last_goal);
    });
}

/// Call when the scene has been started or reloaded, or when coming back to it from a replay.
pub(crate) fn restage(world: &mut World) {
    let (drill, mut now) = (&world.resource::<Scene>().drill, Vec::new());
    let stage = Stage::new(drill.file(), drill.cast());
    poses(world, &mut now);
    world.insert_resource(Picture { stage, poses: now.clone(), ..default() });
    world.insert_resource(LastTicks { before: now.clone(), after: now, last_goal: None });
}

/// `still` shows the last tick exactly, so that a paused picture matches its numbers.
pub(crate) fn show(world: &mut World, still: bool) {
    let share = if still { 1.0 } else { world.resource::<Time<Fixed>>().overstep_fraction().min(1.0) };
    world.resource_scope(|world, mut picture: Mut<Picture>| {
        let (ticks, clock) = (world.resource::<LastTicks>(), world.resource::<Clock>());
        picture.poses.clear();
        picture.poses.extend(ticks.before.iter().zip(&ticks.after).map(|(before, after)| before.toward(after, share)));
        picture.time = (clock.now() - (1.0 - share) * clock.dt).max(0.0);
        (picture.score, picture.last_goal) = (world.resource::<Score>().0, ticks.last_goal);
        picture.tasks_done = world.get_resource::<Attempt>().map(|attempt| attempt.done);
    });
}
