//! How the ball rolls, flies, curls and bounces.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};
use touchline_steering::projectile::{GRAVITY, fly, landing};
use touchline_steering::units::{Metres, MetresPerSecond, Radians, Seconds};

use crate::football::constants::BallConstants;
use crate::sim::BallState;

/// The ball at a moment. `z` is the height of its lowest point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Flight {
    pub position: Vec3,
    pub velocity: Vec3,
    /// How fast its spin turns it to the left, each second. The grass takes the spin off.
    pub curl: Radians,
}

impl From<&BallState> for Flight {
    fn from(ball: &BallState) -> Self {
        Self { position: ball.position, velocity: ball.velocity, curl: 0.0 }
    }
}

impl Flight {
    pub fn spot(&self) -> Vec2 {
        self.position.xy()
    }

    pub fn is_airborne(&self) -> bool {
        self.position.z > 0.0 || self.velocity.z > 0.0
    }

    /// The ball `dt` later, if nothing but grass, gravity and spin acts on it.
    pub fn after(self, dt: Seconds, ball: &BallConstants) -> Self {
        if !self.is_airborne() {
            let (direction, speed) = self.velocity.xy().normalize_and_length();
            // Taking the drag at the new speed keeps a long step from reversing the ball.
            let speed = ((speed - ball.rolling_slowing * dt) / (1.0 + ball.rolling_drag * speed * dt)).max(0.0);
            let velocity = (direction * speed).extend(0.0);
            return Self { position: self.position + velocity * dt, velocity, curl: 0.0 };
        }
        let flown = self.flown(dt);
        if flown.position.z > 0.0 {
            return flown;
        }
        let falling = landing(self.position, self.velocity, 0.0).map_or(0.0, |(_, time)| time.min(dt));
        let rising = (GRAVITY * falling - self.velocity.z) * ball.bounce;
        let (up, climb) = fly(Vec3::ZERO, Vec3::Z * rising, dt - falling);
        let (height, climb) = if rising > ball.least_bounce_speed && up.z > 0.0 { (up.z, climb.z) } else { (0.0, 0.0) };
        let (direction, speed) = flown.velocity.xy().normalize_and_length();
        let velocity = (direction * ball.skid(speed, rising)).extend(climb);
        Self { position: flown.position.with_z(height), velocity, curl: 0.0 }
    }

    /// The ball after `time` in the air, as if there were no ground.
    pub fn flown(self, time: Seconds) -> Self {
        let (position, velocity) = fly(self.position, self.velocity, time);
        if self.curl == 0.0 {
            return Self { position, velocity, ..self };
        }
        let spot = self.spot() + sweep(self.curl, time).rotate(self.velocity.xy());
        let turned = Vec2::from_angle(self.curl * time).rotate(self.velocity.xy());
        Self { position: spot.extend(position.z), velocity: turned.extend(velocity.z), ..self }
    }
}

/// The chord of the arc that a ball leaving along +x at unit speed covers in `time`.
pub(super) fn sweep(curl: Radians, time: Seconds) -> Vec2 {
    let half_turn = curl * time / 2.0;
    let shortening = if half_turn.abs() < 1e-3 { 1.0 } else { half_turn.sin() / half_turn };
    Vec2::from_angle(half_turn) * time * shortening
}

impl BallConstants {
    /// The speed that a rolling ball needs in order to cover `distance` and still have `arrival`.
    pub fn launch_speed(&self, distance: Metres, arrival: MetresPerSecond) -> MetresPerSecond {
        let (constant, drag) = (self.rolling_slowing, self.rolling_drag);
        (arrival * arrival + (arrival * arrival + constant / drag) * (2.0 * drag * distance).min(40.0).exp_m1()).sqrt()
    }

    /// How long a rolling ball takes to slow from one speed to another.
    pub(super) fn rolling_time(&self, from: MetresPerSecond, to: MetresPerSecond) -> Seconds {
        let scale = (self.rolling_drag / self.rolling_slowing).sqrt();
        (scale * (from - to) / (1.0 + scale * scale * from * to)).atan() / (scale * self.rolling_slowing)
    }

    /// How far it goes meanwhile.
    pub(super) fn rolling_distance(&self, from: MetresPerSecond, to: MetresPerSecond) -> Metres {
        let floor = self.rolling_slowing / self.rolling_drag;
        ((from * from + floor) / (to * to + floor)).ln() / (2.0 * self.rolling_drag)
    }

    /// The forward speed left after a bounce. Friction goes with how hard it hit, so a skimming shot keeps its pace.
    pub(super) fn skid(&self, speed: MetresPerSecond, rising: MetresPerSecond) -> MetresPerSecond {
        (speed * self.skid_share).max(speed - rising)
    }
}
