//! What is to be shown, whether it comes from the simulation or from a replay.

use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::units::{Metres, Seconds};

use crate::art::Pixels;
use crate::drill::Pose;
use crate::drill::file::{Actor, AreaFile, DrillFile, Framing, ObstacleFile, Part, Scenery, Task};
use crate::sim::Pitch;

/// The least radii on screen: zoomed out, figures are larger than life so that facing reads at a glance.
const SMALLEST_PLAYER: Pixels = 12.0;
const SMALLEST_BALL: Pixels = 6.8;
/// How far outside a figure a click still picks it.
const GRACE: Pixels = 3.0;

#[derive(Resource, Debug, Default)]
pub(crate) struct Picture {
    pub stage: Arc<Stage>,
    /// In the order of the stage's cast.
    pub poses: Vec<Pose>,
    /// Of the best attempt, drawn faintly.
    pub ghosts: Vec<(Actor, Pose)>,
    pub time: Seconds,
    pub score: [u32; 2],
    /// None to show every task alike.
    pub tasks_done: Option<usize>,
    /// Where and when the last goal went in.
    pub last_goal: Option<(Vec2, Seconds)>,
    /// Whether the teams have changed ends, and the pitch is shown the other way round.
    pub turned: bool,
}

/// The part of a picture that stays the same from frame to frame.
#[derive(Debug, Default)]
pub(crate) struct Stage {
    pub pitch: Pitch,
    pub obstacles: Vec<ObstacleFile>,
    pub areas: Vec<AreaFile>,
    pub tasks: Vec<Task>,
    pub scenery: Vec<Scenery>,
    pub view: Framing,
    pub cast: Vec<Actor>,
}

impl Stage {
    pub fn new(file: &DrillFile, cast: Vec<Actor>) -> Arc<Self> {
        Arc::new(Self {
            pitch: file.pitch,
            obstacles: file.obstacles.clone(),
            areas: file.areas.clone(),
            tasks: file.tasks().to_vec(),
            scenery: file.scenery.clone(),
            view: file.view,
            cast,
        })
    }
}

impl Picture {
    /// The direction on the pitch that is up on the screen.
    pub fn up(&self) -> Vec2 {
        if self.turned { Vec2::NEG_Y } else { Vec2::Y }
    }

    pub fn ball(&self) -> Option<(&Actor, &Pose)> {
        let last = self.stage.cast.last().zip(self.poses.last());
        last.filter(|(actor, pose)| actor.part == Part::Ball && pose.is_present())
    }

    /// Each body that is present, with its place in the cast.
    pub fn bodies(&self) -> impl Iterator<Item = (usize, &Actor, &Pose)> {
        self.stage
            .cast
            .iter()
            .zip(&self.poses)
            .enumerate()
            .filter(|(_, (_, pose))| pose.is_present())
            .map(|(place, (actor, pose))| (place, actor, pose))
    }

    /// The same, but without walking through a flock.
    pub fn footballers(&self) -> impl Iterator<Item = (usize, &Actor, &Pose)> {
        self.bodies().take_while(|(_, actor, _)| actor.is_footballer())
    }

    /// The same as [`Self::body_at`] of players alone, so that the ball at his feet does not hide one.
    pub fn footballer_at(&self, point: Vec2, scale: f32) -> Option<&Actor> {
        let under = self
            .footballers()
            .filter(|(_, actor, pose)| pose.position.distance(point) < drawn_radius(actor, scale) + GRACE / scale);
        under.min_by_key(|(_, _, pose)| pose.position.distance(point).to_bits()).map(|(_, actor, _)| actor)
    }

    /// The player or ball drawn under `point`, with its place in the cast; the nearest if there are several.
    pub fn body_at(&self, point: Vec2, scale: f32) -> Option<(usize, &Actor)> {
        let reach = |actor: &Actor| drawn_radius(actor, scale) + GRACE / scale;
        let under = self
            .bodies()
            .filter(|(_, actor, pose)| actor.part != Part::Light && pose.position.distance(point) < reach(actor));
        let (place, actor, _) = under.min_by_key(|(_, _, pose)| pose.position.distance(point).to_bits())?;
        Some((place, actor))
    }
}

/// The radius at which a body is drawn, at `scale` points to the metre.
pub(crate) fn drawn_radius(actor: &Actor, scale: f32) -> Metres {
    match actor.part {
        Part::Ball => actor.radius.max(SMALLEST_BALL / scale),
        Part::Light => actor.radius.max(2.0 / scale),
        // Enlarged in proportion, so that a heavy player still looks it.
        Part::Player | Part::Keeper => {
            actor.radius.max((SMALLEST_PLAYER / scale * (actor.radius / 0.35).min(1.3)).min(actor.radius * 5.0))
        }
    }
}
