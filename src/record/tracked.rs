//! What a replay keeps about the tracking data that it was read from.

use serde::{Deserialize, Serialize};
use touchline_steering::units::Seconds;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tracked {
    /// What was taken for granted in reading it, a sentence each.
    pub assumed: Vec<String>,
    pub periods: Vec<Period>,
    /// The frames that begin a period or follow a gap, rising.
    pub cuts: Vec<usize>,
    /// In order.
    pub jumps: Vec<Jump>,
    /// What the file calls each of the cast.
    pub ids: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Period {
    pub number: u32,
    /// In the replay's time.
    pub start: Seconds,
    /// How much of the period had been played by then.
    pub played: Seconds,
    /// Whether team A attacks -x.
    pub reversed: bool,
}

/// A place in the cast, and a frame that this body cannot have run to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Jump(pub usize, pub usize);

impl Tracked {
    pub fn period_at(&self, time: Seconds) -> Option<&Period> {
        self.periods[..self.periods.partition_point(|period| period.start <= time + 1e-5)].last()
    }

    /// Whether this body jumps so often that its track also has many smaller faults, as from a broadcast.
    pub fn is_noisy(&self, body: usize) -> bool {
        const MANY: usize = 20;
        let first = self.jumps.partition_point(|jump| jump.0 < body);
        self.jumps.get(first + MANY).is_some_and(|jump| jump.0 == body)
    }

    pub(super) fn is_cut(&self, frame: usize) -> bool {
        self.cuts.binary_search(&frame).is_ok()
    }

    pub(super) fn is_jump(&self, body: usize, frame: usize) -> bool {
        self.jumps.binary_search(&Jump(body, frame)).is_ok()
    }

    pub(super) fn is_sound(&self) -> bool {
        let is_sound = |period: &Period| period.number > 0 && (0.0..1e6).contains(&period.played);
        self.cuts.is_sorted() && self.jumps.is_sorted() && self.periods.iter().all(is_sound)
    }
}
