//! Putting a drill on the pitch, and telling everything that keeps something about the last one.

use bevy::prelude::*;

use crate::drill::play::poses;
use crate::drill::{self, Drill};
use crate::view::LastTicks;

/// The scene is a drill at tick 0.
#[derive(Event, Debug)]
pub(crate) struct Staged;

/// The scene has taken up a changed drill.
#[derive(Event, Debug)]
pub(crate) struct Reloaded;

pub(super) fn begin(world: &mut World, drill: &Drill) {
    drill::start(world, drill);
    hold_still(world);
    world.trigger(Staged);
}

pub(super) fn reload(world: &mut World, drill: &Drill) {
    drill::reload(world, drill);
    hold_still(world);
    world.trigger(Reloaded);
}

fn hold_still(world: &mut World) {
    let mut now = Vec::new();
    poses(world, &mut now);
    world.insert_resource(LastTicks::still(now));
}
