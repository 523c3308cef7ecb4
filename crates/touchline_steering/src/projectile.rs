//! Flight under gravity with no air: where a thing goes, and how to throw it there. `z` is height.
//!
//! ```
//! use bevy::math::Vec3;
//! use touchline_steering::projectile::{landing, launch_at_angle};
//!
//! let spot = Vec3::new(30.0, 10.0, 0.0);
//! let throw = launch_at_angle(Vec3::ZERO, spot, 35f32.to_radians()).unwrap();
//! let (point, _) = landing(Vec3::ZERO, throw, 0.0).unwrap();
//! assert!(point.distance(spot.truncate()) < 0.001);
//! ```

use bevy::math::{Vec2, Vec3};

use crate::units::{Metres, MetresPerSecond, MetresPerSecondSquared, Radians, Seconds};

/// The pull toward the ground.
pub const GRAVITY: MetresPerSecondSquared = 9.81;

/// The position and velocity after `time`.
pub fn fly(position: Vec3, velocity: Vec3, time: Seconds) -> (Vec3, Vec3) {
    let lost = Vec3::Z * GRAVITY * time;
    (position + (velocity - lost / 2.0) * time, velocity - lost)
}

/// Where and when the flight comes down through `height`, if it does.
pub fn landing(position: Vec3, velocity: Vec3, height: Metres) -> Option<(Vec2, Seconds)> {
    let time = (velocity.z + (velocity.z * velocity.z + 2.0 * GRAVITY * (position.z - height)).sqrt()) / GRAVITY;
    (time >= 0.0).then(|| (position.truncate() + velocity.truncate() * time, time))
}

/// The velocity that gets from one point to the other in `time`.
pub fn launch_in_time(from: Vec3, to: Vec3, time: Seconds) -> Vec3 {
    (to - from) / time + Vec3::Z * GRAVITY * time / 2.0
}

/// The velocity, rising at `angle`, that passes through `to`. None if that angle is too flat to reach it.
pub fn launch_at_angle(from: Vec3, to: Vec3, angle: Radians) -> Option<Vec3> {
    let offset = to - from;
    let drop = offset.truncate().length() * angle.tan() - offset.z;
    (drop > 1e-6).then(|| launch_in_time(from, to, (2.0 * drop / GRAVITY).sqrt()))
}

/// The flat and the high velocity of the given `speed` that pass through `to`. None if it is out of range.
pub fn launch_at_speed(from: Vec3, to: Vec3, speed: MetresPerSecond) -> Option<[Vec3; 2]> {
    let offset = to - from;
    let spare = speed * speed - GRAVITY * offset.z;
    let high = spare + (spare * spare - GRAVITY * GRAVITY * offset.length_squared()).sqrt();
    // The flat time comes from the product of the roots, which stays accurate for a hard, short throw.
    let times = [(2.0 * offset.length_squared() / high).sqrt(), (2.0 * high).sqrt() / GRAVITY];
    (times[0] > 0.0).then(|| times.map(|time| launch_in_time(from, to, time)))
}
