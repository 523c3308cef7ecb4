//! Reading the entities into the roster before they are steered, and again once they have moved.

use bevy::ecs::query::QueryData;
use bevy::prelude::*;

use super::components::{Advice, Elevation, Fitness, Goal, Heading, Steer, Steered, TurnLimits};
use super::length_unit::LengthUnit;
use super::limits::{ArrivalDistance, Mass, MaxSpeed, MaxSteeringForce, Radius, StopDistance};
use super::mind::Mind;
use super::misuse::Warner;
use super::motion::Motion;
use super::places::Places;
use super::roster::{Member, Perception, Roster};
use super::soundness::{is_sound, mend};
use super::velocity::Velocity;
use crate::agent::{Agent, Team};
use crate::behaviors::Memory;
use crate::units::Fraction;

/// The top speed that an exhausted agent has lost.
const EXHAUSTED_LOSS: Fraction = 0.25;

#[derive(QueryData)]
pub(super) struct Sensed {
    entity: Entity,
    transform: &'static Transform,
    velocity: &'static Velocity,
    heading: &'static Heading,
    elevation: &'static Elevation,
    motion: &'static Motion,
    takes_advice: Has<Advice>,
    max_speed: &'static MaxSpeed,
    max_force: &'static MaxSteeringForce,
    turn_limits: &'static TurnLimits,
    fitness: &'static Fitness,
    mass: &'static Mass,
    radius: &'static Radius,
    arrival_distance: &'static ArrivalDistance,
    stop_distance: &'static StopDistance,
    team: &'static Team,
    goal: Option<&'static Goal>,
    mind: &'static Mind,
    steered: &'static Steered,
}

impl SensedItem<'_, '_> {
    fn member(&self) -> Member {
        let is_remembered = self.motion.remembers_velocity(self.takes_advice);
        let agent = Agent {
            position: self.motion.position(self.transform),
            velocity: if is_remembered { self.motion.velocity } else { self.velocity.linear },
            heading: self.heading.angle,
            turn_rate: self.heading.rate,
            radius: self.radius.0,
            mass: self.mass.0,
            max_speed: self.max_speed.0 * (1.0 - EXHAUSTED_LOSS * self.fitness.fatigue),
            max_force: self.max_force.0,
            force_fade: self.fitness.force_fade,
            arrival_distance: self.arrival_distance.0,
            stop_distance: self.stop_distance.0,
            max_turn_rate: self.turn_limits.rate,
            max_turn_acceleration: self.turn_limits.acceleration,
        };
        Member {
            entity: self.entity,
            agent,
            team: *self.team,
            goal: self.goal.map(|goal| goal.0).filter(|goal| goal.is_finite()),
            height: self.elevation.height,
            before: agent.position,
            rigid: self.motion.body.is_some(),
            wants_route: self.mind.wants_route,
            intent: self.mind.intent,
            serial: self.mind.serial,
        }
    }
}

type Placed = (Entity, Option<&'static ChildOf>, &'static mut Motion, &'static mut Heading);
type ChildOrNewcomer = Or<(With<ChildOf>, Added<Motion>)>;

/// Notes the frame that each agent's `Transform` is in. A newcomer with no heading faces the way he was spawned.
pub(super) fn find_frames(places: Places, mut agents: Query<Placed, ChildOrNewcomer>) {
    for (entity, child_of, mut motion, mut heading) in &mut agents {
        motion.frame = child_of.and_then(|child_of| places.on_ground(child_of.parent()));
        if motion.is_added() && *heading == Heading::default() {
            heading.angle = places.on_ground(entity).map_or(0.0, |place| place.matrix2.x_axis.to_angle());
        }
    }
}

pub(super) fn forget_frame(orphaned: On<Remove, ChildOf>, mut agents: Query<&mut Motion>) {
    if let Ok(mut motion) = agents.get_mut(orphaned.entity) {
        motion.frame = None;
    }
}

pub(super) fn call_roll(
    mut roster: ResMut<Roster>,
    mut warner: Warner,
    unit: Option<Res<LengthUnit>>,
    agents: Query<Sensed, With<Steer>>,
) {
    let usual = Agent::default().with_length_unit(LengthUnit::factor(unit.as_deref()));
    roster.members.clear();
    roster.members.extend(agents.iter().map(|sensed| {
        let mut member = sensed.member();
        if !is_sound(&member.agent) {
            let usual = Agent { position: sensed.steered.agent.position, ..usual };
            mend(&mut member.agent, &usual, |misuse| warner.warn(sensed.entity, misuse));
            member.before = member.agent.position;
        }
        member.agent.stop_distance = member.agent.stop_distance.max(sensed.motion.lag.slack(&member.agent));
        member
    }));
    roster.members.sort_unstable_by_key(|member| member.serial);
}

/// Tells each agent his place, and everyone the names, whenever somebody has come, gone or been renamed.
pub(super) fn assign_places(
    mut roster: ResMut<Roster>,
    mut perception: ResMut<Perception>,
    mut minds: Query<&mut Mind, With<Steer>>,
    names: Query<Ref<Name>, With<Steer>>,
) {
    let roster = &mut *roster;
    let entities = roster.members.iter().map(|member| member.entity);
    let reshuffled = !entities.clone().eq(roster.entities.iter().copied());
    let newest = roster.members.last().and_then(|member| minds.get(member.entity).ok());
    let has_new_mind = newest.is_some_and(|mind| mind.place().is_none());
    if !reshuffled && !has_new_mind && !names.iter().any(|name| name.is_changed()) {
        return;
    }
    roster.revision += u64::from(reshuffled);
    roster.entities = entities.collect();
    roster.places = roster.entities.iter().copied().zip(0..).collect();
    let name_of = |&entity: &Entity| names.get(entity).map(|name| name.to_string()).unwrap_or_default();
    roster.names = roster.entities.iter().map(name_of).collect();
    perception.set_names(roster.names.iter().map(String::as_str).zip(0..));
    for (place, &entity) in roster.entities.iter().enumerate() {
        let Ok(mut mind) = minds.get_mut(entity) else { continue };
        mind.place = place;
        if !mind.seeded {
            roster.seeds_given += 1;
            (mind.memory, mind.seeded) = (Memory::seeded(roster.seeds_given), true);
        }
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct Moved {
    transform: &'static Transform,
    velocity: &'static mut Velocity,
    elevation: &'static Elevation,
    steered: &'static Steered,
    heading: &'static Heading,
    motion: &'static Motion,
}

/// Brings the roster up to date with where the physics left everyone.
pub(super) fn read_back(mut roster: ResMut<Roster>, mut bodies: Query<Moved>) {
    for member in &mut roster.members {
        let Ok(mut body) = bodies.get_mut(member.entity) else { continue };
        if body.steered.owed != Vec2::ZERO {
            body.velocity.linear += body.steered.owed;
        }
        (member.agent.position, member.agent.velocity) = (body.motion.position(body.transform), body.velocity.linear);
        (member.agent.heading, member.height) = (body.heading.angle, body.elevation.height);
    }
}
