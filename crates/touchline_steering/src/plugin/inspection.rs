//! Looking the agents over now and then for set-ups that cannot work.

use bevy::ecs::entity::EntityHashMap;
use bevy::ecs::query::QueryData;
use bevy::prelude::*;

use super::components::{Advice, Goal, Steer, Steered, Waypoints};
use super::length_unit::LengthUnit;
use super::mind::Mind;
use super::misuse::{Misuse, Warner};
use super::motion::{BodyKind, Motion};
use super::roster::Perception;
use super::tick::{Clock, TICKS_BETWEEN_INSPECTIONS};
use crate::agent::{Agent, Status, Target};
use crate::behaviors::Behavior;
use crate::units::{Fraction, Seconds};

/// Any longer to top speed, and he seems not to move.
const LONGEST_RUN_UP: Seconds = 20.0;
/// Pushing for this long and covering less than this share of what he should, he is being held.
const PATIENCE: Seconds = 3.0;
const HELD: Fraction = 0.02;

#[derive(QueryData)]
pub(super) struct Inspected {
    entity: Entity,
    steer: Ref<'static, Steer>,
    goal: Option<Ref<'static, Goal>>,
    mind: &'static Mind,
    steered: &'static Steered,
    motion: &'static Motion,
    takes_advice: Has<Advice>,
}

pub(super) fn inspect_agents(mut warner: Warner, perception: Res<Perception>, agents: Query<Inspected>) {
    for agent in &agents {
        let mut warn = |misuse| warner.warn(agent.entity, misuse);
        let body = &agent.steered.agent;
        let time_to_top_speed = body.max_speed / body.max_acceleration();
        if time_to_top_speed > LONGEST_RUN_UP && body.max_force > 1e-6 {
            warn(Misuse::Sluggish { time_to_top_speed });
        }
        if body.max_speed == Agent::default().max_speed && body.radius > body.max_speed / 2.0 {
            warn(Misuse::Crawling { speed: body.max_speed, radius: body.radius });
        }
        if agent.motion.frame.is_some() && agent.motion.local(Vec2::ONE) == Vec2::ZERO {
            warn(Misuse::FlatParent);
        }
        if agent.motion.body == Some(BodyKind::Fixed) && !agent.takes_advice {
            warn(Misuse::FixedBody);
        }
        if agent.goal.as_ref().is_some_and(|goal| !goal.0.is_finite()) {
            warn(Misuse::BadGoal);
        }
        if agent.steer.is_changed() || agent.goal.as_ref().is_some_and(Ref::is_added) {
            missing_target(&agent, &perception).into_iter().for_each(warn);
        }
    }
}

fn missing_target(agent: &InspectedItem, perception: &Perception) -> Option<Misuse> {
    let (behavior, targets) = (&agent.steer.0, agent.steer.0.targets());
    if targets.contains(&Target::Ball) && perception.ball.is_none() {
        Some(Misuse::NoBall)
    } else if targets.contains(&Target::Cursor) && perception.cursor.is_none() {
        Some(Misuse::NoCursor)
    } else if agent.goal.is_none() && behavior.has_any(flees_the_goal) {
        Some(Misuse::NoThreat)
    } else if behavior.has_any(|part| matches!(part, Behavior::FollowPath(path) if path.points.is_empty())) {
        Some(Misuse::NoPath)
    } else {
        let is_custom = behavior.has_any(|part| matches!(part, Behavior::Custom(_)));
        let ignores_goal = agent.goal.is_some() && !targets.contains(&Target::Goal) && !is_custom;
        ignores_goal.then(|| Misuse::GoalIgnored { behavior: behavior.name() })
    }
}

fn flees_the_goal(behavior: &Behavior) -> bool {
    matches!(behavior, Behavior::Flee(_) | Behavior::Leave(_) | Behavior::KinematicFlee(_))
        && behavior.targets() == [Target::Goal]
}

type NewlyQueued = (Added<Waypoints>, Without<Goal>);

pub(super) fn inspect_queues(mut warner: Warner, queues: Query<(Entity, &Waypoints), NewlyQueued>) {
    for (entity, _) in queues.iter().filter(|(_, queue)| !queue.0.is_empty()) {
        warner.warn(entity, Misuse::WaypointsAlone);
    }
}

/// Where an agent was at the last look, and for how long he has pushed in vain.
pub(super) struct Strain {
    at: Vec2,
    lasted: Seconds,
}

pub(super) fn inspect_progress(
    mut warner: Warner,
    mut strains: Local<EntityHashMap<Strain>>,
    clock: Res<Clock>,
    agents: Query<Inspected>,
) {
    let (before, interval) = (std::mem::take(&mut *strains), clock.dt * TICKS_BETWEEN_INSPECTIONS as f32);
    for agent in agents.iter().filter(|agent| agent.motion.body.is_some() || agent.takes_advice) {
        let Steered { agent: body, steering, .. } = agent.steered;
        let (wanted, given) = (steering.desired.unwrap_or_default().length(), agent.motion.velocity.length());
        let is_pushing =
            given >= wanted.min(body.max_acceleration() * clock.dt) / 2.0 && wanted > body.max_speed * HELD;
        if !is_pushing || agent.mind.status == Status::Arrived || agent.motion.body == Some(BodyKind::Fixed) {
            continue;
        }
        let in_vain = |strain: &&Strain| strain.at.distance(body.position) < given * interval * HELD;
        let lasted = before.get(&agent.entity).filter(in_vain).map_or(0.0, |strain| strain.lasted + interval);
        strains.insert(agent.entity, Strain { at: body.position, lasted });
        if lasted >= PATIENCE {
            warner.warn(agent.entity, if agent.takes_advice { Misuse::AdviceIgnored } else { Misuse::HeldStill });
        }
    }
}

/// The mistakes that belong to no entity.
pub(super) fn inspect_app(unit: Option<Res<LengthUnit>>, types: Res<AppTypeRegistry>) {
    if let Some(unit) = unit.filter(|unit| !unit.is_usable()) {
        log::warn!("`LengthUnit({})` is taken as 1. Make it the number of pixels in a metre.", unit.0);
    }
    let engines =
        [("bevy_rapier2d", "rapier", cfg!(feature = "rapier")), ("avian2d", "avian", cfg!(feature = "avian"))];
    for (engine, feature, _) in engines.into_iter().filter(|(.., is_bridged)| !is_bridged) {
        if types.read().iter().any(|known| known.type_info().type_path_table().crate_name() == Some(engine)) {
            log::warn!(
                "The app uses {engine}, whose bodies and colliders steering cannot see. Turn on the `{feature}` feature \
                 of touchline_steering."
            );
        }
    }
}
