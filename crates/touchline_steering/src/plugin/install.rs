//! The plugin, and starting it afresh.

use bevy::prelude::*;

use super::apply::apply_steering;
use super::components::{
    Advice, Ball, Bystander, Elevation, Explained, Fitness, Goal, Heading, Integration, Steer, Steered, TurnLimits,
    Upright, Waypoints,
};
use super::deciding::{Decides, make_plain_decisions};
use super::group::{Group, lead_groups};
use super::inspection::{inspect_agents, inspect_app, inspect_progress, inspect_queues};
use super::jams::{Jams, sort_out_jams};
use super::length_unit::{LengthUnit, adopt_engines_unit};
use super::light_agents::{LightAgents, move_flocks};
use super::limits::{ArrivalDistance, Mass, MaxSpeed, MaxSteeringForce, Radius, StopDistance, Unsized};
use super::mind::Mind;
use super::misuse::Warnings;
use super::motion::{Glide, Motion};
use super::noticing::{Sounds, forget_everything, notice_things};
use super::outsiders::are_there_outsiders;
use super::perceive::perceive_agents;
use super::plan::{Planning, plan_routes};
use super::reports::{note_new_orders, report_groups, report_status};
use super::roster::{Perception, Roster};
use super::scenery::{Scenery, begin_round, clear_away, read_solids};
use super::sense::{assign_places, call_roll, find_frames, forget_frame, read_back};
use super::smoothing::{self, Unsmoothed};
use super::solid::{IgnoreColliders, Impassable, Passable, Solid};
use super::standstill::{Standstill, hold, release};
use super::steer::evaluate_behaviors;
use super::targets::{sight_targets, watch_bystanders};
use super::tick::{self, Clock, Inspecting, Outsiders, Sensing, SteeringSystems, TickSet};
use super::velocity::Velocity;
use super::waypoints::advance_waypoints;
use crate::agent::{Layers, Status, Team};
use crate::senses::{Awareness, Senses};

/// Steers every entity that has a [`Goal`] or a [`Steer`], in `FixedUpdate`.
#[derive(Default)]
pub struct SteeringPlugin;

impl Plugin for SteeringPlugin {
    fn build(&self, app: &mut App) {
        app.init_resource::<Roster>().init_resource::<Perception>().init_resource::<Scenery>();
        app.init_resource::<Planning>().init_resource::<Jams>().init_resource::<Standstill>();
        app.init_resource::<Warnings>().add_plugins((tick::plugin, smoothing::plugin, register_types, add_tick));
        #[cfg(feature = "rapier")]
        app.add_plugins(super::bridges::rapier::plugin);
        #[cfg(feature = "avian")]
        app.add_plugins(super::bridges::avian::plugin);
        app.add_systems(PreStartup, adopt_engines_unit).add_systems(PostStartup, inspect_app);
        app.add_systems(RunFixedMainLoop, note_new_orders.in_set(RunFixedMainLoopSystems::AfterFixedMainLoop));
    }
}

fn add_tick(app: &mut App) {
    let prepare = (release, find_frames, watch_bystanders.in_set(Outsiders)).chain();
    let gather = (call_roll, assign_places, perceive_agents, sight_targets).chain();
    let solids = (begin_round, read_solids).chain().in_set(Outsiders);
    let inspect = (inspect_agents, inspect_queues, inspect_progress, report_groups).chain();
    app.configure_sets(
        FixedUpdate,
        Outsiders.in_set(TickSet::Sense).in_set(SteeringSystems).run_if(are_there_outsiders),
    );
    app.init_resource::<Sounds>().add_observer(forget_frame).add_observer(forget_everything);
    app.add_systems(
        FixedUpdate,
        (
            (prepare, gather, solids).chain().in_set(Sensing::Agents),
            (clear_away.in_set(Outsiders), notice_things).chain().in_set(Sensing::Last),
            inspect.in_set(Inspecting::Agents),
        ),
    );
    app.add_systems(
        FixedUpdate,
        (
            (make_plain_decisions, lead_groups, plan_routes, advance_waypoints, sort_out_jams)
                .chain()
                .in_set(TickSet::Decide),
            (evaluate_behaviors, report_status).chain().in_set(TickSet::Steer),
            (apply_steering, move_flocks).chain().in_set(TickSet::Apply),
            read_back.after(TickSet::Physics).before(TickSet::Referee),
        )
            .in_set(SteeringSystems),
    );
    app.add_systems(FixedUpdate, hold.in_set(TickSet::Apply).after(move_flocks));
}

fn register_types(app: &mut App) {
    macro_rules! register {
        ($($kind:ty)*) => { $(app.register_type::<$kind>();)* };
    }
    register!(Steer Goal Waypoints Status Mind Steered Explained Advice Velocity Heading Elevation Team Layers);
    register!(MaxSpeed MaxSteeringForce ArrivalDistance StopDistance Mass Radius TurnLimits Fitness Integration);
    register!(Upright Unsmoothed Bystander Ball LightAgents Solid Passable Impassable Motion Glide Unsized);
    register!(LengthUnit IgnoreColliders Clock Senses Awareness Decides Group);
}

/// Forgets the clock, the obstacles that no entity stands for, and all else that the last level left, so that the next
/// runs the same whatever ran before it. Entities are left alone. A game that need not repeat exactly can do without.
pub fn reset(world: &mut World) {
    let dt = world.resource::<Time<Fixed>>().timestep().as_secs_f32();
    world.insert_resource(Clock { tick: 0, dt });
    world.insert_resource(Perception::default());
    world.insert_resource(Roster::default());
    world.insert_resource(Planning::default());
    world.insert_resource(Jams::default());
    world.insert_resource(Sounds::default());
}

/// Brings the agents in [`Roster`] and [`Perception`] up to date between ticks, after spawning or despawning.
pub fn refresh(world: &mut World) {
    world.run_system_cached(find_frames).ok();
    world.run_system_cached(call_roll).ok();
    world.run_system_cached(assign_places).ok();
    world.run_system_cached(perceive_agents).ok();
}
