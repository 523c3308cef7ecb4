//! Answers agents' requests for routes, in turn, within a fixed count of cells a tick so that runs repeat.

use bevy::prelude::*;

use super::light_agents::LightAgents;
use super::mind::Mind;
use super::roster::{Perception, Roster};
use crate::behaviors::Memory;
use crate::route::Planner;

const CELLS_PER_TICK: usize = 30_000;
/// What smoothing a route is charged, in cells.
const SMOOTHING_COST: usize = 1_000;

/// Triggered once when an agent's goal turns out to be blocked or walled off. He goes as near as he can.
#[derive(EntityEvent, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unreachable {
    /// The agent.
    pub entity: Entity,
    /// Where he was sent.
    pub goal: Vec2,
}

#[derive(Resource, Default)]
pub(super) struct Planning {
    planner: Planner,
    /// The agent whose search is unfinished, who goes first on the next tick.
    unfinished: Option<(Entity, u32)>,
}

pub(super) fn plan_routes(
    mut commands: Commands,
    mut planning: ResMut<Planning>,
    roster: Res<Roster>,
    perception: Res<Perception>,
    mut minds: Query<&mut Mind>,
    mut flocks: Query<(Entity, &mut LightAgents)>,
) {
    let Planning { planner, unfinished } = &mut *planning;
    let mut budget = CELLS_PER_TICK;
    let first = unfinished.take();
    for only in first.map(Some).into_iter().chain([None]) {
        let mut serve = |who: (Entity, u32), memory: &mut Memory| {
            let request = memory.request().filter(|_| budget > 0 && only.is_none_or(|only| only == who))?;
            let plan = planner.advance(&perception.obstacles, request, &mut budget);
            *unfinished = plan.is_none().then_some(who);
            budget = budget.saturating_sub(SMOOTHING_COST);
            memory.deliver(plan?).then_some(request.to)
        };
        for member in roster.members.iter().filter(|member| member.wants_route) {
            if let Some(goal) = minds
                .get_mut(member.entity)
                .ok()
                .and_then(|mut mind| serve((member.entity, 0), &mut mind.memory).filter(|_| mind.errand.is_none()))
            {
                commands.trigger(Unreachable { entity: member.entity, goal });
            }
        }
        let mut navigating: Vec<_> = flocks.iter_mut().filter(|(_, flock)| flock.behavior.navigates()).collect();
        navigating.sort_by_key(|(_, flock)| flock.serial);
        for (entity, mut flock) in navigating {
            for member in &mut flock.members {
                serve((entity, member.number), &mut member.memory);
            }
        }
    }
}
