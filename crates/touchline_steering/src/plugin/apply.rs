//! Turning each agent's steering into a velocity, and moving those whom no physics engine moves.

use bevy::ecs::query::QueryData;
use bevy::prelude::*;

use super::components::{Advice, Elevation, Fitness, Heading, Integration, Steer, Steered, Upright};
use super::mind::Mind;
use super::motion::{BodyKind, Motion};
use super::parallel::{self, AGENTS_IN_A_BATCH};
use super::roster::{Perception, Roster};
use super::scenery::Scenery;
use super::sliding::Walls;
use super::tick::Clock;
use super::velocity::Velocity;
use crate::agent::{Agent, Drive, Steering};
use crate::projectile::fly;
use crate::units::{Fraction, Seconds};

/// The effort, as the cube of the share of top speed, that a tiring agent can keep up for ever.
const SUSTAINABLE: Fraction = 0.2;

#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct Mover {
    mind: &'static Mind,
    steered: &'static mut Steered,
    velocity: &'static mut Velocity,
    heading: &'static mut Heading,
    transform: &'static mut Transform,
    elevation: &'static mut Elevation,
    fitness: &'static mut Fitness,
    motion: &'static mut Motion,
    integration: &'static Integration,
    advice: Option<&'static mut Advice>,
    is_upright: Has<Upright>,
}

pub(super) fn apply_steering(
    roster: Res<Roster>,
    clock: Res<Clock>,
    (perception, scenery): (Res<Perception>, Res<Scenery>),
    mut agents: Query<Mover, With<Steer>>,
) {
    let walls = Walls { obstacles: &perception.obstacles, solid: &scenery.solid_pieces };
    let mut movers = Vec::with_capacity(roster.members.len());
    agents.iter_mut().for_each(|mover| movers.push(mover));
    parallel::in_batches(&mut movers, AGENTS_IN_A_BATCH, |_, batch| {
        for mover in batch {
            if let Some(member) = roster.members.get(mover.mind.place) {
                mover.apply(&member.agent, walls, clock.dt);
            }
        }
    });
}

impl MoverItem<'_, '_> {
    fn apply(&mut self, sensed: &Agent, walls: Walls, dt: Seconds) {
        let (mut agent, steering) = (*sensed, self.fly(dt));
        self.steered.force = agent.accelerate(&steering, dt);
        if self.motion.body.is_none() && !self.mind.is_getting_out() {
            agent.velocity = walls.slide(sensed, agent.velocity, dt);
        }
        let given = std::mem::replace(&mut self.motion.velocity, agent.velocity);
        self.motion.lag.note(agent.position, given, dt);
        *self.heading = Heading { angle: agent.heading, rate: agent.turn_rate };
        if self.advice.is_some() {
            self.advise(agent.velocity);
        } else {
            self.drive(sensed, &agent, dt);
        }
        if let Some(stamina) = self.fitness.stamina {
            self.fitness.fatigue = tired(self.fitness.fatigue, &agent, stamina, dt);
        }
    }

    /// Carries a jump on, and returns what he can do of his steering: off the ground there is nothing to push against.
    fn fly(&mut self, dt: Seconds) -> Steering {
        let (steering, Elevation { height, climb }) = (self.steered.steering, *self.elevation);
        if height <= 0.0 && steering.lift <= 0.0 {
            return steering;
        }
        let climb = if height > 0.0 { climb } else { steering.lift };
        let (position, velocity) = fly(Vec3::Z * height, Vec3::Z * climb, dt);
        *self.elevation = if position.z > 0.0 { Elevation::new(position.z, velocity.z) } else { default() };
        Steering { drive: Drive::Force(Vec2::ZERO), ..steering }
    }

    fn advise(&mut self, velocity: Vec2) {
        let advice = Advice { velocity, force: self.steered.force };
        self.advice.iter_mut().for_each(|own| **own = advice);
        self.steered.owed = Vec2::ZERO;
        if self.motion.body.is_none() {
            self.velocity.linear = velocity;
        }
    }

    fn drive(&mut self, before: &Agent, after: &Agent, dt: Seconds) {
        // The force goes in as a change of velocity: an engine would spread an external force over its substeps.
        let travel = self.integration.0.travel(before.velocity, after.velocity);
        self.steered.owed = after.velocity - travel;
        self.velocity.set_if_neq(Velocity { linear: travel, ..*self.velocity });
        if matches!(self.motion.body, None | Some(BodyKind::Placed)) && travel != Vec2::ZERO {
            self.transform.translation += self.motion.local(travel).extend(0.0) * dt;
        }
        if self.motion.body.is_none() && !self.is_upright {
            let in_parent = |_| self.motion.local(Vec2::from_angle(after.heading)).to_angle();
            let rotation = Quat::from_rotation_z(self.motion.frame.map_or(after.heading, in_parent));
            self.transform.reborrow().map_unchanged(|transform| &mut transform.rotation).set_if_neq(rotation);
        }
    }
}

fn tired(fatigue: Fraction, agent: &Agent, stamina: Seconds, dt: Seconds) -> Fraction {
    let effort = (agent.velocity.length() / agent.max_speed).powi(3);
    (fatigue + (effort - SUSTAINABLE) / (1.0 - SUSTAINABLE) * dt / stamina).clamp(0.0, 1.0)
}
