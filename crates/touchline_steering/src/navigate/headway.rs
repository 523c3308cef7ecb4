//! Whether an agent is getting anywhere, and what has been tried when he was not.

use bevy::math::Vec2;

use super::follow::{Leg, NEAR};
use super::outlook::Outlook;
use crate::agent::Agent;
use crate::units::{Fraction, Metres, Seconds};

/// Getting this much nearer than ever before is headway.
const GAIN: Metres = 0.3;
/// Below this share of his top speed he is crawling.
const CRAWL: Fraction = 0.25;
/// Left in peace on his goal for this long, he forgets his troubles.
const PEACE: Seconds = 5.0;

/// Times here are on his own clock, which runs slow for a ponderous body.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Headway {
    /// Where his route ends.
    pub end: Vec2,
    /// The least that has been left of the way since he last set out afresh, and the least ever.
    record: Option<Metres>,
    best: Option<Metres>,
    /// Since he beat `record`, or was helped.
    pub stalled: Seconds,
    /// Since he last made headway on his first journey to this goal.
    pub since_gain: Seconds,
    /// Since he was nearer than ever before on that journey, by a good stride. None if he has not been.
    pub since_best: Option<Seconds>,
    pub crawling: Seconds,
    /// How long he has been at rest there; zero while he is not.
    pub rested: Seconds,
    pub has_arrived_before: bool,
    /// How often, since he last got nearer than ever, he has been helped through, sent round, and back at it after
    /// giving up.
    pub setbacks: u32,
    pub detours: u32,
    pub retries: u32,
    /// How often he has been moved off his goal with no peace in between.
    pub evictions: u32,
    /// How often he has turned to another door.
    pub switches: u32,
}

/// How many times as long as the default body he takes to get anything done.
pub(super) fn slowness(agent: &Agent) -> f32 {
    let (own_length, to_top_speed) = (2.0 * agent.radius / agent.max_speed, agent.max_speed / agent.max_acceleration());
    (own_length / 0.3).max(to_top_speed / 1.5).max(1.0)
}

impl Headway {
    pub fn is_for(&self, end: Vec2, outlook: &Outlook) -> bool {
        self.end.distance_squared(end) <= (NEAR * outlook.scale).powi(2)
    }

    /// Counts `time`, in which he has been running `leg` or `resting` at its end.
    pub fn note(&mut self, leg: &Leg, resting: bool, time: Seconds, outlook: &Outlook) {
        let (agent, time) = (&outlook.agent, time / slowness(&outlook.agent));
        if !self.is_for(leg.end, outlook) || self.rested > PEACE {
            let has_arrived_before = self.is_for(leg.end, outlook);
            *self = Self { end: leg.end, has_arrived_before, ..Self::default() };
        }
        self.since_gain += time;
        self.since_best = self.since_best.map(|since| since + time);
        if resting {
            (self.record, self.stalled, self.crawling, self.has_arrived_before) = (None, 0.0, 0.0, true);
            self.rested += time;
            return;
        }
        self.evictions += u32::from(self.rested > 0.0);
        self.rested = 0.0;
        self.crawling = if agent.velocity.length() < CRAWL * agent.max_speed { self.crawling + time } else { 0.0 };
        self.stalled += time;
        let record = *self.record.get_or_insert(leg.remaining);
        if leg.remaining < record - (GAIN * outlook.scale).min(record / 2.0) {
            (self.record, self.stalled) = (Some(leg.remaining), 0.0);
            self.since_gain = if self.has_arrived_before { self.since_gain } else { 0.0 };
        }
        if leg.remaining < *self.best.get_or_insert(leg.remaining) - 4.0 * agent.radius {
            (self.best, self.setbacks, self.detours, self.retries) = (Some(leg.remaining), 0, 0, 0);
            self.since_best = if self.has_arrived_before { self.since_best } else { Some(0.0) };
        }
    }

    /// Measures from wherever he is next, since he has been sent aside or by another way.
    pub fn set_out_afresh(&mut self) {
        (self.record, self.stalled, self.crawling) = (None, 0.0, 0.0);
    }
}
