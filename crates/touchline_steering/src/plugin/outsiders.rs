//! Whether the scene has anything but agents that steering must look at.

use bevy::prelude::*;

use super::components::{Bystander, Steer};
use super::solid::{Passable, Solid};

#[cfg(feature = "rapier")]
type RapierCollider = (With<bevy_rapier2d::prelude::Collider>, Without<bevy_rapier2d::prelude::Sensor>);
#[cfg(not(feature = "rapier"))]
type RapierCollider = With<Solid>;
#[cfg(feature = "avian")]
type AvianCollider = With<avian2d::prelude::Collider>;
#[cfg(not(feature = "avian"))]
type AvianCollider = With<Solid>;

type Shaped = (Or<(With<Solid>, RapierCollider, AvianCollider)>, Without<Passable>);
type Outsider = (Or<(Shaped, With<Bystander>)>, Without<Steer>);

/// It holds for one tick more after the last has gone, in which it is cleared away.
pub(super) fn are_there_outsiders(mut were_there: Local<bool>, outsiders: Query<(), Outsider>) -> bool {
    let are_there = !outsiders.is_empty();
    std::mem::replace(&mut *were_there, are_there) || are_there
}
