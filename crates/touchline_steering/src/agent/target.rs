//! What a behaviour steers by.

use bevy::ecs::entity::{Entity, EntityMapper, MapEntities};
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

impl Target {
    /// Whether it is only somewhere to be, with no body to be seen or caught.
    pub fn is_a_place(&self) -> bool {
        matches!(self, Self::Goal | Self::Point(..) | Self::Cursor)
    }
}

impl std::fmt::Display for Target {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Goal => f.write_str("goal"),
            Self::Point(x, y) => write!(f, "({x}, {y})"),
            Self::Player(name) => f.write_str(name),
            Self::Ball => f.write_str("ball"),
            Self::Nearest(team) => write!(f, "nearest of {team}"),
            Self::Cursor => f.write_str("pointer"),
            Self::Entity(entity) => write!(f, "entity {entity}"),
        }
    }
}

impl From<Entity> for Target {
    fn from(entity: Entity) -> Self {
        Self::Entity(entity)
    }
}

impl MapEntities for Target {
    fn map_entities<E: EntityMapper>(&mut self, mapper: &mut E) {
        if let Self::Entity(entity) = self {
            *entity = mapper.get_mapped(*entity);
        }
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
