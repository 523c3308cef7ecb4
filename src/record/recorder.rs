//! Keeps a run as it happens, in bounded memory: when full, it keeps every other frame and so never loses the start.

use bevy::prelude::*;

use super::replay::{Header, MOST_POSES, Replay};
use crate::drill::{Orders, Pose, Scene, poses};
use crate::notation::inline;
use crate::sim::{Clock, EventKind, TickEvents};
use crate::units::Tick;

/// Of events, and of orders.
const MOST_NOTES: usize = 100_000;

#[derive(Resource, Debug)]
pub(crate) struct Recorder {
    replay: Replay,
    most_poses: usize,
    /// Ticks between kept frames.
    stride: Tick,
    /// Whether the last frame is there only for being the latest, and goes when the next comes.
    provisional: bool,
    scratch: Vec<Pose>,
}

impl Recorder {
    /// For the game: 48 MB, which is 29 minutes of eleven-a-side with every tick.
    #[cfg(feature = "window")]
    pub const MODEST: usize = 2_000_000;
    pub const GENEROUS: usize = MOST_POSES / 2;

    /// Starts from the scene as it is now.
    pub fn begin(world: &World, most_poses: usize) -> Self {
        let drill = &world.resource::<Scene>().drill;
        let uses = drill.0.uses.iter().map(|((kind, name), used)| {
            (format!("{kind}/{name}.ron").trim_start_matches('/').to_owned(), used.text.clone())
        });
        let header = Header {
            title: drill.name(),
            drill: drill.0.source.text.clone(),
            uses: uses.collect(),
            cast: drill.cast(),
            ..default()
        };
        let replay = Replay { header, ground: drill.file().clone(), times: Vec::new(), poses: Vec::new() };
        let mut recorder = Self { replay, most_poses, stride: 1, provisional: false, scratch: Vec::new() };
        recorder.add_frame(world);
        recorder
    }

    /// Call after each tick.
    pub fn capture(&mut self, world: &mut World) {
        let header = &mut self.replay.header;
        // Contacts are the only events that can come in floods, so they give way first.
        let events = world.resource::<TickEvents>().iter();
        let room = |kind: EventKind| if kind == EventKind::Contact { MOST_NOTES / 2 } else { MOST_NOTES };
        let kept = header.events.len();
        header.events.extend(events.filter(|event| kept < room(event.kind)).cloned());
        for (tick, order) in
            world.resource_mut::<Orders>().obeyed.drain(..).take(MOST_NOTES.saturating_sub(header.orders.len()))
        {
            header.orders.push((tick, inline(&order)));
        }
        self.add_frame(world);
    }

    /// Call after a reload. With other bodies or another tick rate, the recording starts again.
    #[cfg(feature = "window")]
    pub fn follow_reload(&mut self, world: &World) {
        let fresh = Self::begin(world, self.most_poses);
        let names = |replay: &Replay| {
            replay.header.cast.iter().map(|actor| (actor.name.clone(), actor.team)).collect::<Vec<_>>()
        };
        if names(&fresh.replay) != names(&self.replay) || fresh.replay.ground.tick_rate != self.replay.ground.tick_rate
        {
            *self = fresh;
        } else {
            let (Replay { header, ground, .. }, own) = (fresh.replay, &mut self.replay);
            (own.header.drill, own.header.uses, own.header.cast, own.ground) =
                (header.drill, header.uses, header.cast, ground);
        }
    }

    fn add_frame(&mut self, world: &World) {
        let (tick, replay) = (world.resource::<Clock>().tick, &mut self.replay);
        let bodies = replay.header.cast.len();
        if self.provisional {
            replay.times.pop();
            replay.poses.truncate(replay.poses.len() - bodies);
        }
        if (replay.times.len() + 1) * bodies.max(1) > self.most_poses && replay.times.len() > 2 {
            replay.thin(2);
            self.stride *= 2;
        }
        poses(world, &mut self.scratch);
        self.scratch.resize(bodies, Pose::ABSENT);
        let time = (tick as f64 / f64::from(replay.ground.tick_rate)) as f32;
        // Far into a very long run, two ticks can round to one time.
        let later = replay.times.last().is_none_or(|&last| time > last);
        if later {
            replay.times.push(time);
            replay.poses.extend_from_slice(&self.scratch);
        }
        self.provisional = later && !tick.is_multiple_of(self.stride);
    }

    #[cfg(feature = "window")]
    pub fn replay(&self) -> &Replay {
        &self.replay
    }

    pub fn into_replay(self) -> Replay {
        self.replay
    }
}
