//! What a behaviour asks for.

use bevy::math::Vec2;
use bevy::reflect::Reflect;

use crate::units::{MetresPerSecond, Radians};

/// What to do with the velocity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[non_exhaustive]
pub enum Drive {
    /// No opinion. It adds nothing to a blend and gives way in a priority; left to itself, the body brakes.
    #[default]
    Idle,
    /// Push with this force, in newtons.
    Force(Vec2),
    /// Take this velocity at once, with no inertia.
    Velocity(Vec2),
}

/// What to do with the heading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[non_exhaustive]
pub enum Turn {
    /// Face the way the body moves.
    #[default]
    Follow,
    /// Change the turn rate by this much a second.
    Accelerate(Radians),
}

/// One tick's output of a behaviour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[non_exhaustive]
pub struct Steering {
    /// The linear part.
    pub drive: Drive,
    /// The angular part.
    pub turn: Turn,
    /// The velocity that the behaviour is aiming for, if it thinks in those terms.
    pub desired: Option<Vec2>,
    /// The upward speed with which to leave the ground; zero to stay on it.
    pub lift: MetresPerSecond,
}

impl Steering {
    /// Asks for nothing.
    pub const IDLE: Self = Self { drive: Drive::Idle, turn: Turn::Follow, desired: None, lift: 0.0 };

    /// Asks for a force.
    pub const fn push(force: Vec2) -> Self {
        Self { drive: Drive::Force(force), ..Self::IDLE }
    }

    /// Asks for a velocity outright.
    pub const fn outright(velocity: Vec2) -> Self {
        Self { drive: Drive::Velocity(velocity), desired: Some(velocity), ..Self::IDLE }
    }

    /// Asks for an angular acceleration.
    pub const fn twist(acceleration: Radians) -> Self {
        Self { turn: Turn::Accelerate(acceleration), ..Self::IDLE }
    }

    /// The force asked for; zero for any other drive.
    pub fn force(&self) -> Vec2 {
        if let Drive::Force(force) = self.drive { force } else { Vec2::ZERO }
    }
}
