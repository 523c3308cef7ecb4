//! How one try at an objective stands.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use crate::drill::file::{Drill, Measure, Medal, Objective, Task};
use crate::sim::Score;

/// How an attempt ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The time, count or lead that medals are given for. None if the attempt failed.
    pub result: Option<f32>,
    /// What the result earns.
    pub medal: Option<Medal>,
    /// Why it ended, as a sentence.
    pub reason: String,
}

#[derive(Resource, Clone, Debug, Default)]
pub(crate) struct Attempt {
    pub objective: Objective,
    /// How many tasks are done.
    pub done: usize,
    /// When the last was.
    pub done_at: Seconds,
    /// Through a run of tasks for everyone, each player goes at his own pace. This is the task that each is on.
    pub(super) own_tasks: HashMap<Entity, usize>,
    pub passes: u32,
    /// `passes` when the present task began, and when the clock started.
    pub passes_before: u32,
    pub(super) passes_unclocked: u32,
    /// None until a `StartClock` task starts it.
    pub clock_from: Option<Seconds>,
    /// Whether the ball is team A's to lose. It is not while they have yet to win it, or once they have scored.
    pub(super) has_ball_to_keep: bool,
    pub clicks: u32,
    pub outcome: Option<Outcome>,
    pub ended_at: Seconds,
    /// The files changed under it, so its result stands for neither version.
    pub spoiled: bool,
}

impl Attempt {
    pub(super) fn new(objective: Objective, drill: &Drill) -> Self {
        let has_ball_to_keep = match drill.first_on_the_ball() {
            Some(team) => team == Team::A,
            None => !objective.tasks.contains(&Task::WinBall),
        };
        let clock_from = (!objective.tasks.contains(&Task::StartClock)).then_some(0.0);
        Self { clock_from, has_ball_to_keep, objective, ..default() }
    }

    /// The tasks that are not done, the present one first.
    pub(super) fn tasks_left(&self) -> &[Task] {
        &self.objective.tasks[self.done..]
    }

    /// The result if it ended now.
    pub fn standing(&self, now: Seconds, score: Score) -> f32 {
        let now = if self.outcome.is_some() { self.ended_at } else { now };
        match self.objective.measure {
            // To the millisecond, so that a time equal to a medal's is not a rounding error over it.
            Measure::Time | Measure::Survival => (self.clock_from.map_or(0.0, |from| now - from) * 1e3).round() / 1e3,
            Measure::Passes => self.clock_from.map_or(0, |_| self.passes - self.passes_unclocked) as f32,
            Measure::Lead => score.0[0] as f32 - score.0[1] as f32,
        }
    }
}
