//! Drawing agents between ticks, so that they move on every frame.
//!
//! The true place is put back before each tick. What the game does to a `Transform` in between is kept.

use bevy::prelude::*;

use super::components::Steer;
use super::limits::Radius;
use super::motion::{Glide, Pose};
use super::velocity::Velocity;

/// Leaves an agent's `Transform` where the last tick put it, for a game that has its own interpolation.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
pub struct Unsmoothed;

type Smoothed = (With<Steer>, Without<Unsmoothed>);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedFirst, put_back).add_systems(FixedLast, note_arrival);
    let after_ticks = RunFixedMainLoopSystems::AfterFixedMainLoop;
    app.add_systems(RunFixedMainLoop, draw_between.in_set(after_ticks));
    // One who is smoothed again must not glide from where he was when it stopped.
    app.add_observer(forget::<Steer>).add_observer(forget::<Unsmoothed>);
}

fn pose_of(transform: &Transform) -> Pose {
    Pose { at: transform.translation.truncate(), rotation: transform.rotation }
}

fn strike(transform: &mut Mut<Transform>, pose: Pose) {
    let translation = pose.at.extend(transform.translation.z);
    transform.set_if_neq(Transform { translation, rotation: pose.rotation, ..**transform });
}

impl Glide {
    /// Takes in whatever the game has done to the `Transform`. A nudge adds to the glide; a jump ends it.
    fn follow(&mut self, now: Pose, Radius(radius): Radius) {
        let left = self.shown.unwrap_or(self.to);
        let nudge = now.at - left.at;
        if nudge.length() <= radius {
            self.from.at += nudge;
            self.to.at = if self.shown.is_some() { self.to.at + nudge } else { now.at };
        } else {
            (self.from.at, self.to.at) = (now.at, now.at);
        }
        if now.rotation != left.rotation {
            (self.from.rotation, self.to.rotation) = (now.rotation, now.rotation);
        }
    }
}

fn put_back(mut agents: Query<(&mut Transform, &mut Glide, &Radius), Smoothed>) {
    for (mut transform, mut glide, &radius) in &mut agents {
        glide.follow(pose_of(&transform), radius);
        strike(&mut transform, glide.to);
        (glide.from, glide.shown) = (glide.to, None);
    }
}

fn note_arrival(time: Res<Time<Fixed>>, mut agents: Query<(&Transform, &mut Glide, &Radius, &Velocity), Smoothed>) {
    for (transform, mut glide, radius, velocity) in &mut agents {
        glide.to = pose_of(transform);
        let could_run = radius.0 + 2.0 * velocity.linear.length() * time.timestep().as_secs_f32();
        let has_run = glide.from.at.distance(glide.to.at) <= could_run;
        if !has_run || glide.is_added() {
            glide.from = glide.to;
        }
    }
}

fn draw_between(time: Res<Time<Fixed>>, mut agents: Query<(&mut Transform, &mut Glide, &Radius), Smoothed>) {
    let share = time.overstep_fraction();
    for (mut transform, mut glide, &radius) in agents.iter_mut().filter(|(_, glide, _)| glide.from != glide.to) {
        glide.follow(pose_of(&transform), radius);
        let Glide { from, to, .. } = *glide;
        let rotation = if from.rotation == to.rotation { to.rotation } else { from.rotation.slerp(to.rotation, share) };
        let between = Pose { at: from.at + (to.at - from.at) * share, rotation };
        strike(&mut transform, between);
        glide.shown = Some(between);
    }
}

fn forget<C: Component>(removed: On<Remove, C>, mut glides: Query<&mut Glide>) {
    if let Ok(mut glide) = glides.get_mut(removed.entity) {
        *glide = Glide::default();
    }
}
