//! Evaluates each agent's behaviour and turns the answer into a velocity.

use bevy::prelude::*;

use super::*;
use crate::geometry::wrap_angle;
use crate::steering::projectile::fly;
use crate::steering::{Agent, Context, Drive, Explanation, Steering, Turn, run_errand, turn_in_distance};
use crate::units::{Fraction, Seconds};

/// The effort, as the cube of the share of top speed, that a tiring player can keep up for ever.
const SUSTAINABLE: Fraction = 0.2;

/// How long a footballer takes to turn most of the way to what he looks at.
const TURN_TIME: Seconds = 0.12;

/// Agents that one task steers.
const BATCH: usize = 32;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<plan::Planning>();
    app.add_systems(
        FixedUpdate,
        (
            (plan::plan_routes, advance_waypoints).chain().in_set(TickSet::Decide),
            evaluate_behaviors.in_set(TickSet::Steer),
            (apply_steering, flock::move_flocks).chain().in_set(TickSet::Apply),
        ),
    );
}

fn advance_waypoints(
    mut roster: ResMut<Roster>,
    clock: Res<Clock>,
    mut queues: Query<(Entity, &mut Waypoints, &Mind)>,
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
        let near = turn_in_distance(position, end, next).max(velocity.length() * clock.dt).max(stop_distance * 1.1);
        if position.distance(end) <= near || (mind.errand.is_none() && mind.memory.crowded_out_of(goal.0)) {
            goal.0 = queue.0.remove(0);
            member.goal = Some(goal.0);
        }
    }
}

type Thinkers<'w, 's> = Query<
    'w,
    's,
    (Ref<'static, Steer>, &'static Waypoints, &'static mut Mind, &'static mut Steered, Option<&'static mut Explained>),
>;

fn evaluate_behaviors(roster: Res<Roster>, perception: Res<Perception>, clock: Res<Clock>, mut agents: Thinkers) {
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
                Some(errand) => {
                    context.agent.max_speed *= errand.pace;
                    context.agent.max_force *= errand.push;
                    let run = run_errand(errand.to, errand.run_off, errand.polite, &mut context);
                    let look = errand.face.map_or(member.agent.velocity, |point| point - member.agent.position);
                    Steering { turn: turn_toward(&member.agent, look, clock.dt), ..run }
                }
                None => steer.0.evaluate(&mut context),
            };
            (*intent, *wants_route) = (memory.intent(), memory.request().is_some());
        },
    );
}

/// Swings his shoulders round to `look` without overshooting.
fn turn_toward(agent: &Agent, look: Vec2, dt: Seconds) -> Turn {
    let angle = if look.length_squared() > 0.01 { wrap_angle(look.to_angle() - agent.heading) } else { 0.0 };
    Turn::Accelerate((angle / TURN_TIME.max(dt) - agent.turn_rate) / dt)
}

type Movers<'w, 's> = Query<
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

fn apply_steering(roster: Res<Roster>, clock: Res<Clock>, mut agents: Movers) {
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
