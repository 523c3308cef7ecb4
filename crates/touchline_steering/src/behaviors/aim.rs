//! What many behaviours do first: find the target, or the way away from it.

use bevy::math::Vec2;

use super::context::Context;
use crate::agent::{Agent, Neighbor, Steering, Target};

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
