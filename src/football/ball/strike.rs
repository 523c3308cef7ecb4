//! How to hit the ball so that it gets somewhere.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};
use touchline_steering::projectile::{GRAVITY, landing, launch_at_angle};
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Radians, Seconds};

use super::flight::{Flight, sweep};
use crate::football::constants::BallConstants;

/// The upward speed of a driven ball, whose first hop is then knee high.
const SKIM: MetresPerSecond = 3.2;
const MOST_HOPS: usize = 8;

/// A kick as it would go if struck perfectly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strike {
    /// The ball as it leaves.
    pub ball: Flight,
    pub target: Vec2,
    pub time: Seconds,
}

impl Strike {
    pub fn new(from: Vec3, velocity: Vec3, target: Vec2, time: Seconds) -> Self {
        Self { ball: Flight { position: from, velocity, curl: 0.0 }, target, time }
    }

    /// Along the grass, with `arrival` left at the target.
    pub fn rolled(from: Vec2, target: Vec2, arrival: MetresPerSecond, ball: &BallConstants) -> Self {
        let (direction, distance) = (target - from).normalize_and_length();
        let speed = ball.launch_speed(distance, arrival);
        Self::new(from.extend(0.0), (direction * speed).extend(0.0), target, ball.rolling_time(speed, arrival))
    }

    /// In low hops, which lose far less to the grass than rolling does.
    pub fn driven(from: Vec2, target: Vec2, arrival: MetresPerSecond, ball: &BallConstants) -> Self {
        let (direction, distance) = (target - from).normalize_and_length();
        let (mut slow, mut fast) = (0.0, 50.0);
        for _ in 0..10 {
            let speed = f32::midpoint(slow, fast);
            let hops = Hops::of(speed, ball);
            let reach = hops.distance + ball.rolling_distance(hops.speed, arrival).max(0.0);
            (slow, fast) = if reach < distance { (speed, fast) } else { (slow, speed) };
        }
        let hops = Hops::of(fast, ball);
        let time = hops.time + ball.rolling_time(hops.speed, arrival).max(0.0);
        Self::new(from.extend(0.0), (direction * fast).extend(SKIM), target, time)
    }

    /// Through the air, rising at `angle`, to come down through `to`, or as near as `most_speed` allows.
    pub fn flighted(from: Vec3, to: Vec3, angle: Radians, most_speed: MetresPerSecond) -> Self {
        let straight = || (to - from).normalize_or_zero() * most_speed;
        let velocity = launch_at_angle(from, to, angle).unwrap_or_else(straight).clamp_length_max(most_speed);
        let (target, time) = landing(from, velocity, to.z).unwrap_or((to.xy(), 0.0));
        Self::new(from, velocity, target, time)
    }

    /// The same kick, started wide and bent back on to its target. One that bounces on the way stays straight.
    pub fn curled(self, curl: Radians) -> Self {
        let lands_early = self.ball.flown(self.time * 0.95).position.z <= 0.0;
        if curl == 0.0 || lands_early || self.time <= 0.0 {
            return self;
        }
        // More than this over the whole flight is beyond any boot.
        let curl = curl.clamp(-1.2 / self.time, 1.2 / self.time);
        let chord = sweep(curl, self.time);
        let undo = Vec2::new(chord.x, -chord.y) / chord.length_squared();
        let velocity = undo.rotate(self.target - self.ball.spot()).extend(self.ball.velocity.z);
        Self { ball: Flight { velocity, curl, ..self.ball }, ..self }
    }

    pub fn length(&self) -> Metres {
        self.ball.spot().distance(self.target)
    }

    /// When it has gone `share` of the way. It leaves at its launch speed and slows from there.
    #[inline]
    pub fn time_at(&self, share: Fraction, briskness: Fraction) -> Seconds {
        self.time * share * (briskness + (1.0 - briskness) * share)
    }

    /// The share of its time that it would need if it never slowed.
    pub fn briskness(&self) -> Fraction {
        (self.length() / (self.ball.velocity.xy().length() * self.time).max(1e-3)).min(1.0)
    }

    /// Its height after `time`, taking it for nothing once it has landed.
    #[inline]
    pub fn height_at(&self, time: Seconds) -> Metres {
        (self.ball.position.z + (self.ball.velocity.z - GRAVITY * time / 2.0) * time).max(0.0)
    }
}

/// A driven ball by the time it begins to roll.
struct Hops {
    distance: Metres,
    time: Seconds,
    speed: MetresPerSecond,
}

impl Hops {
    fn of(speed: MetresPerSecond, ball: &BallConstants) -> Self {
        let (mut hops, mut climb) = (Self { distance: 0.0, time: 0.0, speed }, SKIM);
        for _ in 0..MOST_HOPS {
            let time = 2.0 * climb / GRAVITY;
            climb *= ball.bounce;
            hops.distance += hops.speed * time;
            hops.time += time;
            hops.speed = ball.skid(hops.speed, climb);
            if climb <= ball.least_bounce_speed {
                break;
            }
        }
        hops
    }
}
