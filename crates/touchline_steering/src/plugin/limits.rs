//! An agent's size and limits, and the defaults that they get in the game's unit of length.

use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;

use super::length_unit::LengthUnit;
use crate::agent::Agent;
use crate::units::{Kilograms, Metres, MetresPerSecond, Newtons};

/// Stands for a number that the game did not give, from the making of a required component until its hook has run.
/// A constructor cannot see the world, and so cannot know the unit. No arithmetic yields this NaN.
pub(super) const UNGIVEN: f32 = f32::from_bits(0x7fc0_5eed);

macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident($unit:ty) = $field:ident $(and $mark:path)?;)*) => {$(
        $(#[$doc])*
        #[derive(Component, Clone, Copy, Debug, PartialEq, Reflect)]
        #[reflect(Component, Default)]
        #[component(on_add = Self::fill_in)]
        pub struct $name(pub $unit);

        /// In metres, whatever the [`LengthUnit`]. Leave the component out to have the unit applied.
        impl Default for $name {
            fn default() -> Self {
                Self(Agent::default().$field)
            }
        }

        impl $name {
            fn fill_in(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
                if world.get::<Self>(entity).is_some_and(|own| own.0.to_bits() == UNGIVEN.to_bits()) {
                    let unit = LengthUnit::factor(LengthUnit::of(&world).as_ref());
                    let usual = Agent::default().with_length_unit(unit).$field;
                    world.get_mut::<Self>(entity).into_iter().for_each(|mut own| own.0 = usual);
                    $(world.commands().entity(entity).try_insert($mark(usual));)?
                }
            }
        }
    )*};
}

limits! {
    /// The most an agent can reach under his own power.
    MaxSpeed(MetresPerSecond) = max_speed;
    /// The most he can push. His acceleration is this over his [`Mass`].
    MaxSteeringForce(Newtons) = max_force;
    /// Where he begins to slow, with a [`Goal`](crate::plugin::Goal) alone, `Arrival`, or `Navigate`'s `gentle_arrival`.
    ArrivalDistance(Metres) = arrival_distance;
    /// How near the goal counts as there.
    StopDistance(Metres) = stop_distance;
    /// What the force has to move. A physics engine's own mass matters only in collisions.
    Mass(Kilograms) = mass;
    /// The size of the body. Left out, it is what holds the entity's colliders, if it has any.
    Radius(Metres) = radius and Unsized;
}

/// Marks an entity whose [`Radius`] the game has left to us, and holds what we last made it.
#[derive(Component, Clone, Copy, Debug, Reflect)]
#[reflect(Component)]
#[component(storage = "SparseSet")]
pub(super) struct Unsized(pub Metres);
