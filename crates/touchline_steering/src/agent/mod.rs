//! An agent: its body, what it can see, and what a behaviour can ask of it. Plain data, with no ECS.

mod body;
mod explanation;
mod intent;
mod layers;
mod neighbor;
mod output;
mod runs;
mod status;
mod surroundings;
mod target;
mod team;

pub use body::{Agent, Integrator};
pub use explanation::{Explanation, Mark};
pub(crate) use intent::Intent;
pub use layers::Layers;
pub use neighbor::Neighbor;
pub(crate) use neighbor::skid;
pub use output::{Drive, Steering, Turn};
pub use status::Status;
pub use surroundings::Surroundings;
pub use target::Target;
pub use team::Team;
