//! The ball's path if nobody touches it, until it stops.

use bevy::math::Vec3;
use touchline_steering::units::Seconds;

use super::flight::Flight;
use crate::football::constants::BallConstants;

const STEP: Seconds = 0.06;
const STEPS: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct Forecast {
    made: Seconds,
    samples: Vec<Flight>,
}

impl Forecast {
    pub fn make(&mut self, mut ball: Flight, now: Seconds, constants: &BallConstants) {
        self.made = now;
        self.samples.clear();
        self.samples.push(ball);
        while self.samples.len() < STEPS && (ball.velocity != Vec3::ZERO || ball.is_airborne()) {
            let next = ball.after(STEP, constants);
            // Rolling over so long a step, the mean speed is a much better guide than the last.
            let behind = if ball.is_airborne() { Vec3::ZERO } else { (ball.velocity - next.velocity) * STEP * 0.33 };
            ball = Flight { position: next.position + behind, ..next };
            self.samples.push(ball);
        }
    }

    pub fn age(&self, now: Seconds) -> Seconds {
        if self.samples.is_empty() { f32::INFINITY } else { now - self.made }
    }

    /// The samples still to come, each with the time until it. The last is always among them.
    pub fn ahead(&self, now: Seconds) -> impl Iterator<Item = (Seconds, &Flight)> {
        let first = (((now - self.made) / STEP + 0.99) as usize).min(self.samples.len().saturating_sub(1));
        let start = (self.made - now + first as f32 * STEP).max(0.0);
        self.samples[first..].iter().enumerate().map(move |(step, ball)| (start + step as f32 * STEP, ball))
    }

    /// The ball about `time` from now.
    pub fn after(&self, now: Seconds, time: Seconds) -> Flight {
        let step = ((now + time - self.made) / STEP + 0.5) as usize;
        self.samples.get(step).copied().unwrap_or_else(|| self.end())
    }

    pub fn end(&self) -> Flight {
        self.samples.last().copied().unwrap_or_default()
    }
}
