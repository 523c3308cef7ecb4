//! What an entity needs in order to be steered. [`Steer`] brings defaults for all the rest.

use bevy::prelude::*;

use super::mind::Mind;
use super::physics::Velocity;
use crate::agent::{Agent, Explanation, Integrator, Status, Steering, Team};
use crate::behaviors::Behavior;
use crate::units::{Fraction, Kilograms, Metres, MetresPerSecond, Newtons, Radians, Seconds};

/// The behaviour that moves this entity.
#[derive(Component, Clone, Debug, Default, PartialEq)]
#[require(Transform, Velocity, Heading, Elevation, Team, Waypoints, Steered, Mind, Fitness, Integration, TurnLimits)]
#[require(MaxSpeed, MaxSteeringForce, Mass, Radius, ArrivalDistance, StopDistance, Status)]
pub struct Steer(pub Behavior);

/// The point an agent is sent to. Without one he stands.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
// Kept out of the table so that giving an order does not reorder the bodies that Rapier sees.
#[component(storage = "SparseSet")]
pub struct Goal(pub Vec2);

/// Points to visit after the [`Goal`], in order. Each becomes the goal in turn.
#[derive(Component, Clone, Debug, Default, PartialEq)]
pub struct Waypoints(pub Vec<Vec2>);

macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident($unit:ty) = $field:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Component, Clone, Copy, Debug, PartialEq)]
        pub struct $name(pub $unit);

        impl Default for $name {
            fn default() -> Self {
                Self(Agent::default().$field)
            }
        }
    )*};
}

limits! {
    /// The most an agent can reach under his own power.
    MaxSpeed(MetresPerSecond) = max_speed;
    /// The most he can push.
    MaxSteeringForce(Newtons) = max_force;
    /// Where `Arrival` begins to slow.
    ArrivalDistance(Metres) = arrival_distance;
    /// How near the goal counts as there.
    StopDistance(Metres) = stop_distance;
    /// What the force has to move.
    Mass(Kilograms) = mass;
    /// The size of the body.
    Radius(Metres) = radius;
}

/// Which way an agent faces. An entity with no rigid body is also turned to it.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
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
#[derive(Component, Clone, Copy, Debug, PartialEq)]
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
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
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
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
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
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub struct Integration(pub Integrator);

/// Marks the entity that [`Target::Ball`](crate::agent::Target::Ball) stands for.
#[derive(Component, Clone, Copy, Debug, Default)]
#[require(Transform, Velocity, Elevation, Radius(0.11))]
pub struct Ball;

/// The last tick's steering. A system between `TickSet::Steer` and `TickSet::Apply` may change `steering`.
#[derive(Component, Clone, Copy, Debug, Default)]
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
#[derive(Component, Clone, Debug, Default)]
#[component(storage = "SparseSet")]
pub struct Explained(pub Explanation);
