//! Keeping the obstacles in `Perception` in step with the entities that they stand for.
//!
//! Every such entity is looked at on each tick, and any that was not seen is taken away. That covers despawning,
//! disabling, a parent that moves and a body that changes its kind, none of which needs a case of its own.

use std::any::TypeId;

use bevy::ecs::system::SystemParam;
use bevy::math::Affine2;
use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;

use super::components::{Bystander, Steer};
use super::misuse::{Misuse, Warner};
use super::places::Places;
use super::roster::Perception;
use super::solid::{Passable, Solid};
use crate::geometry::{Obstacle, ObstacleId, Obstacles, place_all};

/// An entity, and the component that gives it a shape.
type Source = (Entity, TypeId);

#[derive(Resource, Default)]
pub(super) struct Scenery {
    props: HashMap<Source, Prop>,
    /// The pieces of `Solid`s, which no engine stops anyone at.
    pub solid_pieces: HashSet<ObstacleId>,
    /// Counts the ticks, and the props that this one has seen.
    round: u64,
    seen: usize,
    ever_made: u64,
}

struct Prop {
    placing: Affine2,
    pieces: Vec<ObstacleId>,
    last_seen: u64,
    /// Props are taken away in the order they came, so that runs repeat.
    serial: u64,
}

impl Scenery {
    /// Keeps the obstacle that `C` makes of `entity` for this tick. `shape` is asked for only if something has changed.
    pub fn keep<C: Component>(
        &mut self,
        entity: Entity,
        placing: Affine2,
        is_reshaped: bool,
        obstacles: &mut Obstacles,
        shape: impl FnOnce() -> Vec<Obstacle>,
    ) {
        let serial = self.ever_made + 1;
        let new = || Prop { placing, pieces: Vec::new(), last_seen: 0, serial };
        let prop = self.props.entry((entity, TypeId::of::<C>())).or_insert_with(new);
        if prop.serial == serial || is_reshaped || prop.placing != placing {
            prop.pieces.iter().for_each(|id| _ = self.solid_pieces.remove(id));
            prop.lay(place_all(&shape(), placing), obstacles);
            if TypeId::of::<C>() == TypeId::of::<Solid>() {
                self.solid_pieces.extend(&prop.pieces);
            }
        }
        (prop.placing, prop.last_seen) = (placing, self.round);
        self.ever_made = self.ever_made.max(prop.serial);
        self.seen += 1;
    }

    #[cfg(any(feature = "rapier", feature = "avian"))]
    pub fn has<C: Component>(&self, entity: Entity) -> bool {
        self.props.contains_key(&(entity, TypeId::of::<C>()))
    }
}

impl Prop {
    fn lay(&mut self, pieces: Vec<Obstacle>, obstacles: &mut Obstacles) {
        let kept = self.pieces.len().min(pieces.len());
        self.pieces.drain(kept..).for_each(|id| _ = obstacles.remove(id));
        for (place, piece) in pieces.into_iter().enumerate() {
            match self.pieces.get(place) {
                Some(&id) => _ = obstacles.replace(id, piece),
                None => self.pieces.push(obstacles.insert(piece)),
            }
        }
    }
}

type Unobtrusive = Or<(With<Passable>, With<Steer>, With<Bystander>)>;

#[derive(SystemParam)]
pub(super) struct Lineage<'w, 's> {
    parents: Query<'w, 's, &'static ChildOf>,
    unobtrusive: Query<'w, 's, (), Unobtrusive>,
}

impl Lineage<'_, '_> {
    /// The entity, then each of its ancestors.
    pub fn of(&self, entity: Entity) -> impl Iterator<Item = Entity> {
        std::iter::once(entity).chain(self.parents.iter_ancestors(entity))
    }

    /// Whether it is passable, or part of somebody who walks about.
    pub fn is_no_obstacle(&self, entity: Entity) -> bool {
        self.of(entity).any(|holder| self.unobtrusive.contains(holder))
    }
}

pub(super) fn begin_round(mut scenery: ResMut<Scenery>, perception: Res<Perception>) {
    // The game may have put a whole new set of obstacles in place of the one that held ours.
    let any_piece = scenery.props.values().find_map(|prop| prop.pieces.first());
    if any_piece.is_some_and(|&id| perception.obstacles.get(id).is_none()) {
        scenery.props.clear();
        scenery.solid_pieces.clear();
    }
    (scenery.round, scenery.seen) = (scenery.round + 1, 0);
}

pub(super) fn read_solids(
    mut scenery: ResMut<Scenery>,
    mut perception: ResMut<Perception>,
    mut warner: Warner,
    (places, lineage): (Places, Lineage),
    solids: Query<(Entity, Ref<Solid>)>,
) {
    for (entity, solid) in solids.iter().filter(|&(entity, _)| !lineage.is_no_obstacle(entity)) {
        if solid.is_changed() && place_all(&solid.0, Affine2::IDENTITY).is_empty() {
            warner.warn(entity, Misuse::EmptySolid);
        }
        let placing = places.on_ground(entity).unwrap_or_default();
        scenery.keep::<Solid>(entity, placing, solid.is_changed(), &mut perception.obstacles, || solid.0.clone());
    }
}

pub(super) fn clear_away(mut scenery: ResMut<Scenery>, mut perception: ResMut<Perception>) {
    if scenery.seen < scenery.props.len() {
        let round = scenery.round;
        let mut gone: Vec<Prop> =
            scenery.props.extract_if(|_, prop| prop.last_seen != round).map(|(_, prop)| prop).collect();
        gone.sort_unstable_by_key(|prop| prop.serial);
        for id in gone.into_iter().flat_map(|prop| prop.pieces) {
            scenery.solid_pieces.remove(&id);
            perception.obstacles.remove(id);
        }
    }
}
