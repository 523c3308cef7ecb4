//! Telling the game how each agent's journey stands.

use bevy::prelude::*;

use super::components::{Goal, Steer, Steered};
use super::light_agents::LightAgents;
use super::mind::Mind;
use crate::agent::{Status, Target};

/// Triggered whenever an agent's [`Status`] changes.
#[derive(EntityEvent, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StatusChanged {
    /// The agent.
    pub entity: Entity,
    /// What it was.
    pub from: Status,
    /// What it is.
    pub to: Status,
}

/// Triggered when an agent comes to rest on his goal or beside his target, or is given a goal that he is on already.
#[derive(EntityEvent, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arrived {
    /// The agent.
    pub entity: Entity,
    /// Where he stands.
    pub at: Vec2,
}

/// Triggered once when an entity that an agent steers by is gone. That behaviour is then idle, so he brakes.
#[derive(EntityEvent, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TargetLost {
    /// The agent, or the group of light agents.
    pub entity: Entity,
    /// What he was steering by.
    pub target: Target,
}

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
    mut agents: Query<(Entity, &mut Mind, &Steered, &mut Status), With<Steer>>,
) {
    let mut news = Vec::new();
    for (entity, mut mind, steered, mut status) in &mut agents {
        status.set_if_neq(mind.status);
        if mind.reported != (mind.status, mind.goal) {
            let (from, to) = (mind.reported.0, mind.status);
            mind.reported = (to, mind.goal);
            let is_chasing = !mind.sought.0.is_empty();
            if from != to || (to == Status::Arrived && !is_chasing) {
                news.push((mind.serial, StatusChanged { entity, from, to }, steered.agent.position));
            }
        }
    }
    news.sort_unstable_by_key(|(serial, ..)| *serial);
    for (_, change @ StatusChanged { entity, from, to }, at) in news {
        if from != to {
            commands.trigger(change);
        }
        match to {
            Status::Arrived => commands.trigger(Arrived { entity, at }),
            Status::Blocked => commands.trigger(Blocked { entity, at }),
            _ => {}
        }
    }
}

pub(super) fn report_groups(mut commands: Commands, mut groups: Query<(Entity, &mut LightAgents)>) {
    let mut groups: Vec<_> = groups.iter_mut().filter(|(_, group)| group.behavior.navigates()).collect();
    groups.sort_by_key(|(_, group)| group.serial);
    for (entity, mut group) in groups {
        let first = group.members.iter().find(|member| member.status() == Some(Status::Blocked));
        let at = first.map(|member| member.position);
        let was_blocked = std::mem::replace(&mut group.is_blocked, at.is_some());
        if let Some(at) = at.filter(|_| !was_blocked) {
            commands.trigger(Blocked { entity, at });
        }
    }
}

type Redirected = Or<(Changed<Goal>, Changed<Steer>)>;

/// Most frames have no tick, and a game that has just sent an agent on must not read there that he has arrived.
pub(super) fn note_new_orders(mut agents: Query<(&Steer, Option<&Goal>, &Mind, &mut Status), Redirected>) {
    for (steer, goal, mind, mut status) in &mut agents {
        let has_new_goal = goal.is_some_and(|goal| goal.0.is_finite() && Some(goal.0) != mind.goal);
        if has_new_goal || (*status == Status::Arrived && !mind.has_adopted(&steer.0)) {
            status.set_if_neq(Status::Moving);
        }
    }
}
