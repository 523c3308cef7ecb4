//! A play as it happened. It keeps positions as well as orders, so it shows the same whatever the simulation becomes.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use touchline_notation::{FileError, composed};
use touchline_steering::agent::Team;
use touchline_steering::units::{Seconds, Tick};

use super::tracked::Tracked;
use crate::drill::file::{Actor, DrillFile, Task};
use crate::drill::{Medal, Order, Pose};
use crate::files::MEBIBYTE;
use crate::notation;
use crate::sim::{EventKind, PitchEvent};

/// A whole match of tracking at 25 Hz is 130 to 600 MiB, and 4 million positions.
pub(crate) const LARGEST_FILE: u64 = 1024 * MEBIBYTE;
pub(crate) const MOST_POSES: usize = 16_000_000;

/// A recorded run, or imported tracking data.
#[derive(Clone, Debug, PartialEq)]
pub struct Replay {
    pub(crate) header: Header,
    /// `header.drill`, decoded for its pitch, obstacles and tasks.
    pub(crate) ground: DrillFile,
    /// Of each frame, rising.
    pub(crate) times: Vec<Seconds>,
    /// A frame after another, each in the order of the cast.
    pub(super) poses: Vec<Pose>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub title: String,
    /// The drill's text, and that of each file it used.
    pub drill: String,
    pub uses: BTreeMap<String, String>,
    pub cast: Vec<Actor>,
    pub events: Vec<PitchEvent>,
    /// The coach's orders as a drill would write them, each with the tick it first affected.
    pub orders: Vec<(Tick, String)>,
    /// Set if it is kept as a best result.
    pub best: Option<Best>,
    /// Set if it was read from tracking data.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tracked: Option<Tracked>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Best {
    pub fingerprint: u64,
    pub result: f32,
    pub medal: Option<Medal>,
}

impl Replay {
    /// The time of the last frame.
    pub fn duration(&self) -> Seconds {
        self.times.last().copied().unwrap_or(0.0)
    }

    /// What happened.
    pub fn events(&self) -> &[PitchEvent] {
        &self.header.events
    }

    /// The coach's orders, each with the tick that it first affected.
    pub fn orders(&self) -> impl Iterator<Item = (Tick, Order)> {
        self.header.orders.iter().filter_map(|(tick, order)| Some((*tick, order.parse().ok()?)))
    }

    /// Every body that is present at `time`, by name.
    pub fn bodies(&self, time: Seconds) -> impl Iterator<Item = (&str, Pose)> {
        self.header
            .cast
            .iter()
            .map(|actor| actor.name.as_str())
            .zip(self.poses_at(time))
            .filter(|(_, pose)| pose.is_present())
    }

    /// The body of this name at `time`.
    pub fn body(&self, name: &str, time: Seconds) -> Option<Pose> {
        self.bodies(time).find(|(own, _)| composed(own) == composed(name)).map(|(_, pose)| pose)
    }

    pub(crate) fn new(label: &str, header: Header, times: Vec<Seconds>, poses: Vec<Pose>) -> Result<Self, FileError> {
        let ground = notation::parse(&format!("{label} (its drill)"), &header.drill)?.decode()?;
        Ok(Self { header, ground, times, poses })
    }

    pub(crate) fn frame(&self, index: usize) -> &[Pose] {
        let bodies = self.header.cast.len();
        &self.poses[index * bodies..(index + 1) * bodies]
    }

    /// The last frame at or before `time`.
    pub(crate) fn frame_at(&self, time: Seconds) -> usize {
        self.times.partition_point(|&own| own <= time + 1e-5).saturating_sub(1)
    }

    pub(crate) fn poses_at(&self, time: Seconds) -> Vec<Pose> {
        let index = self.frame_at(time);
        match self.times.get(index + 1).filter(|_| time > self.times[index] + 1e-5 && !self.is_cut(index + 1)) {
            Some(next) => {
                let share = (time - self.times[index]) / (next - self.times[index]);
                self.frame(index).iter().zip(self.frame(index + 1)).map(|(from, to)| from.toward(to, share)).collect()
            }
            None => self.frame(index).to_vec(),
        }
    }

    /// Whether `frame` begins a period or follows a gap.
    pub(crate) fn is_cut(&self, frame: usize) -> bool {
        self.header.tracked.as_ref().is_some_and(|tracked| tracked.is_cut(frame))
    }

    /// Whether the body at this place in the cast ran to where it is in `frame` from where it was in the one before.
    pub(crate) fn is_step(&self, body: usize, frame: usize) -> bool {
        let is_seen = |frame: usize| self.frame(frame)[body].is_present();
        let is_broken = |tracked: &Tracked| tracked.is_cut(frame) || tracked.is_jump(body, frame);
        frame > 0 && is_seen(frame - 1) && is_seen(frame) && !self.header.tracked.as_ref().is_some_and(is_broken)
    }

    /// Whether team A attacks -x at `time`, which only in tracking data it may.
    pub(crate) fn is_reversed(&self, time: Seconds) -> bool {
        self.header.tracked.as_ref().and_then(|tracked| tracked.period_at(time)).is_some_and(|period| period.reversed)
    }

    /// What was assumed in reading it, if it is tracking data.
    pub(crate) fn assumed(&self) -> &[String] {
        self.header.tracked.as_ref().map_or(&[], |tracked| &tracked.assumed)
    }

    pub(crate) fn place_of(&self, name: &str) -> Option<usize> {
        self.header.cast.iter().position(|actor| actor.name == name)
    }

    pub(crate) fn time_of(&self, event: &PitchEvent) -> Seconds {
        event.tick as f32 / self.ground.tick_rate as f32
    }

    pub(crate) fn events_until(&self, time: Seconds, kind: EventKind) -> impl Iterator<Item = &PitchEvent> {
        self.events().iter().filter(move |event| event.kind == kind && self.time_of(event) <= time + 1e-5)
    }

    pub(crate) fn score_at(&self, time: Seconds) -> [u32; 2] {
        [Team::A, Team::B].map(|team| {
            let goals = self.events_until(time, EventKind::Goal).filter(|goal| goal.at.x * team.attack() > 0.0);
            self.ground.opening_score()[team as usize].saturating_add(goals.count() as u32)
        })
    }

    #[cfg(feature = "window")]
    pub(crate) fn is_own_goal(&self, goal: &PitchEvent) -> bool {
        let scorer = goal.other.as_ref().and_then(|name| self.place_of(name));
        scorer.is_some_and(|scorer| goal.at.x * self.header.cast[scorer].team.attack() < 0.0)
    }

    /// The stoppage that `time` falls in, from the whistle to the kick or the end of the recording.
    pub(crate) fn stoppage_at(&self, time: Seconds) -> Option<std::ops::Range<Seconds>> {
        use EventKind::{Clearance, Corner, FreeKick, FullTime, GoalKick, KickOff, Pass, Penalty, Shot, ThrowIn};
        let is_award =
            |event: &PitchEvent| matches!(event.kind, KickOff | ThrowIn | GoalKick | Corner | FreeKick | Penalty);
        let is_end = |event: &PitchEvent| matches!(event.kind, Pass | Shot | Clearance | FullTime);
        let (past, coming) = self.events().split_at(self.events().partition_point(|event| self.time_of(event) <= time));
        let award = past.iter().rev().find(|event| is_award(event) || is_end(event)).filter(|event| is_award(event))?;
        let end = coming.iter().find(|event| is_end(event)).map_or(self.duration(), |event| self.time_of(event));
        Some(self.time_of(award)..end)
    }

    /// Whether the teams are playing the other way round at `time`, as the window shows it.
    #[cfg(feature = "window")]
    pub(crate) fn has_changed_ends(&self, time: Seconds) -> bool {
        let earlier = self.ground.rules.map_or(0, |rules| rules.half_at(self.ground.opening_clock()) - 1);
        (earlier as usize + self.events_until(time, EventKind::HalfTime).count()) % 2 == 1
    }

    pub(crate) fn tasks(&self) -> &[Task] {
        self.ground.tasks()
    }

    /// Only the frames of `span`, at their own times.
    #[cfg(feature = "window")]
    pub(crate) fn excerpt(&self, span: &std::ops::Range<Seconds>) -> Self {
        let frames = self.frame_at(span.start)..=self.frame_at(span.end);
        let poses = frames.clone().flat_map(|frame| self.frame(frame)).copied().collect();
        Self { header: self.header.clone(), ground: self.ground.clone(), times: self.times[frames].to_vec(), poses }
    }

    /// Keeps every `nth` frame, and the last.
    pub(super) fn thin(&mut self, nth: usize) {
        let (bodies, last) = (self.header.cast.len(), self.times.len() - 1);
        let mut kept = 0;
        for index in (0..=last).filter(|index| index % nth == 0 || *index == last) {
            self.times[kept] = self.times[index];
            self.poses.copy_within(index * bodies..(index + 1) * bodies, kept * bodies);
            kept += 1;
        }
        self.times.truncate(kept);
        self.poses.truncate(kept * bodies);
    }
}
