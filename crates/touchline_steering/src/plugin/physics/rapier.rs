//! With Rapier, an agent's velocity is Rapier's own, and a rigid body is left for Rapier to move.

use bevy::prelude::*;
use bevy_rapier2d::plugin::PhysicsSet;

use crate::plugin::tick::TickSet;

pub(in crate::plugin) use bevy_rapier2d::prelude::RigidBody;
pub use bevy_rapier2d::prelude::Velocity;

pub(in crate::plugin) fn plugin(app: &mut App) {
    let step = (PhysicsSet::SyncBackend, PhysicsSet::StepSimulation, PhysicsSet::Writeback);
    app.configure_sets(FixedUpdate, step.in_set(TickSet::Physics));
}
