//! Keeps a run as it happens, in bounded memory: when full, it keeps every other frame and so never loses the start.

use bevy::prelude::*;
use touchline_notation::inline;
use touchline_steering::units::Tick;

use super::replay::{Header, MOST_POSES, Replay};
use crate::drill::{Drill, Order, Orders, Pose, Simulation};
use crate::sim::{EventKind, TickEvents};

/// Of events, and of orders.
const MOST_NOTES: usize = 100_000;

/// Every body after a tick, in the order of the cast.
#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    pub tick: Tick,
    pub poses: &'a [Pose],
}

#[derive(Resource, Debug)]
pub(crate) struct Recorder {
    replay: Replay,
    most_poses: usize,
    /// Ticks between kept frames.
    stride: Tick,
    /// Whether the last frame is there only for being the latest, and goes when the next comes.
    provisional: bool,
}

impl Recorder {
    /// For the game: 48 MB, which is 29 minutes of eleven-a-side with every tick.
    #[cfg(feature = "window")]
    pub const MODEST: usize = 2_000_000;
    pub const GENEROUS: usize = MOST_POSES / 2;

    /// Starts from the simulation as it is now.
    pub fn of(simulation: &Simulation, most_poses: usize) -> Self {
        Self::begin(simulation.drill(), Frame { tick: simulation.tick(), poses: &simulation.poses() }, most_poses)
    }

    /// Call after each of the simulation's ticks.
    pub fn follow(&mut self, simulation: &mut Simulation) {
        let obeyed = std::mem::take(&mut simulation.world_mut().resource_mut::<Orders>().obeyed);
        let frame = Frame { tick: simulation.tick(), poses: &simulation.poses() };
        self.capture(frame, simulation.world().resource::<TickEvents>(), obeyed);
    }

    pub fn begin(drill: &Drill, first: Frame, most_poses: usize) -> Self {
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
        let mut recorder = Self { replay, most_poses, stride: 1, provisional: false };
        recorder.add_frame(first);
        recorder
    }

    /// Adds a tick, with the coach's orders that took effect on it.
    pub fn capture(&mut self, frame: Frame, events: &TickEvents, obeyed: Vec<(Tick, Order)>) {
        let header = &mut self.replay.header;
        // Contacts are the only events that can come in floods, so they give way first.
        let room = |kind: EventKind| if kind == EventKind::Contact { MOST_NOTES / 2 } else { MOST_NOTES };
        let kept = header.events.len();
        header.events.extend(events.iter().filter(|event| kept < room(event.kind)).cloned());
        for (tick, order) in obeyed.into_iter().take(MOST_NOTES.saturating_sub(header.orders.len())) {
            header.orders.push((tick, inline(&order)));
        }
        self.add_frame(frame);
    }

    /// Call after a reload. With other bodies or another tick rate, the recording starts again.
    #[cfg(feature = "window")]
    pub fn follow_reload(&mut self, drill: &Drill, now: Frame) {
        let fresh = Self::begin(drill, now, self.most_poses);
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

    fn add_frame(&mut self, Frame { tick, poses }: Frame) {
        let replay = &mut self.replay;
        let bodies = replay.header.cast.len();
        if self.provisional {
            replay.times.pop();
            replay.poses.truncate(replay.poses.len() - bodies);
        }
        if (replay.times.len() + 1) * bodies.max(1) > self.most_poses && replay.times.len() > 2 {
            replay.thin(2);
            self.stride *= 2;
        }
        let time = (tick as f64 / f64::from(replay.ground.tick_rate)) as f32;
        // Far into a very long run, two ticks can round to one time.
        let later = replay.times.last().is_none_or(|&last| time > last);
        if later {
            replay.times.push(time);
            replay.poses.extend_from_slice(poses);
            replay.poses.resize(replay.times.len() * bodies, Pose::ABSENT);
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

impl Replay {
    /// Runs `simulation` for `ticks`, or until it is over, and keeps what happens.
    pub fn record(simulation: &mut Simulation, ticks: Tick) -> Self {
        let mut recorder = Recorder::of(simulation, Recorder::GENEROUS);
        for _ in 0..ticks {
            if simulation.is_over() {
                break;
            }
            simulation.step();
            recorder.follow(simulation);
        }
        recorder.into_replay()
    }
}
