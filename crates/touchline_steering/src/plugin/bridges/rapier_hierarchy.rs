//! Two places where bevy_rapier2d 0.36 loses track of a body that is part of a hierarchy.

use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::*;
use bevy_rapier2d::plugin::PhysicsSet;
use bevy_rapier2d::prelude::{RapierContextEntityLink, RapierRigidBodyHandle, RapierRigidBodySet, RigidBody};

use crate::plugin::motion::{BodyKind, Motion};
use crate::plugin::places::Places;
use crate::plugin::tick::TickSet;

type BodyInHierarchy = (With<RigidBody>, Or<(With<ChildOf>, With<Children>)>);

pub(super) fn plugin(app: &mut App) {
    let before_step =
        show_moves.in_set(TickSet::Physics).before(PhysicsSet::SyncBackend).ambiguous_with(TickSet::Physics);
    let after_step = || mend_writeback.after(PhysicsSet::Writeback).before(TransformSystems::Propagate);
    let both = (before_step, after_step().in_set(TickSet::Physics));
    app.add_systems(FixedUpdate, both.run_if(any_match_filter::<BodyInHierarchy>));
    for schedule in [FixedPostUpdate.intern(), Update.intern(), PostUpdate.intern()] {
        app.add_systems(schedule, after_step());
    }
}

/// Rapier's own propagation skips an entity with children on a frame's second tick, which would undo that tick's move.
fn show_moves(places: Places, mut agents: Query<(Entity, &Motion, &mut GlobalTransform)>) {
    for (entity, _, mut global) in agents.iter_mut().filter(|(_, motion, _)| motion.body == Some(BodyKind::Placed)) {
        if let Some(in_space) = places.in_space(entity) {
            global.set_if_neq(in_space.into());
        }
    }
}

/// Under a turned parent, Rapier turns the parent's scale where it means to turn the position, and so writes a wrong
/// `Transform` for a body that is itself in the right place. Only a `Transform` with exactly that mistake is touched.
fn mend_writeback(
    mut children: Query<(&ChildOf, &RapierRigidBodyHandle, &RapierContextEntityLink, &mut Transform)>,
    parents: Query<&GlobalTransform>,
    worlds: Query<&RapierRigidBodySet>,
) {
    for (child_of, handle, link, mut transform) in &mut children {
        let body = worlds.get(link.0).ok().and_then(|set| set.bodies.get(handle.0));
        let (Some(body), Ok(parent)) = (body, parents.get(child_of.parent())) else { continue };
        let (in_world, to_parent) = (body.translation().extend(0.0), parent.affine().inverse());
        let (scale, rotation, offset) = to_parent.to_scale_rotation_translation();
        let mistaken = rotation * scale * in_world + offset;
        if rotation != Quat::IDENTITY && transform.translation.truncate() == mistaken.truncate() {
            transform.translation = to_parent.transform_point3(in_world).with_z(transform.translation.z);
        }
    }
}
