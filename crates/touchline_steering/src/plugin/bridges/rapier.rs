//! bevy_rapier2d. Its `Velocity` is the agent's own, so nothing has to be copied.

use bevy::prelude::*;
use bevy_rapier2d::parry::shape::{Shape, TypedShape};
use bevy_rapier2d::plugin::{PhysicsSet, RapierConfiguration, RapierContextInitialization};
use bevy_rapier2d::prelude::{
    Collider, ColliderDisabled, DefaultRapierContext, GravityScale, KinematicCharacterController, RigidBody, Sensor,
};

use super::bodies::{self, NewBody};
use super::engine::Engine;
use super::outline::{Outline, define_draw_shape};
use super::rapier_hierarchy;
use crate::plugin::misuse::{Misuse, Warner};
use crate::plugin::motion::{BodyKind, Motion};
use crate::plugin::tick::{Inspecting, SteeringSystems, TickSet};

struct Rapier;

impl Engine for Rapier {
    const PLUGIN: &'static str = "RapierPhysicsPlugin";
    type Installed = RapierContextInitialization;
    type Body = RigidBody;
    type Collider = Collider;
    type Tangible = (Without<Sensor>, Without<ColliderDisabled>);
    type Unowned = Without<KinematicCharacterController>;

    fn kind(body: &RigidBody) -> BodyKind {
        match body {
            RigidBody::Dynamic => BodyKind::Dynamic,
            RigidBody::KinematicVelocityBased => BodyKind::Kinematic,
            RigidBody::KinematicPositionBased => BodyKind::Placed,
            RigidBody::Fixed => BodyKind::Fixed,
        }
    }

    fn draw(collider: &Collider, outline: &mut Outline) {
        draw_shape(&*collider.raw, outline);
    }
}

define_draw_shape!();

pub(in crate::plugin) fn plugin(app: &mut App) {
    let step = (PhysicsSet::SyncBackend, PhysicsSet::StepSimulation, PhysicsSet::Writeback);
    app.configure_sets(FixedUpdate, (step.in_set(TickSet::Physics), SteeringSystems.run_if(is_running)));
    app.add_plugins((bodies::plugin::<Rapier>, rapier_hierarchy::plugin));
    app.add_systems(FixedUpdate, warn_of_gravity.in_set(Inspecting::Engines));
}

type Configuration<'w, 's> = Query<'w, 's, &'static RapierConfiguration, With<DefaultRapierContext>>;

fn is_running(configuration: Configuration) -> bool {
    configuration.iter().all(|configuration| configuration.physics_pipeline_active)
}

fn warn_of_gravity(
    mut warner: Warner,
    configuration: Configuration,
    agents: Query<(Entity, &Motion, Option<&GravityScale>), NewBody<Rapier>>,
) {
    if configuration.iter().any(|configuration| configuration.gravity != Vec2::ZERO) {
        for (entity, motion, scale) in &agents {
            if motion.body == Some(BodyKind::Dynamic) && scale.is_none_or(|scale| scale.0 != 0.0) {
                warner.warn(entity, Misuse::Falling);
            }
        }
    }
}
