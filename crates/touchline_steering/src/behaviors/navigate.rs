//! The steering pipeline, and `Navigate`, which is its best setting: plan, smooth, follow, avoid, brake.

use bevy::math::Vec2;

use super::context::Context;
use super::sprint::{approach_speed, cornering_speed, run_off};
use crate::agent::{Drive, Mark, Steering, Target};
use crate::navigate::{Bounds, KeepClear, KeepSpace, Leg, Navigator, within_reach_of};
use crate::route::Smoother;
use crate::settings::tunable;
use crate::units::{Metres, Seconds};

tunable! {
    /// Plans a smooth route round obstacles, keeps clear of everyone, and brakes as late as the force allows.
    pub struct Navigate {
        /// Where to go.
        target: Target = Target::Goal,
        /// The kind of curve to follow.
        smoother: Smoother = Smoother::default(),
        /// How far ahead it looks for people.
        horizon: Seconds = KeepSpace::default().horizon,
        /// The gap it likes to leave to them.
        clearance: Metres = KeepSpace::default().clearance,
        /// Whether it slows evenly from the agent's arrival distance, and not as late as it can.
        gentle_arrival: bool = false,
    }
}

/// The stages of one run, however they were described.
#[derive(Default)]
pub(super) struct Stages<'a> {
    /// None to go straight.
    pub smoother: Option<Smoother>,
    pub bounds: Bounds<'a>,
    /// None to run as fast as the way allows.
    pub actuator: Option<&'a dyn Fn(&mut Context) -> Steering>,
    /// Points queued after the goal.
    pub onward: &'a [Vec2],
    /// How far beyond the goal he may go on braking.
    pub run_off: Metres,
    /// Whether he slows from his arrival distance.
    pub gentle_arrival: bool,
}

/// Evaluates [`Navigate`]. Routes are asked for through [`Memory::request`](crate::behaviors::Memory::request).
pub fn navigate(settings: &Navigate, context: &mut Context) -> Steering {
    let space = KeepSpace { horizon: settings.horizon, clearance: settings.clearance };
    let stages = Stages {
        smoother: Some(settings.smoother),
        bounds: Bounds {
            others: Some(&space),
            obstacles: Some(&KeepClear::default()),
            is_chase: is_agent(&settings.target),
            accepts_contact: false,
        },
        onward: if settings.target == Target::Goal { context.onward } else { &[] },
        gentle_arrival: settings.gentle_arrival,
        ..Stages::default()
    };
    run_stages(context.find(&settings.target).map(|target| target.position), &stages, context)
}

/// The avoidance stage alone: the steering nearest to the `preferred` velocity that keeps clear of other agents.
pub fn avoid_crowd(preferred: Vec2, settings: &KeepSpace, context: &mut Context) -> Steering {
    let (direction, speed) = preferred.normalize_and_length();
    let remaining = speed * settings.horizon;
    let leg = Leg { direction, speed, remaining, end: context.agent.position + direction * remaining };
    let bounds = Bounds { others: Some(settings), ..Bounds::default() };
    with_navigator(context, |navigator, context| navigator.constrain(Some(leg), bounds, &mut context.outlook()))
}

pub(super) fn is_agent(target: &Target) -> bool {
    matches!(target, Target::Player(_) | Target::Nearest(_) | Target::Entity(_))
}

pub(super) fn run_stages(goal: Option<Vec2>, stages: &Stages, context: &mut Context) -> Steering {
    with_navigator(context, |navigator, context| {
        let bounds = stages.bounds;
        let goal = goal.map(|goal| if bounds.is_chase { within_reach_of(goal, &context.outlook()) } else { goal });
        let Some(goal) = navigator.destination(goal, stages.smoother, &context.outlook()) else {
            return navigator.constrain(None, bounds, &mut context.outlook());
        };
        let mut leg = next_leg(navigator, goal, stages, context);
        let Some(actuator) = stages.actuator else {
            return navigator.constrain(Some(leg), bounds, &mut context.outlook());
        };
        let own = actuate(actuator, &leg, context);
        if bounds.others.is_none() && bounds.obstacles.is_none() {
            return own;
        }
        let agent = context.agent;
        let pushed =
            if own.drive == Drive::Idle { Vec2::ZERO } else { agent.velocity + own.force() / agent.mass * 0.5 };
        (leg.direction, leg.speed) =
            own.desired.unwrap_or(pushed).clamp_length_max(agent.max_speed).normalize_and_length();
        Steering { turn: own.turn, lift: own.lift, ..navigator.constrain(Some(leg), bounds, &mut context.outlook()) }
    })
}

fn with_navigator(context: &mut Context, steer: impl FnOnce(&mut Navigator, &mut Context) -> Steering) -> Steering {
    // Lifted out so that the stages can have the rest of the context.
    let mut navigator = context.memory.navigator(context.node).take().unwrap_or_default();
    navigator.begin_tick(context.me, context.clock(), context.dt);
    let steering = steer(&mut navigator, context);
    *context.memory.navigator(context.node) = Some(navigator);
    steering
}

/// The way on, at a speed from which he can still stop or make the next turn.
fn next_leg(navigator: &mut Navigator, goal: Vec2, stages: &Stages, context: &mut Context) -> Leg {
    let agent = context.agent;
    let mut leg = match stages.smoother {
        Some(smoother) => navigator.lead(goal, smoother, &mut context.outlook()),
        None => Leg::straight(&agent, goal),
    };
    let onward = if navigator.is_diverted() { &[] } else { stages.onward };
    let beyond = if onward.is_empty() { stages.run_off } else { run_off(&agent, leg.direction, goal, onward) };
    leg.speed = leg.speed.min(approach_speed(&agent, leg.remaining, beyond, context.dt));
    if !onward.is_empty() {
        leg.speed = leg.speed.min(cornering_speed(&agent, leg.direction));
    } else if stages.gentle_arrival && !navigator.is_diverted() {
        leg.speed = leg.speed.min(agent.max_speed * (leg.remaining / agent.arrival_distance).sqrt());
    }
    leg
}

/// Runs `actuator` on a sub-goal as far off as the end of the route, so that one that arrives slows only there.
fn actuate(actuator: &dyn Fn(&mut Context) -> Steering, leg: &Leg, context: &mut Context) -> Steering {
    let sub_goal = context.agent.position + leg.direction * leg.remaining;
    context.explain(|| Mark::Predicted(sub_goal));
    let outer = (context.goal.replace(sub_goal), std::mem::take(&mut context.onward));
    let steering = context.child(0, |context| actuator(context));
    (context.goal, context.onward) = outer;
    steering
}
