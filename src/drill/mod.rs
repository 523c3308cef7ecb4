//! Drills: the file format, checking it, and playing it. Every scene of the game is one.
//!
//! ```
//! use touchline::prelude::*;
//!
//! let drill: Drill = r#"(players: [(name: "Nine", at: (0, 0), goal: (20, 0))])"#.parse()?;
//! let mut simulation = Simulation::new(&drill);
//! simulation.run(250);
//! assert!(simulation.body("Nine").unwrap().position.distance(Vec2::new(20.0, 0.0)) < 0.05);
//! # Ok::<(), touchline::FileError>(())
//! ```

mod attempt;
mod format;
mod instruct;
mod library;
mod load;
mod obey;
mod objective;
mod orders;
mod reload;
mod scene;
mod script;
mod simulation;
mod spots;
mod tuning;
mod validate;
#[cfg(any(feature = "window", test))]
pub(crate) mod workbench;
#[cfg(test)]
mod workbench_tests;

pub(crate) use attempt::Attempt;
pub use attempt::{Medal, Outcome};
use bevy::app::PluginGroupBuilder;
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
pub(crate) use format::*;
pub use library::Library;
#[cfg(feature = "window")]
pub(crate) use library::Listing;
pub(crate) use library::Source;
pub use load::Drill;
pub(crate) use load::check_file;
pub(crate) use obey::carry_out_orders;
#[cfg(feature = "window")]
pub(crate) use obey::kick_for;
pub(crate) use objective::*;
pub use orders::{Behave, Fetch, Instruct, MarkPlayer, Move, Order, Orders, Pass, Shoot, Tune};
pub use reload::{Watcher, reload};
pub(crate) use scene::{Actor, Part, Scene, poses};
pub use scene::{Pose, start};
pub(crate) use script::{ARRIVED, Cue, NEAR_ENOUGH, Script, Trigger};
pub use simulation::Simulation;
pub use tuning::Parameter;
pub(crate) use tuning::Tuning;

use crate::football::FootballPlugin;
use crate::sim::{Judging, PitchPlugin, SteeringPlugin, TickSet};

/// Orders, scripts and objectives for the drill given to [`start`]. Needs [`FootballPlugin`].
#[derive(Default)]
pub struct DrillPlugin;

impl Plugin for DrillPlugin {
    fn build(&self, app: &mut App) {
        app.init_resource::<Orders>().init_resource::<Script>();
        app.add_systems(
            FixedUpdate,
            (
                (script::give_due_orders, carry_out_orders).chain().in_set(TickSet::Orders),
                (attempt::judge_attempt.run_if(resource_exists::<Attempt>), script::watch_for_cues)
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
