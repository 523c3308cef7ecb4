//! Evaluating each agent's behaviour.

use bevy::prelude::*;

use super::components::{Explained, Steer, Steered, Waypoints};
use super::mind::Mind;
use super::parallel;
use super::roster::{Perception, Roster};
use super::tick::Clock;
use crate::agent::Explanation;
use crate::behaviors::Context;

/// Agents that one task steers.
const BATCH: usize = 32;

type Thinkers<'w, 's> = Query<
    'w,
    's,
    (Ref<'static, Steer>, &'static Waypoints, &'static mut Mind, &'static mut Steered, Option<&'static mut Explained>),
>;

pub(super) fn evaluate_behaviors(
    roster: Res<Roster>,
    perception: Res<Perception>,
    clock: Res<Clock>,
    mut agents: Thinkers,
) {
    // Each reads only the frozen perception, so the result does not depend on the threads.
    parallel::for_each(
        &mut agents.iter_mut().collect::<Vec<_>>(),
        BATCH,
        |_, (steer, queue, mind, steered, explained)| {
            let Mind { memory, errand, place, intent, wants_route, .. } = &mut **mind;
            let (place, Some(member)) = (*place, roster.members.get(*place)) else { return };
            if steer.is_changed() {
                memory.forget();
            }
            let mut context = Context::new(member.agent, &perception, memory, clock.dt);
            (context.me, context.goal, context.onward) = (Some(place), member.goal, &queue.0);
            context.explanation = explained.as_mut().map(|explained| {
                let explanation = &mut explained.0;
                *explanation = Explanation::default();
                explanation
            });
            steered.agent = member.agent;
            steered.steering = match errand {
                Some(errand) => errand.evaluate(&mut context),
                None => steer.0.evaluate(&mut context),
            };
            (*intent, *wants_route) = (memory.intent(), memory.request().is_some());
        },
    );
}
