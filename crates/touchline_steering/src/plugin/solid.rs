//! The components by which a game says what stands in the way.

use bevy::prelude::*;

use crate::geometry::Obstacle;

/// An obstacle for a game with no physics engine. It is placed, turned and scaled by the entity's `Transform`.
/// Agents plan round it, and one with no rigid body who runs into it slides along it.
///
/// ```
/// use bevy::prelude::*;
/// use touchline_steering::prelude::*;
///
/// fn build_wall(mut commands: Commands) {
///     commands.spawn((Solid::rectangle(200.0, 20.0), Transform::from_xyz(0.0, 100.0, 0.0)));
/// }
/// ```
#[derive(Component, Clone, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
#[require(Transform)]
pub struct Solid(pub Vec<Obstacle>);

impl Solid {
    /// Centred on the entity.
    pub fn rectangle(width: f32, height: f32) -> Self {
        Self(vec![Obstacle::block(Vec2::ZERO, Vec2::new(width, height).abs(), 0.0)])
    }

    /// Centred on the entity.
    pub fn circle(radius: f32) -> Self {
        Self(vec![Obstacle::disc(Vec2::ZERO, radius.abs())])
    }

    /// A wall through `points`, with round ends. Its thickness may be zero.
    pub fn line(points: &[Vec2], thickness: f32) -> Self {
        Self(Obstacle::polyline(points, thickness.abs()))
    }

    /// Filled. The outline may be concave and may run either way round, but must not cross itself.
    pub fn polygon(outline: &[Vec2]) -> Self {
        Self(Obstacle::polygon(outline).unwrap_or_default())
    }
}

/// Makes agents ignore the collider or [`Solid`] of this entity and of its descendants: an open door, say.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
pub struct Passable;

/// Makes the colliders of a kinematic or dynamic body obstacles, as those of a static one are: a sliding door, say.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
pub struct Impassable;

/// While this resource exists, no collider is an obstacle unless it is [`Impassable`].
#[derive(Resource, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Resource, Default)]
pub struct IgnoreColliders;
