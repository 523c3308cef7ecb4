//! What a behaviour steers by.

use bevy::ecs::entity::Entity;
use bevy::math::Vec2;
use bevy::reflect::Reflect;
use serde::{Deserialize, Serialize};

use super::team::Team;
use crate::settings::{Dial, Tunable};

/// What a behaviour steers by. While it does not exist, the behaviour is idle.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Reflect)]
#[non_exhaustive]
pub enum Target {
    /// The point the agent was sent to.
    #[default]
    Goal,
    /// A fixed point.
    Point(f32, f32),
    /// The entity with this `Name`, steered or not.
    Player(String),
    /// The one object that everybody is after: [`Surroundings::ball`](crate::agent::Surroundings::ball).
    Ball,
    /// The nearest other member of a team.
    Nearest(Team),
    /// The mouse pointer.
    Cursor,
    /// Any entity with a `Transform`, steered or not. It cannot be written in a file.
    #[serde(skip)]
    Entity(Entity),
}

impl From<Entity> for Target {
    fn from(entity: Entity) -> Self {
        Self::Entity(entity)
    }
}

impl Tunable for Target {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        visitor(Dial::Reference(self));
        if let Self::Point(x, y) = self {
            let mut point = Vec2::new(*x, *y);
            point.visit(name, visitor);
            (*x, *y) = point.into();
        }
    }
}
