//! What an entity needs in order to be steered. [`Goal`] brings [`Steer`], which brings defaults for all the rest.

use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;

use super::limits::{ArrivalDistance, Mass, MaxSpeed, MaxSteeringForce, Radius, StopDistance, UNGIVEN};
use super::mind::Mind;
use super::misuse::{Misuse, Warnings};
use super::motion::{Glide, Motion};
use super::velocity::Velocity;
use crate::agent::{Agent, Explanation, Integrator, Status, Steering, Team};
use crate::behaviors::{Behavior, Navigate};
use crate::units::{Fraction, Metres, MetresPerSecond, Radians, Seconds};

/// The behaviour that moves this entity. Remove it, and the entity is the game's own again.
#[derive(Component, Clone, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
#[component(on_add = Self::expect_plugin)]
#[require(Transform, Velocity, Heading, Elevation, Team, Waypoints, Steered, Mind, Fitness, Integration, TurnLimits)]
#[require(MaxSpeed(UNGIVEN), MaxSteeringForce(UNGIVEN), ArrivalDistance(UNGIVEN), StopDistance(UNGIVEN))]
#[require(Mass, Radius(UNGIVEN), Status, Motion, Glide)]
pub struct Steer(#[entities] pub Behavior);

impl Steer {
    /// Navigates to `target` wherever it goes, and stops beside it if it has a body.
    pub fn chase(target: Entity) -> Self {
        Self(Behavior::default().targeting(target))
    }

    fn gently() -> Self {
        Self(Navigate { gentle_arrival: true, ..default() }.into())
    }

    fn expect_plugin(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
        if !world.contains_resource::<Warnings>() {
            Warnings::default().say(entity, world.get::<Name>(entity), Misuse::NoPlugin);
            world.commands().init_resource::<Warnings>();
        }
    }
}

/// The point an agent is sent to, in world space. Without one he stands.
///
/// An entity that has no [`Steer`] gets one that navigates there, slowing from its [`ArrivalDistance`].
#[derive(Component, Clone, Copy, Debug, PartialEq, Reflect)]
#[reflect(Component)]
// Kept out of the table so that giving an order does not reorder the bodies that Rapier sees.
#[component(storage = "SparseSet")]
#[require(Steer = Steer::gently())]
pub struct Goal(pub Vec2);

/// Points to visit after the [`Goal`], in order. Each becomes the goal in turn.
#[derive(Component, Clone, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
pub struct Waypoints(pub Vec<Vec2>);

/// Which way an agent faces. An entity with no rigid body is also turned to it, unless it is [`Upright`].
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub struct Heading {
    /// Anticlockwise from +x.
    pub angle: Radians,
    /// The change each second under angular steering.
    pub rate: Radians,
}

impl Heading {
    /// Facing `angle`, and not turning.
    pub fn new(angle: Radians) -> Self {
        Self { angle, rate: 0.0 }
    }
}

/// The limits of angular steering.
#[derive(Component, Clone, Copy, Debug, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct TurnLimits {
    /// The fastest turn, each second.
    pub rate: Radians,
    /// The most that the rate can change in a second.
    pub acceleration: Radians,
}

impl TurnLimits {
    /// The two limits.
    pub fn new(rate: Radians, acceleration: Radians) -> Self {
        Self { rate, acceleration }
    }
}

impl Default for TurnLimits {
    fn default() -> Self {
        Self { rate: Agent::default().max_turn_rate, acceleration: Agent::default().max_turn_acceleration }
    }
}

/// How a real body falls short of its limits. The default never does.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub struct Fitness {
    /// How much of the forward push is gone at full speed.
    pub force_fade: Fraction,
    /// The flat-out running that would exhaust him. With none he never tires.
    pub stamina: Option<Seconds>,
    /// From fresh to exhausted.
    pub fatigue: Fraction,
}

/// How far a body is off the ground.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub struct Elevation {
    /// Of the lowest point.
    pub height: Metres,
    /// The upward speed.
    pub climb: MetresPerSecond,
}

impl Elevation {
    /// At `height`, and rising at `climb`.
    pub fn new(height: Metres, climb: MetresPerSecond) -> Self {
        Self { height, climb }
    }
}

/// How this entity's velocity becomes movement.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
pub struct Integration(pub Integrator);

/// Marks the entity that [`Target::Ball`](crate::agent::Target::Ball) stands for.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
#[require(Transform, Velocity, Elevation, Radius(0.11))]
pub struct Ball;

/// The last tick's steering. A system between `TickSet::Steer` and `TickSet::Apply` may change `steering`.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub struct Steered {
    /// What the behaviour asked for.
    pub steering: Steering,
    /// The agent as the behaviour saw it.
    pub agent: Agent,
    /// The force that was applied, after limits.
    pub force: Vec2,
    /// What the integrator left to add to the velocity once the body has moved.
    pub(super) owed: Vec2,
}

/// Add this to have each tick's reasons written into it. Without it they cost nothing.
#[derive(Component, Clone, Debug, Default, Reflect)]
#[reflect(Component, Default)]
#[component(storage = "SparseSet")]
pub struct Explained(pub Explanation);

/// Add this to move an agent yourself. He is then left where he is, and each tick's result is written here.
///
/// He is taken to have the velocity that he was advised, unless you write his [`Velocity`] or he has a dynamic body.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub struct Advice {
    /// The velocity that he should have now, within his limits, in world space.
    pub velocity: Vec2,
    /// The force that would give his [`Mass`] that velocity over the tick.
    pub force: Vec2,
}

/// Keeps an agent's `Transform` from being turned to his [`Heading`].
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
pub struct Upright;

/// An entity that the game moves, such as the hero, and that agents keep clear of as they do of each other.
///
/// A target with a moving collider becomes one by itself. It is on a side only if it is given a [`Team`].
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component, Default)]
#[require(Transform, Radius(UNGIVEN))]
pub struct Bystander;
