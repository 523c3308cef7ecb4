//! Moving on through a queue of points.

use bevy::prelude::*;

use super::components::{Goal, Steer, Waypoints};
use super::mind::Mind;
use super::roster::Roster;
use super::tick::Clock;
use crate::agent::Agent;
use crate::behaviors::turn_in_distance;

pub(super) fn advance_waypoints(
    mut roster: ResMut<Roster>,
    clock: Res<Clock>,
    mut queues: Query<(Entity, &mut Waypoints, &Mind), With<Steer>>,
    mut goals: Query<&mut Goal>,
) {
    for (entity, mut queue, mind) in &mut queues {
        let Some(&next) = queue.0.first() else { continue };
        let (Some(member), Ok(mut goal)) = (roster.members.get_mut(mind.place), goals.get_mut(entity)) else {
            continue;
        };
        let Agent { position, velocity, stop_distance, .. } = member.agent;
        // A planned route ends short of a goal that cannot be reached, and the queue must move on from there.
        let end = mind
            .memory
            .route()
            .and_then(<[_]>::last)
            .copied()
            .filter(|_| mind.memory.falls_short_of(goal.0))
            .unwrap_or(goal.0);
        let near =
            turn_in_distance(&member.agent, end, next).max(velocity.length() * clock.dt).max(stop_distance * 1.1);
        if position.distance(end) <= near || (mind.errand.is_none() && mind.memory.crowded_out_of(goal.0)) {
            goal.0 = queue.0.remove(0);
            member.goal = Some(goal.0);
        }
    }
}
