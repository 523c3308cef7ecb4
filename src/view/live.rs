//! The running simulation as a picture: the last two ticks, and the moment between them that the frame falls on.

use bevy::prelude::*;
use touchline_steering::plugin::{Clock, TickSet};
use touchline_steering::units::{Fraction, Seconds};

use super::picture::{Picture, Stage};
use crate::drill::play::poses;
use crate::drill::{Drill, Pose};
use crate::sim::{EventKind, TickEvents};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LastTicks>().add_systems(FixedUpdate, remember_tick.in_set(TickSet::Record));
}

#[derive(Resource, Default)]
pub(crate) struct LastTicks {
    before: Vec<Pose>,
    after: Vec<Pose>,
    last_goal: Option<(Vec2, Seconds)>,
}

impl LastTicks {
    /// A scene that has just been put up, with no tick before it.
    pub fn still(poses: Vec<Pose>) -> Self {
        Self { before: poses.clone(), after: poses, last_goal: None }
    }

    pub fn now(&self) -> &[Pose] {
        &self.after
    }

    /// A new picture of `drill`, as the last tick left it.
    pub fn picture(&self, drill: &Drill) -> Picture {
        Picture { stage: Stage::new(drill.file(), drill.cast()), poses: self.after.clone(), ..default() }
    }

    /// Poses everyone `share` of the way from the tick before last to the last.
    pub fn show(&self, picture: &mut Picture, share: Fraction, clock: &Clock) {
        picture.poses.clear();
        picture.poses.extend(self.before.iter().zip(&self.after).map(|(before, after)| before.toward(after, share)));
        picture.time = (clock.now() - (1.0 - share) * clock.dt).max(0.0);
        picture.last_goal = self.last_goal;
    }
}

pub(crate) fn remember_tick(world: &mut World) {
    world.resource_scope(|world, mut ticks: Mut<LastTicks>| {
        let LastTicks { before, after, last_goal } = &mut *ticks;
        std::mem::swap(before, after);
        poses(world, after);
        let goal = world.resource::<TickEvents>().iter().find(|event| event.kind == EventKind::Goal);
        *last_goal = goal.map(|goal| (goal.at, world.resource::<Clock>().now())).or(*last_goal);
    });
}
