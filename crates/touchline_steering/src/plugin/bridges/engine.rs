//! What steering needs to know of a physics engine.

use bevy::ecs::query::QueryFilter;
use bevy::prelude::*;

use super::outline::Outline;
use crate::plugin::motion::BodyKind;

pub(super) trait Engine: 'static {
    /// What a game adds to run it.
    const PLUGIN: &'static str;
    /// Exists once it has.
    type Installed: Resource;
    type Body: Component;
    type Collider: Component;
    /// The colliders that stop anything.
    type Tangible: QueryFilter;
    /// Leaves out the colliders that have no body and yet are somebody's own.
    type Unowned: QueryFilter;

    fn kind(body: &Self::Body) -> BodyKind;

    /// Adds the collider's shape to `outline`, as the engine has scaled it.
    fn draw(collider: &Self::Collider, outline: &mut Outline);
}
