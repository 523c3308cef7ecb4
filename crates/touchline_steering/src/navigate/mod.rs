//! The stages of getting somewhere among obstacles and other agents. `Navigate` and `Pipeline` put them together.

mod courtesy;
mod encounter;
mod follow;
mod glance;
mod guard;
mod headway;
mod lanes;
mod manner;
mod marshal;
mod navigator;
mod outlook;
mod stages;

pub(crate) use follow::{Leg, within_reach_of};
pub(crate) use marshal::Marshal;
pub(crate) use navigator::{Bounds, Navigator};
pub(crate) use outlook::Outlook;
pub use stages::{Constraint, Decomposer, KeepClear, KeepSpace, Routing};
