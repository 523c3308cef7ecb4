//! Telling the game how each agent's journey stands.

use bevy::prelude::*;

use super::components::Steered;
use super::light_agents::LightAgents;
use super::mind::Mind;
use super::tick::Clock;
use crate::agent::Status;

/// A group is looked through for blocked members only this often.
const TICKS_BETWEEN_COUNTS: u64 = 16;

/// Triggered once when obstacles turn out to cover an agent's goal or wall it off. He goes as near as he can.
#[derive(EntityEvent, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unreachable {
    /// The agent, or the group of light agents.
    pub entity: Entity,
    /// Where he was sent.
    pub goal: Vec2,
}

/// Triggered when an agent's [`Status`] becomes `Blocked`. A group of light agents has one when the first of it is.
#[derive(EntityEvent, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Blocked {
    /// The agent, or the group.
    pub entity: Entity,
    /// Where he has stopped.
    pub at: Vec2,
}

pub(super) fn report_status(
    mut commands: Commands,
    clock: Res<Clock>,
    mut agents: Query<(Entity, &Mind, &Steered, &mut Status)>,
    mut groups: Query<(Entity, &mut LightAgents)>,
) {
    let mut blocked = Vec::new();
    for (entity, mind, steered, mut status) in &mut agents {
        if status.set_if_neq(mind.status) && mind.status == Status::Blocked {
            blocked.push((mind.serial, Blocked { entity, at: steered.agent.position }));
        }
    }
    for (entity, mut group) in &mut groups {
        if clock.tick.is_multiple_of(TICKS_BETWEEN_COUNTS) && group.behavior.navigates() {
            let at = group
                .members
                .iter()
                .find(|member| member.status() == Some(Status::Blocked))
                .map(|member| member.position);
            let was_blocked = std::mem::replace(&mut group.is_blocked, at.is_some());
            blocked.extend(at.filter(|_| !was_blocked).map(|at| (group.serial, Blocked { entity, at })));
        }
    }
    blocked.sort_unstable_by_key(|(serial, _)| *serial);
    for (_, event) in blocked {
        commands.trigger(event);
    }
}
