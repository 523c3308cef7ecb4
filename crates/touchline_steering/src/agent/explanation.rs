//! A behaviour's reasons as plain data, for overlays and tests. Gathered only when asked for.

use bevy::math::Vec2;
use bevy::reflect::Reflect;

use crate::units::Metres;

/// Something a behaviour looked at.
#[derive(Clone, Debug, PartialEq, Reflect)]
#[non_exhaustive]
pub enum Mark {
    /// A distance that matters, round a centre.
    Radius(Vec2, Metres),
    /// The wander circle's centre and radius, and the point on it that is sought.
    WanderCircle(Vec2, Metres, Vec2),
    /// A point that was worked out: where a target will be, a hiding place, a slot.
    Predicted(Vec2),
    /// A probe from one point to another, and whether it hit.
    Ray(Vec2, Vec2, bool),
    /// The position of a neighbour that counted.
    Neighbor(Vec2),
    /// A path or route being followed.
    Path(Vec<Vec2>),
    /// A point of a flow field, and the direction there.
    Flow(Vec2, Vec2),
    /// A cell of an influence map: its middle, its side and its value.
    Influence(Vec2, Metres, f32),
    /// The activity of each neuron of a network, layer by layer from its inputs.
    Neurons(Vec<Vec<f32>>),
}

/// Why a behaviour answered as it did on one tick.
#[derive(Clone, Debug, Default, PartialEq, Reflect)]
#[non_exhaustive]
pub struct Explanation {
    /// The weighted force of each part of a blend, or of the group that a priority chose, by name.
    pub parts: Vec<(&'static str, Vec2)>,
    /// What was looked at.
    pub marks: Vec<Mark>,
    /// Where the first target that was looked up stood.
    pub target: Option<Vec2>,
}
