//! The stages of a tick, and the time that they share.

use bevy::prelude::*;

use crate::units::{Seconds, Tick};

pub(super) const TICKS_BETWEEN_INSPECTIONS: Tick = 32;

/// The stages of one tick in `FixedUpdate`, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TickSet {
    /// What people and scripts asked for takes effect.
    Orders,
    /// Bodies are gathered into [`Perception`](crate::plugin::Perception).
    Sense,
    /// Decisions are made, formations move, routes are planned and queues of points move on.
    Decide,
    /// Each behaviour is evaluated into [`Steered`](crate::plugin::Steered).
    Steer,
    /// Forces become velocities.
    Apply,
    /// The physics engine, if there is one, moves the bodies and settles collisions.
    Physics,
    /// The game's rules judge where everyone has got to.
    Referee,
    /// The tick is complete: read it here.
    Record,
}

/// All of steering, in `FixedUpdate`. While a condition on it is false, agents stand, and then go on as they were.
///
/// ```
/// # use bevy::prelude::*;
/// # use touchline_steering::prelude::*;
/// #[derive(Resource)]
/// struct Playing;
///
/// App::new().add_plugins(SteeringPlugin).configure_sets(FixedUpdate, SteeringSystems.run_if(resource_exists::<Playing>));
/// ```
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SteeringSystems;

/// Where a game runs its [`Deciders`](crate::plugin::Deciders): after [`TickSet::Sense`] and before [`TickSet::Decide`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Deciding;

/// The order within [`TickSet::Sense`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Sensing {
    Bodies,
    Velocities,
    Agents,
    Colliders,
    Last,
}

/// The systems that deal with entities other than agents. A scene with none skips them all for the price of one look.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Outsiders;

/// The order of the slower checks, which are made now and then between [`TickSet::Steer`] and [`TickSet::Apply`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Inspecting {
    Agents,
    Engines,
}

/// Simulated time.
#[derive(Resource, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Resource)]
#[non_exhaustive]
pub struct Clock {
    /// The tick in progress, or between ticks the last one done.
    pub tick: Tick,
    /// The length of a tick, taken from `Time<Fixed>`.
    pub dt: Seconds,
}

impl Clock {
    /// The time at the end of [`Self::tick`].
    pub fn now(&self) -> Seconds {
        (self.tick as f64 * f64::from(self.dt)) as f32
    }
}

pub(super) fn plugin(app: &mut App) {
    let stages = (
        TickSet::Orders,
        TickSet::Sense,
        TickSet::Decide,
        TickSet::Steer,
        TickSet::Apply,
        TickSet::Physics,
        TickSet::Referee,
        TickSet::Record,
    );
    app.init_resource::<Clock>().init_resource::<Time<Fixed>>();
    app.configure_sets(FixedUpdate, stages.chain());
    let sensing = (Sensing::Bodies, Sensing::Velocities, Sensing::Agents, Sensing::Colliders, Sensing::Last);
    app.configure_sets(FixedUpdate, sensing.chain().in_set(TickSet::Sense).in_set(SteeringSystems));
    app.configure_sets(FixedUpdate, Deciding.after(TickSet::Sense).before(TickSet::Decide).in_set(SteeringSystems));
    let inspecting = (Inspecting::Agents, Inspecting::Engines).chain().run_if(is_inspection_due);
    app.configure_sets(FixedUpdate, inspecting.after(TickSet::Steer).before(TickSet::Apply).in_set(SteeringSystems));
    app.add_systems(FixedUpdate, count_tick.in_set(CountTick).before(TickSet::Orders));
}

/// Where the [`Clock`] moves on, just before [`TickSet::Orders`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CountTick;

fn count_tick(time: Res<Time<Fixed>>, mut clock: ResMut<Clock>) {
    *clock = Clock { tick: clock.tick + 1, dt: time.timestep().as_secs_f32() };
}

fn is_inspection_due(clock: Res<Clock>) -> bool {
    clock.tick % TICKS_BETWEEN_INSPECTIONS == 1
}
