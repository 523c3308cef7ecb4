//! Teaching the behaviours that are learnt. Bodies move here as the plugin moves them, but with no ECS and no physics
//! engine, so that thousands of runs take a second.

mod exploration;
mod practice;
mod run;

pub use exploration::Exploration;
pub use practice::{Practice, Start};
pub use run::Run;
