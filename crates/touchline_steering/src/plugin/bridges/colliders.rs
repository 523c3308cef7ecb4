//! Static colliders as obstacles.

use bevy::ecs::entity::EntityHashSet;
use bevy::ecs::system::SystemParam;
use bevy::math::Affine2;
use bevy::prelude::*;

use super::engine::Engine;
use super::outline::Outline;
use crate::plugin::components::{Bystander, Steer};
use crate::plugin::motion::BodyKind;
use crate::plugin::places::Places;
use crate::plugin::roster::{Perception, Roster};
use crate::plugin::scenery::{Lineage, Scenery};
use crate::plugin::solid::{IgnoreColliders, Impassable, Passable};
use crate::units::Metres;

/// Those that are plainly no obstacle are not even looked at.
type Candidate<E> = (<E as Engine>::Tangible, <E as Engine>::Unowned, Without<Passable>, Without<Steer>);

#[derive(SystemParam)]
pub(super) struct Colliders<'w, 's, E: Engine> {
    candidates: Query<'w, 's, (Entity, Ref<'static, <E as Engine>::Collider>), Candidate<E>>,
    holders: Query<'w, 's, (Option<&'static <E as Engine>::Body>, Has<Impassable>)>,
    lineage: Lineage<'w, 's>,
    ignored: Option<Res<'w, IgnoreColliders>>,
}

impl<E: Engine> Colliders<'_, '_, E> {
    fn is_obstacle(&self, entity: Entity) -> bool {
        let holders = || self.lineage.of(entity).filter_map(|holder| self.holders.get(holder).ok());
        let is_static = || holders().find_map(|(body, _)| body).is_none_or(|body| E::kind(body) == BodyKind::Fixed);
        let is_impassable = || holders().any(|(_, is_impassable)| is_impassable);
        ((self.ignored.is_none() && is_static()) || is_impassable()) && !self.lineage.is_no_obstacle(entity)
    }
}

/// The colliders that go on for ever, and how far they are drawn: well beyond everyone and every goal.
#[derive(Default)]
pub(super) struct Endless {
    colliders: EntityHashSet,
    reach: Metres,
}

impl Endless {
    /// Draws them out farther if anything has come near their ends, and says whether it had to.
    fn grow(&mut self, roster: &Roster, perception: &Perception, origin: Vec2) -> bool {
        let agents = perception.agents().iter().chain(perception.sighted.values());
        let points = agents.map(|agent| agent.position).chain(roster.members.iter().filter_map(|member| member.goal));
        let farthest = points.map(|point| point.distance(origin)).fold(100.0 * perception.largest_radius, f32::max);
        let is_short = self.reach < 4.0 * farthest;
        if is_short {
            self.reach = 8.0 * farthest;
        }
        is_short
    }
}

/// Engines scale a collider's shape themselves, and place it by position and angle alone.
pub(super) fn rigid_placing(places: &Places, entity: Entity) -> Affine2 {
    let Some(in_space) = places.in_space(entity) else { return Affine2::IDENTITY };
    let (_, rotation, translation) = in_space.to_scale_rotation_translation();
    Affine2::from_angle_translation(2.0 * rotation.z.atan2(rotation.w), translation.truncate())
}

pub(super) fn read_colliders<E: Engine>(
    mut scenery: ResMut<Scenery>,
    mut perception: ResMut<Perception>,
    mut endless: Local<Endless>,
    (roster, places): (Res<Roster>, Places),
    colliders: Colliders<E>,
) {
    let mut has_grown = false;
    endless.colliders.retain(|&entity| colliders.candidates.contains(entity));
    for entity in endless.colliders.clone() {
        has_grown |= endless.grow(&roster, &perception, rigid_placing(&places, entity).translation);
    }
    for (entity, collider) in colliders.candidates.iter().filter(|&(entity, _)| colliders.is_obstacle(entity)) {
        let is_reshaped = collider.is_changed() || (has_grown && endless.colliders.contains(&entity));
        let shape = || {
            let mut outline = Outline::reaching(endless.reach);
            E::draw(&collider, &mut outline);
            if outline.is_endless {
                endless.colliders.insert(entity);
            }
            outline.pieces
        };
        let placing = rigid_placing(&places, entity);
        scenery.keep::<E::Collider>(entity, placing, is_reshaped, &mut perception.obstacles, shape);
    }
}

type Unknown = (Without<Steer>, Without<Bystander>, Without<Passable>);

/// A target with a collider that moves is somebody to stop beside, and not to run into.
pub(super) fn make_bystanders_of_targets<E: Engine>(
    mut commands: Commands,
    (perception, scenery): (Res<Perception>, Res<Scenery>),
    unknown: Query<(), Unknown>,
    children: Query<&Children>,
    colliders: Query<(), (With<E::Collider>, E::Tangible)>,
) {
    for &target in perception.sighted.keys().filter(|&&target| unknown.contains(target)) {
        let parts = || std::iter::once(target).chain(children.iter_descendants(target));
        if parts().any(|part| colliders.contains(part)) && !parts().any(|part| scenery.has::<E::Collider>(part)) {
            commands.entity(target).try_insert(Bystander);
        }
    }
}
