//! How the ball rolls, flies and bounces, and where it is going.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};

use super::constants::BallConstants;
use crate::steering::projectile::{GRAVITY, fly, landing};
use crate::units::{Metres, MetresPerSecond, Seconds};

const FORECAST_STEP: Seconds = 0.1;
const FORECAST_STEPS: usize = 60;

/// The ball at a moment. `z` is the height of its lowest point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Flight {
    pub position: Vec3,
    pub velocity: Vec3,
}

impl Flight {
    pub fn spot(&self) -> Vec2 {
        self.position.xy()
    }

    pub fn is_airborne(&self) -> bool {
        self.position.z > 0.0 || self.velocity.z > 0.0
    }

    /// The ball `dt` later, if nothing but grass and gravity acts on it.
    pub fn after(self, dt: Seconds, ball: &BallConstants) -> Self {
        if !self.is_airborne() {
            let (direction, speed) = self.velocity.xy().normalize_and_length();
            // Taking the drag at the new speed keeps a long step from reversing the ball.
            let speed = ((speed - ball.rolling_slowing * dt) / (1.0 + ball.rolling_drag * speed * dt)).max(0.0);
            let velocity = (direction * speed).extend(0.0);
            return Self { position: self.position + velocity * dt, velocity };
        }
        let (position, velocity) = fly(self.position, self.velocity, dt);
        if position.z > 0.0 {
            return Self { position, velocity };
        }
        let falling = landing(self.position, self.velocity, 0.0).map_or(0.0, |(_, time)| time.min(dt));
        let rising = (GRAVITY * falling - self.velocity.z) * ball.bounce;
        let (up, climb) = fly(Vec3::ZERO, Vec3::Z * rising, dt - falling);
        let (height, climb) = if rising > ball.least_bounce_speed && up.z > 0.0 { (up.z, climb.z) } else { (0.0, 0.0) };
        // Friction takes speed in proportion to how hard the ball hit, so a skimming shot keeps its pace.
        let (direction, speed) = velocity.xy().normalize_and_length();
        let kept = (speed * ball.skid_share).max(speed - rising);
        Self { position: position.with_z(height), velocity: (direction * kept).extend(climb) }
    }
}

impl BallConstants {
    /// The speed that a rolling ball needs in order to cover `distance` and still have `arrival`.
    pub fn launch_speed(&self, distance: Metres, arrival: MetresPerSecond) -> MetresPerSecond {
        let (constant, drag) = (self.rolling_slowing, self.rolling_drag);
        (arrival * arrival + (arrival * arrival + constant / drag) * (2.0 * drag * distance).min(40.0).exp_m1()).sqrt()
    }

    /// How long a rolling ball takes to slow from one speed to another.
    pub fn rolling_time(&self, from: MetresPerSecond, to: MetresPerSecond) -> Seconds {
        let scale = (self.rolling_drag / self.rolling_slowing).sqrt();
        (scale * (from - to) / (1.0 + scale * scale * from * to)).atan() / (scale * self.rolling_slowing)
    }
}

/// The ball's path if nobody touches it, until it stops.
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
        while self.samples.len() < FORECAST_STEPS && (ball.velocity != Vec3::ZERO || ball.is_airborne()) {
            let next = ball.after(FORECAST_STEP, constants);
            // Rolling over so long a step, the mean speed is a much better guide than the last.
            let behind =
                if ball.is_airborne() { Vec3::ZERO } else { (ball.velocity - next.velocity) * FORECAST_STEP * 0.4 };
            ball = Flight { position: next.position + behind, ..next };
            self.samples.push(ball);
        }
    }

    /// The samples still to come, each with the time until it. The last is always among them.
    pub fn ahead(&self, now: Seconds) -> impl Iterator<Item = (Seconds, &Flight)> {
        let first = (((now - self.made) / FORECAST_STEP + 0.99) as usize).min(self.samples.len().saturating_sub(1));
        let start = (self.made - now + first as f32 * FORECAST_STEP).max(0.0);
        self.samples[first..].iter().enumerate().map(move |(step, ball)| (start + step as f32 * FORECAST_STEP, ball))
    }

    pub fn end(&self) -> Flight {
        self.samples.last().copied().unwrap_or_default()
    }
}
