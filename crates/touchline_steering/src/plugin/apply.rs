//! Turning each agent's steering into a velocity, and moving those whom no physics engine moves.

use bevy::prelude::*;

use super::components::{Elevation, Fitness, Heading, Integration, Steer, Steered};
use super::mind::Mind;
use super::physics::Velocity;
use super::roster::Roster;
use super::tick::Clock;
use crate::agent::{Agent, Drive, Steering};
use crate::projectile::fly;
use crate::units::{Fraction, Seconds};

/// The effort, as the cube of the share of top speed, that a tiring agent can keep up for ever.
const SUSTAINABLE: Fraction = 0.2;

pub(super) type Movers<'w, 's> = Query<
    'w,
    's,
    (
        &'static Mind,
        &'static mut Steered,
        &'static mut Velocity,
        &'static mut Heading,
        &'static mut Transform,
        &'static mut Elevation,
        &'static mut Fitness,
        &'static Integration,
    ),
    With<Steer>,
>;

pub(super) fn apply_steering(roster: Res<Roster>, clock: Res<Clock>, mut agents: Movers) {
    for (mind, mut steered, mut velocity, mut heading, mut transform, mut elevation, mut fitness, integration) in
        &mut agents
    {
        let Some(member) = roster.members.get(mind.place) else { continue };
        let (mut agent, mut steering) = (member.agent, steered.steering);
        if elevation.height > 0.0 || steering.lift > 0.0 {
            let climb = if elevation.height > 0.0 { elevation.climb } else { steering.lift };
            let (position, velocity) = fly(Vec3::Z * elevation.height, Vec3::Z * climb, clock.dt);
            *elevation = if position.z > 0.0 { Elevation { height: position.z, climb: velocity.z } } else { default() };
            // Off the ground there is nothing to push against.
            steering = Steering { drive: Drive::Force(Vec2::ZERO), ..steering };
        }
        steered.force = agent.accelerate(&steering, clock.dt);
        // The force goes in as a change of velocity: Rapier would spread an external force over its substeps.
        let travel = integration.0.travel(member.agent.velocity, agent.velocity);
        steered.owed = agent.velocity - travel;
        velocity.set_if_neq(Velocity { linear: travel, ..*velocity });
        *heading = Heading { angle: agent.heading, rate: agent.turn_rate };
        if !member.rigid {
            transform.translation += travel.extend(0.0) * clock.dt;
            transform.rotation = Quat::from_rotation_z(agent.heading);
        }
        if let Some(stamina) = fitness.stamina {
            fitness.fatigue = tired(fitness.fatigue, &agent, stamina, clock.dt);
        }
    }
}

fn tired(fatigue: Fraction, agent: &Agent, stamina: Seconds, dt: Seconds) -> Fraction {
    let effort = (agent.velocity.length() / agent.max_speed).powi(3);
    (fatigue + (effort - SUSTAINABLE) / (1.0 - SUSTAINABLE) * dt / stamina).clamp(0.0, 1.0)
}
