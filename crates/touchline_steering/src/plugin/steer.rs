//! Evaluating each agent's behaviour.

use bevy::ecs::query::QueryData;
use bevy::prelude::*;

use super::components::{Explained, Steer, Steered, Waypoints};
use super::length_unit::LengthUnit;
use super::mind::Mind;
use super::parallel::{self, AGENTS_IN_A_BATCH};
use super::roster::{Member, Perception, Roster};
use super::tick::Clock;
use crate::agent::{Explanation, Status};
use crate::behaviors::Context;
use crate::senses::Awareness;
use crate::units::Seconds;

/// One who has come farther since the last tick than he could run in this time has been teleported.
const LONGEST_FRAME: Seconds = 0.25;

#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct Thinker {
    steer: Ref<'static, Steer>,
    queue: &'static Waypoints,
    mind: &'static mut Mind,
    steered: &'static mut Steered,
    explained: Option<&'static mut Explained>,
    awareness: Option<&'static Awareness>,
}

pub(super) fn evaluate_behaviors(
    roster: Res<Roster>,
    perception: Res<Perception>,
    clock: Res<Clock>,
    unit: Option<Res<LengthUnit>>,
    mut agents: Query<Thinker>,
) {
    let unit = LengthUnit::factor(unit.as_deref());
    let mut thinkers = Vec::with_capacity(roster.members.len());
    agents.iter_mut().for_each(|thinker| thinkers.push(thinker));
    // Each reads only the frozen perception, so the result does not depend on the threads.
    parallel::in_batches(&mut thinkers, AGENTS_IN_A_BATCH, |_, batch| {
        batch.iter().for_each(|thinker| thinker.mind.memory.warm_up());
        for thinker in batch {
            if thinker.steer.is_changed() || thinker.mind.adopted.is_none() {
                thinker.mind.adopt(&thinker.steer.0, unit);
            }
            if let Some(member) = roster.members.get(thinker.mind.place) {
                thinker.think(member, &perception, clock.dt);
            }
        }
    });
}

impl ThinkerItem<'_, '_> {
    #[inline]
    fn think(&mut self, member: &Member, perception: &Perception, dt: Seconds) {
        let (mind, steered) = (&mut *self.mind, &mut *self.steered);
        let could_run = member.agent.radius + member.agent.max_speed * LONGEST_FRAME;
        if mind.errand.is_none() && member.agent.position.distance_squared(steered.agent.position) > could_run.powi(2) {
            mind.memory.forget_routes();
        }
        let mut context = Context::new(member.agent, perception, &mut mind.memory, dt);
        (context.me, context.goal, context.onward) = (Some(mind.place), member.goal, &self.queue.0);
        (context.sought, context.awareness) = (Some(&mut mind.sought), self.awareness);
        context.explanation = self.explained.as_mut().map(|explained| {
            let explanation = &mut explained.0;
            *explanation = Explanation::default();
            explanation
        });
        steered.agent = member.agent;
        steered.steering = match &mind.errand {
            Some(errand) => errand.evaluate(&mut context),
            None => mind.fitted.as_deref().unwrap_or(&self.steer.0).evaluate(&mut context),
        };
        (mind.intent, mind.wants_route, mind.goal) = (mind.memory.intent(), mind.memory.wants_route(), member.goal);
        mind.status = mind.memory.status().unwrap_or_else(|| plain_status(member));
    }
}

/// For a behaviour that keeps no account of its journey.
fn plain_status(Member { agent, goal, .. }: &Member) -> Status {
    match goal {
        _ if agent.velocity.length() > agent.max_speed * 0.01 => Status::Moving,
        Some(goal) if goal.distance(agent.position) <= agent.stop_distance.max(agent.radius) => Status::Arrived,
        _ => Status::Idle,
    }
}
