//! Answers agents' requests for routes, in turn, within a fixed count of cells a tick so that runs repeat.

use bevy::prelude::*;

use super::*;
use crate::route::Planner;
use crate::steering::Memory;

const CELLS_PER_TICK: usize = 30_000;
/// What smoothing a route is charged, in cells.
const SMOOTHING_COST: usize = 1_000;

#[derive(Resource, Default)]
pub(super) struct Planning {
    planner: Planner,
    /// The agent whose search is unfinished, who goes first on the next tick.
    unfinished: Option<(Entity, u32)>,
}

pub(super) fn plan_routes(
    mut planning: ResMut<Planning>,
    roster: Res<Roster>,
    perception: Res<Perception>,
    mut events: ResMut<TickEvents>,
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
        for (member, name) in roster.members.iter().zip(&roster.names).filter(|(member, _)| member.wants_route) {
            if let Some(goal) = minds
                .get_mut(member.entity)
                .ok()
                .and_then(|mut mind| serve((member.entity, 0), &mut mind.memory).filter(|_| mind.errand.is_none()))
            {
                events.report(EventKind::Unreachable, name, None, goal);
            }
        }
        let mut navigating: Vec<_> = flocks.iter_mut().filter(|(_, flock)| flock.behavior.navigates()).collect();
        navigating.sort_by_key(|(_, flock)| flock.place);
        for (entity, mut flock) in navigating {
            for member in &mut flock.members {
                serve((entity, member.number), &mut member.memory);
            }
        }
    }
}
