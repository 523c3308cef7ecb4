//! An agent's rigid body and colliders, and the systems that every engine has.

use bevy::math::Affine2;
use bevy::prelude::*;

use super::colliders::{make_bystanders_of_targets, read_colliders, rigid_placing};
use super::engine::Engine;
use super::outline::Outline;
use crate::plugin::limits::{Radius, Unsized};
use crate::plugin::misuse::{Misuse, Warner};
use crate::plugin::motion::Motion;
use crate::plugin::places::Places;
use crate::plugin::tick::{Outsiders, Sensing};

pub(super) fn plugin<E: Engine>(app: &mut App) {
    let bodies = (note_bodies::<E>, fit_radii::<E>.run_if(any_with_component::<Unsized>)).chain();
    let colliders = (read_colliders::<E>, make_bystanders_of_targets::<E>).chain().in_set(Outsiders);
    app.add_systems(FixedUpdate, (bodies.in_set(Sensing::Bodies), colliders.in_set(Sensing::Colliders)));
    app.add_observer(forget_body::<E>);
}

pub(super) type NewBody<E> = Or<(Changed<<E as Engine>::Body>, Added<Motion>)>;

fn note_bodies<E: Engine>(
    mut warner: Warner,
    installed: Option<Res<E::Installed>>,
    mut agents: Query<(Entity, &E::Body, &mut Motion), NewBody<E>>,
) {
    for (entity, body, mut motion) in &mut agents {
        motion.body = installed.is_some().then(|| E::kind(body));
        if installed.is_none() {
            warner.warn(entity, Misuse::NoEngine { plugin: E::PLUGIN });
        }
    }
}

fn forget_body<E: Engine>(removed: On<Remove, E::Body>, mut agents: Query<&mut Motion>) {
    if let Ok(mut motion) = agents.get_mut(removed.entity) {
        motion.body = None;
    }
}

/// Makes each radius that was left to us hold the entity's colliders, until the game sets one of its own.
fn fit_radii<E: Engine>(
    mut commands: Commands,
    mut unsized_bodies: Query<(Entity, &mut Radius, &mut Unsized)>,
    colliders: Query<Ref<E::Collider>, E::Tangible>,
    children: Query<&Children>,
    places: Places,
) {
    for (entity, mut radius, mut given) in &mut unsized_bodies {
        if radius.0 != given.0 {
            commands.entity(entity).try_remove::<Unsized>();
            continue;
        }
        let parts = || {
            let family = std::iter::once(entity).chain(children.iter_descendants(entity));
            family.filter_map(|part| Some((part, colliders.get(part).ok()?)))
        };
        if parts().any(|(_, collider)| collider.is_changed() || given.is_added()) {
            let from_middle = Affine2::from_translation(-rigid_placing(&places, entity).translation);
            let reach = |(part, collider): (Entity, Ref<E::Collider>)| {
                let mut outline = Outline::default();
                E::draw(&collider, &mut outline);
                outline.radius(from_middle * rigid_placing(&places, part))
            };
            given.0 = parts().map(reach).fold(0.0, f32::max);
            radius.set_if_neq(Radius(given.0));
        }
    }
}
