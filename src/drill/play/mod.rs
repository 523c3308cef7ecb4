//! Playing a drill: spawning it, carrying out its orders and the coach's, and judging its objective.

mod attempt;
mod deciding;
mod driving;
mod endings;
mod evidence;
mod hand;
mod judge;
mod looks;
mod orders;
mod piles;
mod plugins;
mod pose;
mod queue;
mod reload;
mod scene;
mod script;
mod simulation;
mod spawn;
mod tasks;
#[cfg(test)]
mod tests;
mod trainer;

pub(crate) use attempt::Attempt;
pub use attempt::Outcome;
#[cfg(feature = "window")]
pub(crate) use deciding::Thinking;
pub(crate) use hand::Hand;
#[cfg(feature = "window")]
pub(crate) use orders::{Game, carry_out_orders};
pub use plugins::{DrillPlugin, TouchlinePlugins};
pub use pose::Pose;
#[cfg(feature = "window")]
pub(crate) use pose::poses;
pub use queue::Orders;
pub use reload::reload;
#[cfg(feature = "window")]
pub(crate) use scene::Scene;
pub(crate) use script::{ARRIVED, NEAR_ENOUGH, Script};
pub use simulation::Simulation;
pub use spawn::start;
