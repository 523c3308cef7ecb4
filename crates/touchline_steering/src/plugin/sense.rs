//! Reading the entities into the roster before they are steered, and again once they have moved.

use bevy::ecs::query::QueryData;
use bevy::prelude::*;

use super::components::{
    ArrivalDistance, Ball, Elevation, Fitness, Goal, Heading, Mass, MaxSpeed, MaxSteeringForce, Radius, Steer, Steered,
    StopDistance, TurnLimits,
};
use super::light_agents::LightAgents;
use super::mind::Mind;
use super::physics::{RigidBody, Velocity};
use super::roster::{Member, Perception, Roster};
use super::tick::TickSet;
use crate::agent::{Agent, Neighbor, Team};
use crate::behaviors::Memory;
use crate::units::Fraction;

/// The top speed that an exhausted agent has lost.
const EXHAUSTED_LOSS: Fraction = 0.25;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Roster>().init_resource::<Perception>();
    app.add_systems(FixedUpdate, sense.in_set(TickSet::Sense));
    app.add_systems(FixedUpdate, read_back.after(TickSet::Physics).before(TickSet::Referee));
}

#[derive(QueryData)]
pub(super) struct Body {
    transform: &'static Transform,
    velocity: &'static Velocity,
    heading: &'static Heading,
    limits: (&'static MaxSpeed, &'static MaxSteeringForce, &'static TurnLimits, &'static Fitness),
    build: (&'static Mass, &'static Radius),
    distances: (&'static ArrivalDistance, &'static StopDistance),
}

impl BodyItem<'_, '_> {
    fn agent(&self) -> Agent {
        let (speed, force, turn, fitness) = self.limits;
        Agent {
            position: self.transform.translation.truncate(),
            velocity: self.velocity.linear,
            heading: self.heading.angle,
            turn_rate: self.heading.rate,
            radius: self.build.1.0,
            mass: self.build.0.0,
            max_speed: speed.0 * (1.0 - EXHAUSTED_LOSS * fitness.fatigue),
            max_force: force.0,
            force_fade: fitness.force_fade,
            arrival_distance: self.distances.0.0,
            stop_distance: self.distances.1.0,
            max_turn_rate: turn.rate,
            max_turn_acceleration: turn.acceleration,
        }
    }
}

type Agents<'w, 's> = Query<
    'w,
    's,
    (Entity, Body, &'static Mind, &'static Team, Option<&'static Goal>, &'static Elevation, Has<RigidBody>),
    With<Steer>,
>;

pub(super) fn sense(
    mut roster: ResMut<Roster>,
    mut perception: ResMut<Perception>,
    mut steered: ParamSet<(Agents, Query<&mut Mind>)>,
    names: Query<Ref<Name>, With<Steer>>,
    balls: Query<(&Transform, &Velocity, &Radius), With<Ball>>,
    flocks: Query<&LightAgents>,
) {
    let roster = &mut *roster;
    roster.members.clear();
    roster.members.extend(steered.p0().iter().map(|(entity, body, mind, &team, goal, elevation, rigid)| {
        let (agent, goal) = (body.agent(), goal.map(|goal| goal.0).filter(|goal| goal.is_finite()));
        Member {
            entity,
            agent,
            team,
            goal,
            height: elevation.height,
            before: agent.position,
            rigid,
            wants_route: mind.wants_route,
            intent: mind.intent,
            serial: mind.serial,
        }
    }));
    roster.members.sort_unstable_by_key(|member| member.serial);

    let entities = roster.members.iter().map(|member| member.entity);
    let reshuffled = !entities.clone().eq(roster.entities.iter().copied());
    if reshuffled || names.iter().any(|name| name.is_changed()) {
        roster.revision += u64::from(reshuffled);
        roster.entities = entities.collect();
        roster.names = roster
            .entities
            .iter()
            .map(|&entity| names.get(entity).map(|name| name.to_string()).unwrap_or_default())
            .collect();
        perception.set_names(roster.names.iter().map(String::as_str).zip(0..));
        let mut minds = steered.p1();
        for (place, &entity) in roster.entities.iter().enumerate() {
            let Ok(mut mind) = minds.get_mut(entity) else { continue };
            mind.place = place;
            if !mind.seeded {
                roster.seeds_given += 1;
                (mind.memory, mind.seeded) = (Memory::seeded(roster.seeds_given), true);
            }
        }
    }

    perception.intents.clear();
    perception.intents.extend(roster.members.iter().map(|member| member.intent));
    let mut flocks: Vec<&LightAgents> = flocks.iter().collect();
    flocks.sort_by_key(|flock| flock.serial);
    perception.set_agents(|all| {
        all.extend(roster.members.iter().map(|member| Neighbor::of(&member.agent, member.team)));
        flocks.iter().for_each(|flock| flock.show(all));
    });
    if flocks.iter().any(|flock| flock.behavior.navigates()) {
        perception.intents.extend(flocks.iter().flat_map(|flock| &flock.members).map(|member| member.memory.intent()));
    }

    perception.has_claims = perception.intents.iter().any(|intent| intent.rank > 0);

    perception.ball = balls.iter().next().map(|(transform, velocity, radius)| Neighbor {
        radius: radius.0,
        heading: velocity.linear.to_angle(),
        ..Neighbor::point(transform.translation.truncate(), velocity.linear)
    });
}

/// Brings the roster up to date with where the physics left everyone.
fn read_back(
    mut roster: ResMut<Roster>,
    mut bodies: Query<(&Transform, &mut Velocity, &Elevation, &Steered, &Heading)>,
) {
    for member in &mut roster.members {
        let Ok((transform, mut velocity, elevation, steered, heading)) = bodies.get_mut(member.entity) else {
            continue;
        };
        if steered.owed != Vec2::ZERO {
            velocity.linear += steered.owed;
        }
        (member.agent.position, member.agent.velocity) = (transform.translation.truncate(), velocity.linear);
        (member.agent.heading, member.height) = (heading.angle, elevation.height);
    }
}
