//! Reading the scene's bodies back, in the order of the cast.

use bevy::prelude::*;
use touchline_steering::agent::Status;
use touchline_steering::geometry::wrap_angle;
use touchline_steering::plugin::{Elevation, Heading, LightAgents, Velocity};
use touchline_steering::units::{Metres, Radians};

use super::scene::Scene;

/// A body at one tick.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Pose {
    /// Where it is. Not finite for a body that is absent.
    pub position: Vec2,
    /// How it is moving.
    pub velocity: Vec2,
    /// Which way it faces.
    pub heading: Radians,
    /// How far it is off the grass.
    pub height: Metres,
}

/// Two absent bodies are equal, though their positions are not numbers.
impl PartialEq for Pose {
    fn eq(&self, other: &Self) -> bool {
        let state =
            |pose: &Self| pose.is_present().then_some((pose.position, pose.velocity, pose.heading, pose.height));
        state(self) == state(other)
    }
}

impl Pose {
    pub(crate) const ABSENT: Self = Self { position: Vec2::NAN, velocity: Vec2::ZERO, heading: 0.0, height: 0.0 };

    /// False for a player who has been removed, or whom tracking has lost.
    pub fn is_present(&self) -> bool {
        self.position.is_finite()
    }

    /// The pose `share` of the way to `next`.
    pub(crate) fn toward(&self, next: &Self, share: f32) -> Self {
        if !self.is_present() || !next.is_present() {
            return if share < 0.5 { *self } else { *next };
        }
        Self {
            position: self.position.lerp(next.position, share),
            velocity: self.velocity.lerp(next.velocity, share),
            heading: self.heading + wrap_angle(next.heading - self.heading) * share,
            height: self.height + (next.height - self.height) * share,
        }
    }
}

/// Fills `poses` with every body of the scene, in the order of the cast.
pub(crate) fn poses(world: &World, poses: &mut Vec<Pose>) {
    let scene = world.resource::<Scene>();
    let pose = |entity: &Entity| {
        let body = world.get_entity(*entity).ok()?;
        let (position, velocity) = (body.get::<Transform>()?.translation.truncate(), body.get::<Velocity>()?.linear);
        let heading = body
            .get::<Heading>()
            .map_or_else(|| if velocity == Vec2::ZERO { 0.0 } else { velocity.to_angle() }, |heading| heading.angle);
        Some(Pose { position, velocity, heading, height: body.get::<Elevation>()?.height })
    };
    poses.clear();
    poses.extend(scene.players.iter().map(|player| pose(player).unwrap_or(Pose::ABSENT)));
    for (&entity, file) in scene.flocks.iter().zip(&scene.drill.file().flocks) {
        let first = poses.len();
        poses.resize(first + file.count, Pose::ABSENT);
        for member in world.get::<LightAgents>(entity).iter().flat_map(|flock| flock.members()) {
            poses[first + member.number as usize] =
                Pose { position: member.position, velocity: member.velocity, heading: member.heading, height: 0.0 };
        }
    }
    poses.extend(scene.ball.iter().map(|ball| pose(ball).unwrap_or(Pose::ABSENT)));
}

/// How each body's journey stands, in the order of the cast. The ball, last, is left out.
pub(crate) fn statuses(world: &World) -> Vec<Option<Status>> {
    let scene = world.resource::<Scene>();
    let mut all: Vec<Option<Status>> = scene.players.iter().map(|&player| world.get(player).copied()).collect();
    for (&entity, file) in scene.flocks.iter().zip(&scene.drill.file().flocks) {
        let first = all.len();
        all.resize(first + file.count, None);
        for member in world.get::<LightAgents>(entity).iter().flat_map(|flock| flock.members()) {
            all[first + member.number as usize] = member.status();
        }
    }
    all
}
