//! How one try at an objective stands.

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use crate::drill::file::{Measure, Medal, Objective, Task};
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
    pub passes: u32,
    /// `passes` when the present task began.
    pub passes_before: u32,
    /// None until a `StartClock` task starts it.
    pub clock_from: Option<Seconds>,
    pub clicks: u32,
    pub outcome: Option<Outcome>,
    pub ended_at: Seconds,
    /// The files changed under it, so its result stands for neither version.
    pub spoiled: bool,
}

impl Attempt {
    pub(super) fn new(objective: Objective) -> Self {
        Self { clock_from: (!objective.tasks.contains(&Task::StartClock)).then_some(0.0), objective, ..default() }
    }

    /// The result if it ended now.
    pub fn standing(&self, now: Seconds, score: Score) -> f32 {
        let now = if self.outcome.is_some() { self.ended_at } else { now };
        match self.objective.measure {
            // To the millisecond, so that a time equal to a medal's is not a rounding error over it.
            Measure::Time | Measure::Survival => (self.clock_from.map_or(0.0, |from| now - from) * 1e3).round() / 1e3,
            Measure::Passes => self.passes as f32,
            Measure::Lead => score.0[0] as f32 - score.0[1] as f32,
        }
    }
}
