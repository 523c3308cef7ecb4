//! avian2d. Its `LinearVelocity` is copied into the agent's `Velocity` before a tick, and back after it.

use avian2d::parry::shape::{Shape, TypedShape};
use avian2d::prelude::{
    Collider, ColliderDisabled, Gravity, GravityScale, LinearVelocity, Physics, PhysicsTime, RigidBody, Sensor,
    TranslationExtrapolation, TranslationInterpolation,
};
use bevy::prelude::*;

use super::bodies::{self, NewBody};
use super::engine::Engine;
use super::outline::{Outline, define_draw_shape};
use crate::plugin::components::{Advice, Steer, Steered};
use crate::plugin::misuse::{Misuse, Warner};
use crate::plugin::motion::{BodyKind, Motion};
use crate::plugin::smoothing::Unsmoothed;
use crate::plugin::tick::{Inspecting, Sensing, SteeringSystems, TickSet};
use crate::plugin::velocity::Velocity;

struct Avian;

impl Engine for Avian {
    const PLUGIN: &'static str = "PhysicsPlugins";
    type Installed = Time<Physics>;
    type Body = RigidBody;
    type Collider = Collider;
    type Tangible = (Without<Sensor>, Without<ColliderDisabled>);
    type Unowned = ();

    fn kind(body: &RigidBody) -> BodyKind {
        match body {
            RigidBody::Dynamic => BodyKind::Dynamic,
            RigidBody::Kinematic => BodyKind::Kinematic,
            RigidBody::Static => BodyKind::Fixed,
        }
    }

    fn draw(collider: &Collider, outline: &mut Outline) {
        draw_shape(&**collider.shape_scaled(), outline);
    }
}

define_draw_shape!();

pub(in crate::plugin) fn plugin(app: &mut App) {
    app.add_plugins(bodies::plugin::<Avian>).configure_sets(FixedUpdate, SteeringSystems.run_if(is_running));
    app.add_systems(
        FixedUpdate,
        (
            (take_velocities, leave_smoothing_to_avian).in_set(Sensing::Velocities),
            give_velocities.after(TickSet::Apply).before(TickSet::Physics),
            warn_of_gravity.in_set(Inspecting::Engines),
        ),
    );
}

fn is_running(time: Option<Res<Time<Physics>>>) -> bool {
    time.is_none_or(|time| !time.is_paused())
}

fn take_velocities(mut agents: Query<(&LinearVelocity, &Motion, &Steered, &mut Velocity), With<Steer>>) {
    for (linear, _, steered, mut velocity) in agents.iter_mut().filter(|(_, motion, ..)| motion.is_carried()) {
        velocity.linear = linear.0 + steered.owed;
    }
}

type Driven = (With<Steer>, Without<Advice>);

fn give_velocities(mut agents: Query<(&Velocity, &Motion, &mut LinearVelocity), Driven>) {
    for (velocity, _, mut linear) in agents.iter_mut().filter(|(_, motion, _)| motion.is_carried()) {
        linear.set_if_neq(LinearVelocity(velocity.linear));
    }
}

type EasedTwice =
    (With<Steer>, Without<Unsmoothed>, Or<(With<TranslationInterpolation>, With<TranslationExtrapolation>)>);

fn leave_smoothing_to_avian(mut commands: Commands, agents: Query<Entity, EasedTwice>) {
    for agent in &agents {
        commands.entity(agent).try_insert(Unsmoothed);
    }
}

fn warn_of_gravity(
    mut warner: Warner,
    gravity: Option<Res<Gravity>>,
    agents: Query<(Entity, &Motion, Option<&GravityScale>), NewBody<Avian>>,
) {
    if gravity.is_some_and(|gravity| gravity.0 != Vec2::ZERO) {
        for (entity, motion, scale) in &agents {
            if motion.body == Some(BodyKind::Dynamic) && scale.is_none_or(|scale| scale.0 != 0.0) {
                warner.warn(entity, Misuse::Falling);
            }
        }
    }
}
