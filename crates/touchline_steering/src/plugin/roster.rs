//! Everyone who is steered, as plain lists in the order they were spawned.

use bevy::ecs::entity::EntityHashMap;
use bevy::prelude::*;

use crate::agent::{Agent, Intent, Layers, Neighbor, Surroundings, Team};
use crate::units::Metres;

/// What behaviours can see. Agents, the [`Ball`](crate::plugin::Ball), and the obstacles that entities make are filled in
/// on each tick. The bounds and the cursor are yours, and you may add obstacles and areas of your own.
#[derive(Resource, Debug, Default, Deref, DerefMut)]
pub struct Perception(Surroundings);

/// One steered entity.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    /// Which.
    pub entity: Entity,
    /// His state and limits: as sensed, and from `TickSet::Referee` on as the tick has left him.
    pub agent: Agent,
    /// His side.
    pub team: Team,
    /// Where he has been sent.
    pub goal: Option<Vec2>,
    /// How far he is off the ground.
    pub height: Metres,
    /// Where the tick found him.
    pub before: Vec2,
    /// Whether he has a body in a physics engine.
    pub rigid: bool,
    pub(super) wants_route: bool,
    pub(super) intent: Intent,
    pub(super) serial: u64,
}

/// Every steered entity, in the order they were spawned, which is the same in every run.
/// A member's place here is also his place in [`Perception`].
#[derive(Resource, Debug, Default)]
pub struct Roster {
    pub(super) members: Vec<Member>,
    pub(super) names: Vec<String>,
    pub(super) revision: u64,
    pub(super) entities: Vec<Entity>,
    pub(super) places: EntityHashMap<usize>,
    pub(super) seeds_given: u64,
    pub(super) bystanders: Vec<(Neighbor, Option<Layers>)>,
}

impl Roster {
    /// Everyone.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// An entity's place among the members.
    pub fn place_of(&self, entity: Entity) -> Option<usize> {
        self.places.get(&entity).copied()
    }

    /// Each member's `Name`; empty where he has none.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Rises whenever someone joins or leaves, which shifts the places.
    pub fn revision(&self) -> u64 {
        self.revision
    }
}
