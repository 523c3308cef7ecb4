//! Answers agents' requests for routes, in turn, within a fixed amount of work a tick so that runs repeat.

use bevy::prelude::*;

use super::light_agents::LightAgents;
use super::mind::Mind;
use super::reports::Unreachable;
use super::roster::{Perception, Roster};
use crate::behaviors::Memory;
use crate::route::Planner;

/// In lines tested, which is several milliseconds.
const WORK_PER_TICK: usize = 30_000;

#[derive(Resource, Default)]
pub(super) struct Planning {
    pub planner: Planner,
    /// Work done beyond the last tick's share, which comes off the next.
    debt: usize,
    /// The place of the first agent who was left waiting.
    next: usize,
}

pub(super) fn plan_routes(
    mut commands: Commands,
    mut planning: ResMut<Planning>,
    roster: Res<Roster>,
    perception: Res<Perception>,
    mut minds: Query<&mut Mind>,
    mut flocks: Query<(Entity, &mut LightAgents)>,
) {
    let Planning { planner, debt, next } = &mut *planning;
    let mut flocks: Vec<_> = flocks.iter_mut().collect();
    flocks.sort_by_key(|(_, flock)| flock.serial);
    let (first, mut left_waiting) = (*next, None);
    *debt = debt.saturating_sub(WORK_PER_TICK);
    planner.take_work();
    for turn in [first..usize::MAX, 0..first] {
        let mut serve = |place: usize, memory: &mut Memory| {
            if !turn.contains(&place) {
                return None;
            }
            if *debt >= WORK_PER_TICK {
                left_waiting.get_or_insert(place);
                return None;
            }
            let news = memory.plan(planner, &perception.obstacles);
            *debt += planner.take_work();
            news
        };
        for (place, member) in roster.members.iter().enumerate().filter(|(_, member)| member.wants_route) {
            let Ok(mut mind) = minds.get_mut(member.entity) else { continue };
            if let Some(goal) = serve(place, &mut mind.memory).filter(|_| mind.errand.is_none()) {
                commands.trigger(Unreachable { entity: member.entity, goal });
            }
        }
        let mut place = roster.members.len();
        for (entity, flock) in &mut flocks {
            if flock.behavior.navigates() {
                let members = (place..).zip(&mut flock.members).filter(|(_, member)| member.memory.wants_route());
                let news = members.filter_map(|(place, member)| serve(place, &mut member.memory)).last();
                // The group speaks once for all its members.
                if let Some(goal) = news.filter(|&goal| flock.out_of_reach.replace(goal) != Some(goal)) {
                    commands.trigger(Unreachable { entity: *entity, goal });
                }
            }
            place += flock.members.len();
        }
    }
    *next = left_waiting.unwrap_or(0);
}
