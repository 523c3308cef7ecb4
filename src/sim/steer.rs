//! Evaluates each agent's behaviour and turns the answer into a velocity.

use bevy::prelude::*;

use super::*;
use crate::steering::projectile::fly;
use crate::steering::{Agent, Context, Drive, Explanation, Steering, run_errand, turn_in_distance};
use crate::units::{Fraction, Seconds};

/// The effort, as the cube of the share of top speed, that a tiring player can keep up for ever.
const SUSTAINABLE: Fraction = 0.2;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<plan::Planning>();
    app.add_systems(FixedUpdate, (
        (plan::plan_routes, advance_waypoints).chain().in_set(TickSet::Decide),
        evaluate_behaviors.in_set(TickSet::Steer),
        (apply_steering, flock::move_flocks).chain().in_set(TickSet::Apply),
    ));
}

fn advance_waypoints(mut roster: ResMut<Roster>, clock: Res<Clock>, mut queues: Query<(&mut Goal, &mut Waypoints, &Mind)>) {
    for member in roster.members.iter_mut().filter(|member| member.goal.is_some()) {
        let Ok((mut goal, mut queue, mind)) = queues.get_mut(member.entity) else { continue };
        let Some(&next) = queue.0.first() else { continue };
        let Agent { position, velocity, stop_distance, .. } = member.agent;
        // A planned route ends short of a goal that cannot be reached, and the queue must move on from there.
        let end = mind.memory.route().and_then(<[_]>::last).copied().filter(|_| mind.memory.falls_short_of(goal.0)).unwrap_or(goal.0);
        let near = turn_in_distance(position, end, next).max(velocity.length() * clock.dt).max(stop_distance * 1.1);
        if position.distance(end) <= near || (mind.errand.is_none() && mind.memory.crowded_out_of(goal.0)) {
            goal.0 = queue.0.remove(0);
            member.goal = Some(goal.0);
        }
    }
}

type Thinkers<'w, 's> = Query<'w, 's, (Ref<'static, Steer>, &'static Waypoints, &'static mut Mind, &'static mut Steered, Option<&'static mut Explained>)>;

fn evaluate_behaviors(roster: Res<Roster>, perception: Res<Perception>, clock: Res<Clock>, mut agents: Thinkers) {
    for (place, member) in roster.members.iter().enumerate() {
        let Ok((steer, queue, mind, mut steered, explained)) = agents.get_mut(member.entity) else { continue };
        let Mind { memory, errand, .. } = mind.into_inner();
        if steer.is_changed() {
            memory.forget();
        }
        let mut context = Context::new(member.agent, &perception, memory, clock.dt);
        (context.me, context.goal, context.onward) = (Some(place), member.goal, &queue.0);
        context.explanation = explained.map(|explained| {
            let explanation = &mut explained.into_inner().0;
            *explanation = Explanation::default();
            explanation
        });
        steered.agent = member.agent;
        steered.steering = match errand {
            Some(errand) => {
                context.agent.max_speed *= errand.pace;
                run_errand(errand.to, errand.run_off, errand.polite, &mut context)
            }
            None => steer.0.evaluate(&mut context),
        };
    }
}

type Movers<'w, 's> = Query<'w, 's, (
    &'static mut Steered, &'static mut Velocity, &'static mut Heading, &'static mut Transform, &'static mut Elevation,
    &'static mut Fitness, &'static Integration,
)>;

fn apply_steering(roster: Res<Roster>, clock: Res<Clock>, mut agents: Movers) {
    for member in &roster.members {
        let Ok((mut steered, mut velocity, mut heading, mut transform, mut elevation, mut fitness, integration)) = agents.get_mut(member.entity) else { continue };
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
