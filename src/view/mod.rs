//! Drawing. It shows a [`Picture`] on entities of its own, and never writes a body.

mod camera;
mod figures;
mod flock;
pub(crate) mod live;
mod mesh;
pub(crate) mod overlay;
mod pitch;

use std::sync::Arc;

use bevy::prelude::*;
pub(crate) use camera::View;
pub(crate) use figures::drawn_radius;
pub(crate) use mesh::egui_shape;

use crate::art::{Colour, Sketch};
use crate::drill::{Actor, DrillFile, ObstacleFile, Part, Pose, Task};
use crate::geometry::Obstacle;
use crate::sim::Pitch;
use crate::units::Seconds;

/// Everything that draws the [`Picture`]; fill that in before this.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Drawing;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Picture>().init_resource::<overlay::Overlays>();
    app.add_plugins((camera::plugin, pitch::plugin, figures::plugin, flock::plugin, live::plugin));
}

/// What is drawn over what, from the bottom. Within a layer, a higher order is on top.
#[derive(Clone, Copy, Debug)]
enum SortingLayer {
    /// Grass is order 0, and lines order 1.
    Terrain,
    /// Heat maps, routes and markers.
    Markers,
    /// Obstacles, zones and gates.
    Props,
    Shadows,
    Players,
    Ball,
    /// The nets, which the ball goes under.
    Overhead,
}

impl SortingLayer {
    fn z(self, order: u8) -> f32 {
        f32::from(self as u8 * 10 + order)
    }

    fn at(self, point: Vec2, order: u8) -> Transform {
        Transform::from_translation(point.extend(self.z(order)))
    }
}

/// What to show this frame, whether it comes from the simulation or from a replay.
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
    /// Painted on the grass, under the players.
    pub markers: Sketch,
}

/// The part of a picture that stays the same from frame to frame.
#[derive(Debug, Default)]
pub(crate) struct Stage {
    pub pitch: Pitch,
    pub obstacles: Vec<Obstacle>,
    pub tasks: Vec<Task>,
    pub cast: Vec<Actor>,
}

impl Stage {
    pub fn new(file: &DrillFile, cast: Vec<Actor>) -> Arc<Self> {
        let tasks = file.objective.iter().flat_map(|objective| objective.tasks.clone()).collect();
        Arc::new(Self {
            pitch: file.pitch,
            obstacles: file.obstacles.iter().map(ObstacleFile::build).collect(),
            tasks,
            cast,
        })
    }
}

impl Picture {
    /// The direction on the pitch that is up on the screen.
    pub fn up(&self) -> Vec2 {
        if self.turned { Vec2::NEG_Y } else { Vec2::Y }
    }

    fn ball(&self) -> Option<(&Actor, &Pose)> {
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
}

impl From<Colour> for Color {
    fn from(Colour([red, green, blue, alpha]): Colour) -> Self {
        Self::srgba_u8(red, green, blue, alpha)
    }
}
