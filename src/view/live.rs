//! The running simulation as a picture: the last two ticks, and the moment between them that the frame falls on.

use bevy::prelude::*;
use touchline_steering::plugin::{Clock, TickSet};
use touchline_steering::units::Fraction;

use super::picture::Picture;
use super::stage::Stage;
use crate::drill::play::poses;
use crate::drill::{Drill, Pose};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LastTicks>().add_systems(FixedUpdate, remember_tick.in_set(TickSet::Record));
}

#[derive(Resource, Default)]
pub(crate) struct LastTicks {
    before: Vec<Pose>,
    after: Vec<Pose>,
}

impl LastTicks {
    /// A scene that has just been put up, with no tick before it.
    pub fn still(poses: Vec<Pose>) -> Self {
        Self { before: poses.clone(), after: poses }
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
    }
}

pub(crate) fn remember_tick(world: &mut World) {
    world.resource_scope(|world, mut ticks: Mut<LastTicks>| {
        let LastTicks { before, after } = &mut *ticks;
        std::mem::swap(before, after);
        poses(world, after);
    });
}
