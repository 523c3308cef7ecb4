//! The plugins that play a drill.

use bevy::app::PluginGroupBuilder;
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use touchline_steering::plugin::{Deciding, Group, TickSet};

use super::attempt::Attempt;
use super::deciding::{Thinking, make_decisions};
use super::driving::lead_driven;
use super::judge;
use super::orders::{carry_out_orders, keep_ranks};
use super::queue::Orders;
use super::script::{self, Script};
use crate::football::FootballPlugin;
use crate::sim::{Judging, PitchPlugin, SteeringPlugin};

/// Orders, scripts and objectives for the drill given to [`start`](crate::drill::start). Needs [`FootballPlugin`].
#[derive(Default)]
pub struct DrillPlugin;

impl Plugin for DrillPlugin {
    fn build(&self, app: &mut App) {
        app.init_resource::<Orders>().init_resource::<Script>();
        app.add_systems(
            FixedUpdate,
            (
                (
                    script::give_due_orders,
                    carry_out_orders,
                    lead_driven,
                    keep_ranks.run_if(any_with_component::<Group>),
                )
                    .chain()
                    .in_set(TickSet::Orders),
                make_decisions.in_set(Deciding).run_if(any_with_component::<Thinking>),
                (judge::judge_attempt.run_if(resource_exists::<Attempt>), script::watch_for_cues)
                    .chain()
                    .in_set(Judging::Objectives),
            ),
        );
        // A tick is a chain of tiny systems, and handing them between threads costs more than running them.
        app.edit_schedule(FixedUpdate, |schedule| {
            schedule.set_executor(SingleThreadedExecutor::new());
        });
    }
}

/// The whole simulation, with no window. Add it after `MinimalPlugins` and `TransformPlugin`, or `DefaultPlugins`.
#[derive(Default)]
pub struct TouchlinePlugins;

impl PluginGroup for TouchlinePlugins {
    fn build(self) -> PluginGroupBuilder {
        PluginGroupBuilder::start::<Self>().add(SteeringPlugin).add(PitchPlugin).add(FootballPlugin).add(DrillPlugin)
    }
}
