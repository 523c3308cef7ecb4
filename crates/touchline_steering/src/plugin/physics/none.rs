//! With no physics engine, every agent is moved through its `Transform`.

use bevy::prelude::*;

use crate::units::Radians;

/// How a body is moving. With the `rapier` feature this is Rapier's component, which has the same fields.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub struct Velocity {
    /// The change of position each second.
    pub linear: Vec2,
    /// Steering neither reads nor writes it: see [`Heading`](crate::plugin::Heading).
    pub angular: Radians,
}

impl Velocity {
    /// At rest.
    pub const fn zero() -> Self {
        Self::linear(Vec2::ZERO)
    }

    /// Moving without spin.
    pub const fn linear(linear: Vec2) -> Self {
        Self { linear, angular: 0.0 }
    }
}

/// No entity has one.
#[derive(Component)]
pub(in crate::plugin) enum RigidBody {}

pub(in crate::plugin) fn plugin(_: &mut App) {}
