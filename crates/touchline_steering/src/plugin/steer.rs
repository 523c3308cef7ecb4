//! Evaluating each agent's behaviour.

use bevy::prelude::*;

use super::components::{Explained, Steer, Steered, Waypoints};
use super::length_unit::LengthUnit;
use super::mind::Mind;
use super::parallel;
use super::roster::{Member, Perception, Roster};
use super::tick::Clock;
use crate::agent::{Explanation, Status};
use crate::behaviors::Context;
use crate::units::Seconds;

/// Agents that one task steers.
const BATCH: usize = 32;
/// One who has come farther since the last tick than he could run in this time has been teleported.
const LONGEST_FRAME: Seconds = 0.25;

type Thinkers<'w, 's> = Query<
    'w,
    's,
    (Ref<'static, Steer>, &'static Waypoints, &'static mut Mind, &'static mut Steered, Option<&'static mut Explained>),
>;

pub(super) fn evaluate_behaviors(
    roster: Res<Roster>,
    perception: Res<Perception>,
    clock: Res<Clock>,
    unit: Option<Res<LengthUnit>>,
    mut agents: Thinkers,
) {
    let unit = LengthUnit::factor(unit.as_deref());
    // Each reads only the frozen perception, so the result does not depend on the threads.
    parallel::for_each(
        &mut agents.iter_mut().collect::<Vec<_>>(),
        BATCH,
        |_, (steer, queue, mind, steered, explained)| {
            if steer.is_changed() || mind.adopted.is_none() {
                mind.adopt(&steer.0, unit);
            }
            let Mind { memory, errand, place, intent, wants_route, status, goal, adopted, sought, .. } = &mut **mind;
            let (place, Some(member), Some(adopted)) = (*place, roster.members.get(*place), adopted) else { return };
            let could_run = member.agent.radius + member.agent.max_speed * LONGEST_FRAME;
            if errand.is_none() && member.agent.position.distance_squared(steered.agent.position) > could_run.powi(2) {
                memory.forget_routes();
            }
            let mut context = Context::new(member.agent, &perception, memory, clock.dt);
            context.sought = Some(sought);
            (context.me, context.goal, context.onward) = (Some(place), member.goal, &queue.0);
            context.explanation = explained.as_mut().map(|explained| {
                let explanation = &mut explained.0;
                *explanation = Explanation::default();
                explanation
            });
            steered.agent = member.agent;
            steered.steering = match errand {
                Some(errand) => errand.evaluate(&mut context),
                None => adopted.fitted.evaluate(&mut context),
            };
            (*intent, *wants_route, *goal) = (memory.intent(), memory.wants_route(), member.goal);
            *status = memory.status().unwrap_or_else(|| plain_status(member));
        },
    );
}

/// For a behaviour that keeps no account of its journey.
fn plain_status(Member { agent, goal, .. }: &Member) -> Status {
    match goal {
        _ if agent.velocity.length() > agent.max_speed * 0.01 => Status::Moving,
        Some(goal) if goal.distance(agent.position) <= agent.stop_distance.max(agent.radius) => Status::Arrived,
        _ => Status::Idle,
    }
}
