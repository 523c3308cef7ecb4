//! What moves an agent, and the frame that his `Transform` is in.

use bevy::math::Affine2;
use bevy::prelude::*;

use super::lag::Lag;

/// The kinds of rigid body, by who moves them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[cfg_attr(not(feature = "rapier"), allow(dead_code))]
pub(super) enum BodyKind {
    /// The engine, by its velocity, which collisions change.
    Dynamic,
    /// The engine, by its velocity alone.
    Kinematic,
    /// We, through its `Transform`, from which the engine works out a velocity of its own.
    Placed,
    /// Nobody.
    Fixed,
}

#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
pub(super) struct Motion {
    pub body: Option<BodyKind>,
    /// From his parent's space to the world's, if he has a parent.
    pub frame: Option<Affine2>,
    /// As the last tick left it, for a body whose `Velocity` is not ours to keep it in.
    pub velocity: Vec2,
    pub lag: Lag,
    /// What he had when steering was switched off.
    pub held: Option<Vec2>,
}

impl Motion {
    /// Whether an engine carries him along at his `Velocity`.
    pub fn is_carried(&self) -> bool {
        matches!(self.body, Some(BodyKind::Dynamic | BodyKind::Kinematic))
    }

    /// Whether his `Velocity` is left to the engine or the game.
    pub fn remembers_velocity(&self, takes_advice: bool) -> bool {
        self.body == Some(BodyKind::Placed) || (takes_advice && self.body == Some(BodyKind::Kinematic))
    }

    #[inline]
    pub fn position(&self, transform: &Transform) -> Vec2 {
        let own = transform.translation.truncate();
        self.frame.map_or(own, |frame| frame.transform_point2(own))
    }

    /// A step or a direction in the world, as it is in his parent's space. Zero if the parent has no size.
    #[inline]
    pub fn local(&self, vector: Vec2) -> Vec2 {
        let own = self.frame.map_or(vector, |frame| frame.matrix2.inverse() * vector);
        if own.is_finite() { own } else { Vec2::ZERO }
    }
}

/// An agent's `Transform` on either side of the last tick, to be drawn between the two.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
pub(super) struct Glide {
    pub from: Pose,
    pub to: Pose,
    /// What was last written for drawing, while that is not `to`.
    pub shown: Option<Pose>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Reflect)]
pub(super) struct Pose {
    pub at: Vec2,
    pub rotation: Quat,
}
