//! The thing being steered, and the one place where a [`Steering`] becomes motion.

use bevy::math::Vec2;
use bevy::reflect::Reflect;
use serde::{Deserialize, Serialize};

use super::output::{Drive, Steering, Turn};
use crate::geometry::{limit, quick_angle, wrap_angle};
use crate::units::{
    Fraction, Kilograms, Metres, MetresPerSecond, MetresPerSecondSquared, Newtons, Radians, Scale, Seconds,
    USUAL_RADIUS, scale_of,
};

/// Below this speed the heading no longer follows the velocity.
const FACING_SPEED: MetresPerSecond = 0.1;
/// A body counts as no smaller than its own travel in this time, so that a point has margins too.
const LEAST_SIZE: Seconds = 0.005;

/// A body's state and limits. The default is a running person, in metres, at rest on the origin.
#[derive(Clone, Copy, Debug, PartialEq, Reflect)]
#[non_exhaustive]
pub struct Agent {
    /// Where it is.
    pub position: Vec2,
    /// How it is moving.
    pub velocity: Vec2,
    /// Which way it faces.
    pub heading: Radians,
    /// How fast the heading is changing, each second.
    pub turn_rate: Radians,
    /// The size of its body.
    pub radius: Metres,
    /// What the force has to move.
    pub mass: Kilograms,
    /// The most it can reach under its own power.
    pub max_speed: MetresPerSecond,
    /// The most it can push.
    pub max_force: Newtons,
    /// How much of the forward push is gone at full speed. Braking and turning keep the whole force.
    pub force_fade: Fraction,
    /// Where `Arrival` begins to slow.
    pub arrival_distance: Metres,
    /// How near counts as there.
    pub stop_distance: Metres,
    /// The limit of `turn_rate` under angular steering.
    pub max_turn_rate: Radians,
    /// The most that `turn_rate` can change in a second.
    pub max_turn_acceleration: Radians,
}

impl Default for Agent {
    fn default() -> Self {
        Self {
            position: Vec2::ZERO,
            velocity: Vec2::ZERO,
            heading: 0.0,
            turn_rate: 0.0,
            radius: USUAL_RADIUS,
            mass: 75.0,
            max_speed: 8.0,
            max_force: 500.0,
            force_fade: 0.0,
            arrival_distance: 8.0,
            stop_distance: 0.05,
            max_turn_rate: 540f32.to_radians(),
            max_turn_acceleration: 2880f32.to_radians(),
        }
    }
}

/// Which velocity carries a body through a tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, Reflect)]
#[non_exhaustive]
pub enum Integrator {
    /// The new one: `v += a dt`, then `p += v dt`.
    #[default]
    SemiImplicit,
    /// The old one: `p += v dt`, then `v += a dt`.
    NewtonEuler,
    /// Their mean: `p += v dt + a dt² / 2`, which is exact under a constant force.
    SecondOrder,
}

impl Integrator {
    /// The velocity to travel at during a tick that takes the body from `before` to `after`.
    pub fn travel(self, before: Vec2, after: Vec2) -> Vec2 {
        match self {
            Self::SemiImplicit => after,
            Self::NewtonEuler => before,
            Self::SecondOrder => before.midpoint(after),
        }
    }
}

impl Agent {
    /// The same body in a world where a metre is `unit` long, such as 32 pixels.
    pub fn with_length_unit(self, unit: f32) -> Self {
        Self {
            position: self.position * unit,
            velocity: self.velocity * unit,
            radius: self.radius * unit,
            max_speed: self.max_speed * unit,
            max_force: self.max_force * unit,
            arrival_distance: self.arrival_distance * unit,
            stop_distance: self.stop_distance * unit,
            ..self
        }
    }

    /// Force over mass.
    #[inline]
    pub fn max_acceleration(&self) -> MetresPerSecondSquared {
        self.max_force / self.mass
    }

    /// The unit direction of travel, or of the heading when at rest.
    #[inline]
    pub fn forward(&self) -> Vec2 {
        self.velocity.try_normalize().unwrap_or_else(|| Vec2::from_angle(self.heading))
    }

    /// Reynolds' rule: the force, within the limit, that would give the `desired` velocity after `time`.
    #[inline]
    pub fn steer_to(&self, desired: Vec2, time: Seconds) -> Steering {
        // Limiting the change of velocity first keeps extreme masses and tick rates from overflowing.
        let force = limit(desired - self.velocity, self.max_acceleration() * time) * (self.mass / time);
        Steering { desired: Some(desired), ..Steering::push(force) }
    }

    /// Changes velocity and heading by one tick of `steering`, and returns the force that was used.
    ///
    /// An idle drive brakes, so that nobody drifts for ever for want of an opinion.
    #[inline]
    pub fn accelerate(&mut self, steering: &Steering, dt: Seconds) -> Vec2 {
        self.accelerate_facing(steering, dt, Vec2::to_angle)
    }

    /// A whole tick for one of a great many, whose heading need only be good to a thousandth of a degree.
    #[inline(always)]
    pub(crate) fn advance_lightly(&mut self, steering: &Steering, dt: Seconds) -> Vec2 {
        let force = self.accelerate_facing(steering, dt, quick_angle);
        self.position += self.velocity * dt;
        force
    }

    #[inline(always)]
    fn accelerate_facing(&mut self, steering: &Steering, dt: Seconds, angle_of: impl Fn(Vec2) -> Radians) -> Vec2 {
        let force = match steering.drive {
            Drive::Force(force) if force.is_finite() => self.faded(limit(force, self.max_force)),
            Drive::Velocity(velocity) if velocity.is_finite() => {
                self.velocity = velocity;
                Vec2::ZERO
            }
            _ => self.steer_to(Vec2::ZERO, dt).force(),
        };
        self.velocity = limit(self.velocity + force * (dt / self.mass), self.max_speed);
        if self.velocity.length_squared() < 1e-14 {
            self.velocity = Vec2::ZERO;
        }
        self.turn(steering.turn, dt, angle_of);
        force
    }

    /// [`Self::accelerate`], then moves the position too: a whole tick for a body with no physics engine.
    #[inline]
    pub fn advance(&mut self, steering: &Steering, integrator: Integrator, dt: Seconds) -> Vec2 {
        let before = self.velocity;
        let force = self.accelerate(steering, dt);
        self.position += integrator.travel(before, self.velocity) * dt;
        force
    }

    #[inline]
    pub(crate) fn scale(&self) -> Scale {
        scale_of(self.radius.max(self.max_speed * LEAST_SIZE))
    }

    /// A gap from a behaviour's settings. Left at its `usual` value it grows with the body; any other is meant as given.
    #[inline]
    pub(crate) fn gap(&self, setting: Metres, usual: Metres) -> Metres {
        if setting == usual { usual * self.scale() } else { setting }
    }

    #[inline]
    fn faded(&self, force: Vec2) -> Vec2 {
        if self.force_fade == 0.0 {
            return force;
        }
        let (forward, speed) = self.velocity.normalize_and_length();
        let available = self.max_force * (1.0 - self.force_fade * speed / self.max_speed).max(0.0);
        force - forward * (force.dot(forward) - available).max(0.0)
    }

    #[inline]
    fn turn(&mut self, turn: Turn, dt: Seconds, angle_of: impl Fn(Vec2) -> Radians) {
        match turn {
            Turn::Accelerate(acceleration) if acceleration.is_finite() => {
                let change = acceleration.max(-self.max_turn_acceleration).min(self.max_turn_acceleration) * dt;
                self.turn_rate = (self.turn_rate + change).max(-self.max_turn_rate).min(self.max_turn_rate);
                self.heading = wrap_angle(self.heading + self.turn_rate * dt);
            }
            _ => {
                self.turn_rate = 0.0;
                if self.velocity.length_squared() > (FACING_SPEED * self.scale()).min(self.max_speed / 4.0).powi(2) {
                    self.heading = angle_of(self.velocity);
                }
            }
        }
    }
}
