//! What is to be shown, whether it comes from the simulation or from a replay.

use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use super::spacing::{Outline, keep_apart};
use super::stage::Stage;
use crate::art::Pixels;
use crate::drill::Pose;
use crate::drill::file::{Actor, Part};
use crate::record::Replay;
use crate::sim::EventKind;

/// The least sizes on screen: zoomed out, figures are larger than life so that they read at a glance.
const SMALLEST_PLAYER: Pixels = 15.0;
const SMALLEST_BALL: Pixels = 5.5;
/// Half a player's height on the screen, in radii of his body.
const STATURE: f32 = 2.55;
/// With more players than this, they are counters and not figures.
const MOST_FIGURES: usize = 120;
/// How long anything that happens goes on showing.
const MEMORY: Seconds = 5.0;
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
    /// Of the last few seconds, in order.
    pub happenings: Vec<Happening>,
    /// Where each footballer is drawn, in the order of the cast.
    pub outlines: Vec<Outline>,
    /// Whether the teams have changed ends, and the pitch is shown the other way round.
    pub turned: bool,
}

/// An event, with its players as places in the cast.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Happening {
    pub kind: EventKind,
    pub who: Option<usize>,
    pub other: Option<usize>,
    pub at: Vec2,
    pub time: Seconds,
    /// How fast `who` was going.
    pub speed: MetresPerSecond,
}

impl Picture {
    /// Everything about it as `replay` has it at `time`, but for its stage.
    pub fn show_replay(&mut self, replay: &Replay, time: Seconds) {
        (self.poses, self.time, self.score) = (replay.poses_at(time), time, replay.score_at(time));
        self.turned = replay.has_changed_ends(time);
        self.tasks_done = Some(replay.events_until(time, EventKind::Task).count());
        self.recall(replay);
    }

    /// Takes in what had just happened at the picture's time.
    pub fn recall(&mut self, replay: &Replay) {
        const MOST: usize = 200;
        let (past, now) = (replay.past(self.time), self.time);
        let recent = past.iter().rev().take(MOST).take_while(|event| replay.time_of(event) > now - MEMORY);
        let footballer = |name: &str| self.stage.cast.iter().take(MOST_FIGURES).position(|actor| actor.name == name);
        let happenings = recent.filter(|event| event.kind != EventKind::Contact).map(|event| {
            let (who, time) = (footballer(&event.who), replay.time_of(event));
            let pose = who.and_then(|who| replay.frame(replay.frame_at(time)).get(who));
            let (other, speed) =
                (event.other.as_deref().and_then(footballer), pose.map_or(0.0, |pose| pose.velocity.length()));
            Happening { kind: event.kind, who, other, at: event.at, time, speed }
        });
        self.happenings = happenings.collect();
        self.happenings.reverse();
    }

    pub fn last_goal(&self) -> Option<&Happening> {
        self.happenings.iter().rfind(|happening| happening.kind == EventKind::Goal)
    }

    pub fn is_crowded(&self) -> bool {
        self.stage.cast.get(MOST_FIGURES).is_some_and(Actor::is_footballer)
    }

    /// Decides where each figure is drawn, at `scale` points to the metre.
    pub fn space_out(&mut self, scale: f32) {
        let outline = |(actor, pose): (&Actor, &Pose)| match self.is_crowded() {
            true => Outline { centre: pose.position, size: actor.radius },
            false => Outline::standing(pose.position, drawn_radius(actor, scale), self.up()),
        };
        let footballers = self.stage.cast.iter().zip(&self.poses).take_while(|(actor, _)| actor.is_footballer());
        self.outlines = footballers.map(outline).collect();
        if !self.is_crowded() {
            keep_apart(&mut self.outlines);
        }
    }

    /// How far above its shadow, which marks its true place, a thing at this height is drawn.
    pub fn lift(&self, height: Metres) -> Vec2 {
        self.up() * height * 0.5
    }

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
        self.nearest_under(point, scale, self.footballers()).map(|(_, actor)| actor)
    }

    /// The player or ball drawn under `point`, with its place in the cast; the nearest if there are several.
    pub fn body_at(&self, point: Vec2, scale: f32) -> Option<(usize, &Actor)> {
        self.nearest_under(point, scale, self.bodies().filter(|(_, actor, _)| actor.part != Part::Light))
    }

    fn nearest_under<'a>(
        &self,
        point: Vec2,
        scale: f32,
        bodies: impl Iterator<Item = (usize, &'a Actor, &'a Pose)>,
    ) -> Option<(usize, &'a Actor)> {
        let is_under = |&(place, actor, pose): &(usize, &Actor, &Pose)| {
            let size = drawn_radius(actor, scale);
            let on_figure = |outline: &Outline| outline.reach_to(point).length() < outline.size + GRACE / scale;
            // The ball is small, and the grass at a player's feet is his too.
            let reach = if actor.part == Part::Ball { size * 1.4 } else { size * 0.6 };
            self.outlines.get(place).is_some_and(on_figure) || pose.position.distance(point) < reach + GRACE / scale
        };
        let nearest = bodies.filter(is_under).min_by_key(|(_, _, pose)| pose.position.distance(point).to_bits());
        nearest.map(|(place, actor, _)| (place, actor))
    }
}

/// The radius at which a body is drawn, at `scale` points to the metre. Of a footballer it is half his height.
pub(crate) fn drawn_radius(actor: &Actor, scale: f32) -> Metres {
    match actor.part {
        Part::Ball => (actor.radius * 2.4).max(SMALLEST_BALL / scale),
        Part::Light => actor.radius.max(2.0 / scale),
        // Enlarged in proportion, so that a heavy player still looks it.
        Part::Player | Part::Keeper => {
            let build = (actor.radius / 0.35).sqrt().min(1.3);
            (0.35 * build * STATURE).max((SMALLEST_PLAYER / scale * build).min(actor.radius * 6.0)).max(actor.radius)
        }
    }
}
