//! The single behaviours. Each file holds a rule as a plain function, beside the settings that a drill gives it.

mod angular;
mod arrive;
mod avoid;
mod flocking;
mod flow;
mod jump;
mod kinematic;
mod path;
mod place;
mod pursue;
mod seek;
mod sprint;
mod wander;

pub use angular::*;
pub use arrive::*;
pub use avoid::*;
pub use flocking::*;
pub use flow::*;
pub use jump::*;
pub use kinematic::*;
pub use path::*;
pub use place::*;
pub use pursue::*;
pub use seek::*;
pub use sprint::*;
pub use wander::*;

/// What nearly every behaviour needs.
mod kit {
    pub(super) use bevy::math::Vec2;

    pub(super) use crate::geometry::limit;
    pub(super) use crate::route::stopping_speed;
    pub(super) use crate::settings::tunable;
    pub(super) use crate::steering::{Agent, Context, Mark, Neighbor, Steering, Target};
    pub(super) use crate::units::*;

    /// Runs `steer` on `target`, or is idle while there is none.
    #[inline]
    pub(super) fn with_target(
        context: &mut Context,
        target: &Target,
        steer: impl FnOnce(&mut Context, Neighbor) -> Steering,
    ) -> Steering {
        context.find(target).map_or(Steering::IDLE, |found| steer(context, found))
    }

    /// The unit direction from `threat` to the agent; straight on if they are on one spot.
    #[inline]
    pub(super) fn away_from(agent: &Agent, threat: Vec2) -> Vec2 {
        (agent.position - threat).try_normalize().unwrap_or_else(|| agent.forward())
    }
}
