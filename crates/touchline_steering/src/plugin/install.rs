//! The plugin, and starting it afresh.

use bevy::prelude::*;

use super::apply::apply_steering;
use super::jams::{Jams, sort_out_jams};
use super::light_agents::move_flocks;
use super::plan::{Planning, plan_routes};
use super::reports::report_status;
use super::roster::{Perception, Roster};
use super::steer::evaluate_behaviors;
use super::tick::{self, Clock, TickSet};
use super::waypoints::advance_waypoints;
use super::{physics, sense};

/// Steers every entity that has [`Steer`](crate::plugin::Steer), in `FixedUpdate`.
#[derive(Default)]
pub struct SteeringPlugin;

impl Plugin for SteeringPlugin {
    fn build(&self, app: &mut App) {
        app.add_plugins((tick::plugin, physics::plugin, sense::plugin))
            .init_resource::<Planning>()
            .init_resource::<Jams>();
        app.add_systems(
            FixedUpdate,
            (
                (plan_routes, advance_waypoints, sort_out_jams).chain().in_set(TickSet::Decide),
                (evaluate_behaviors, report_status).chain().in_set(TickSet::Steer),
                (apply_steering, move_flocks).chain().in_set(TickSet::Apply),
            ),
        );
    }
}

/// Forgets the clock, the obstacles and all else that the last level left, so that the next runs the same whatever
/// ran before it. Entities are left alone.
pub fn reset(world: &mut World) {
    let dt = world.resource::<Time<Fixed>>().timestep().as_secs_f32();
    world.insert_resource(Clock { tick: 0, dt });
    world.insert_resource(Perception::default());
    world.insert_resource(Roster::default());
    world.insert_resource(Planning::default());
    world.insert_resource(Jams::default());
}

/// Brings [`Roster`] and [`Perception`] up to date between ticks, after spawning or despawning.
pub fn refresh(world: &mut World) {
    world.run_system_cached(sense::sense).ok();
}
