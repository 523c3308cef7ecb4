//! Steering in the ECS: the components, the order of a tick, the pitch, and the bridge to Rapier.
//!
//! [`SteeringPlugin`] is all that another game needs. It moves any entity with [`Steer`]: through Rapier if the
//! entity has a rigid body, and through its `Transform` if not.
//!
//! ```
//! use bevy::prelude::*;
//! use touchline::prelude::*;
//!
//! let mut app = App::new();
//! app.add_plugins((MinimalPlugins, SteeringPlugin));
//! let runner = app.world_mut().spawn((Steer::default(), Goal(Vec2::new(10.0, 0.0)), MaxSpeed(5.0))).id();
//! for _ in 0..300 {
//!     app.world_mut().run_schedule(FixedUpdate);
//! }
//! assert!((app.world().get::<Transform>(runner).unwrap().translation.x - 10.0).abs() < 0.05);
//! ```

mod components;
mod contacts;
mod events;
mod field;
mod flock;
mod parallel;
mod physics;
mod plan;
mod roster;
mod steer;

use bevy::prelude::*;
use bevy_rapier2d::plugin::PhysicsSet;
pub use bevy_rapier2d::prelude::Velocity;
pub use components::*;
pub use events::{EventKind, PitchEvent, TickEvents};
pub use field::{GoalMouth, Line, LineSensor, Pitch, Score, SoccerField};
pub(crate) use field::{POST_RADIUS, mark_out_field};
pub(crate) use flock::LightAgents;
pub(crate) use physics::{Through, ball_body, obstacle_body, player_body, register_bodies, reset_physics};
pub use roster::Perception;
pub(crate) use roster::{BallState, Member, Roster};

use crate::units::{Seconds, Tick};

/// The stages of one tick in `FixedUpdate`, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TickSet {
    /// What people and scripts asked for takes effect.
    Orders,
    /// Bodies are gathered into [`Perception`].
    Sense,
    /// Routes are planned and footballers make up their minds.
    Decide,
    /// Each behaviour is evaluated into [`Steered`].
    Steer,
    /// Forces become velocities.
    Apply,
    /// Rapier moves the bodies and settles collisions.
    Physics,
    /// Crossings, contacts, restarts and objectives are judged.
    Referee,
    /// The tick is complete: read it here.
    Record,
}

/// The order within [`TickSet::Referee`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Judging {
    ReadBack,
    GoalFrame,
    Sensors,
    Laws,
    Objectives,
}

/// Simulated time.
#[derive(Resource, Clone, Copy, Debug, Default)]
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

/// Steers every entity that has [`Steer`], in `FixedUpdate`. It needs no pitch and no physics.
#[derive(Default)]
pub struct SteeringPlugin;

impl Plugin for SteeringPlugin {
    fn build(&self, app: &mut App) {
        use TickSet::*;
        app.init_resource::<Clock>().init_resource::<TickEvents>().init_resource::<Time<Fixed>>();
        app.configure_sets(FixedUpdate, (Orders, Sense, Decide, Steer, Apply, Physics, Referee, Record).chain());
        app.configure_sets(
            FixedUpdate,
            (PhysicsSet::SyncBackend, PhysicsSet::StepSimulation, PhysicsSet::Writeback).in_set(Physics),
        );
        let judging = (Judging::ReadBack, Judging::GoalFrame, Judging::Sensors, Judging::Laws, Judging::Objectives);
        app.configure_sets(FixedUpdate, judging.chain().in_set(Referee));
        app.add_systems(FixedUpdate, begin_tick.before(Orders));
        app.add_plugins((roster::plugin, steer::plugin));
    }
}

/// Rapier with no gravity on the fixed tick, the line sensors, and contact reports. Needs [`SteeringPlugin`].
#[derive(Default)]
pub struct PitchPlugin;

impl Plugin for PitchPlugin {
    fn build(&self, app: &mut App) {
        app.init_resource::<Pitch>().init_resource::<Score>().init_resource::<contacts::Touching>();
        app.add_plugins(physics::plugin);
        app.add_systems(
            FixedUpdate,
            (field::report_crossings, contacts::report_contacts).chain().in_set(Judging::Sensors),
        );
    }
}

fn begin_tick(time: Res<Time<Fixed>>, mut clock: ResMut<Clock>, mut events: ResMut<TickEvents>) {
    *clock = Clock { tick: clock.tick + 1, dt: time.timestep().as_secs_f32() };
    events.begin(clock.tick);
}

/// Forgets everything that the last scene left in the simulation's resources.
pub(crate) fn reset(world: &mut World) {
    let dt = world.resource::<Time<Fixed>>().timestep().as_secs_f32();
    world.insert_resource(Clock { tick: 0, dt });
    world.insert_resource(TickEvents::default());
    world.insert_resource(Score::default());
    world.insert_resource(Perception::default());
    world.insert_resource(Roster::default());
    world.insert_resource(plan::Planning::default());
    world.insert_resource(contacts::Touching::default());
}

/// Brings [`Roster`] and [`Perception`] up to date between ticks.
pub(crate) fn refresh(world: &mut World) {
    world.run_system_cached(roster::sense).ok();
}

/// Despawns those of `entities` that are still there.
pub(crate) fn despawn_all(world: &mut World, entities: Vec<Entity>) {
    for entity in entities {
        world.try_despawn(entity).ok();
    }
}
