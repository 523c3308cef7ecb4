//! When an agent makes his slower decisions.

use crate::units::Seconds;

/// How often a runner looks round for a better lane. The guard against contact runs on every tick.
pub(super) const GLANCE: Seconds = 0.16;

/// Agents take turns, which spreads the work and breaks ties.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Glances {
    /// Ticks until the next.
    wait: Option<u32>,
}

impl Glances {
    /// Counts a tick, and says whether it is one for looking round.
    pub fn is_due(&mut self, me: Option<usize>, dt: Seconds) -> bool {
        let period = Self::period(dt);
        let due = self.wait.is_none_or(|wait| wait == 0);
        self.wait = Some(match self.wait {
            None => me.unwrap_or(0) as u32 % period,
            Some(wait) => wait.checked_sub(1).unwrap_or(period - 1),
        });
        due
    }

    /// The time from one to the next.
    pub fn interval(dt: Seconds) -> Seconds {
        Self::period(dt) as f32 * dt
    }

    fn period(dt: Seconds) -> u32 {
        ((GLANCE / dt + 0.5) as u32).max(1)
    }
}
