//! The steering pipeline, and `Navigate`, which is its best setting: plan, smooth, follow, avoid, brake.

mod courtesy;
mod follow;
mod guard;
mod lanes;
mod runs;

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};

use self::courtesy::Courtesy;
pub(crate) use self::courtesy::Intent;
use self::follow::{Follower, Leg};
pub(super) use self::guard::skid;
use self::lanes::Lane;
pub(super) use self::runs::Runs;
use super::behaviors::{approach_speed, cornering_speed, run_off};
use super::{Behavior, Context, Drive, Mark, Steering, Target};
use crate::route::{Plan, Request, Smoother};
use crate::settings::{Dial, Tunable, tunable};
use crate::units::{Metres, Seconds};

/// How often a runner looks round for a better lane. The guard against contact runs on every tick.
const GLANCE: Seconds = 0.16;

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
    }

    /// Four stages, each working on the last one's answer. With its defaults it is [`Navigate`].
    pub struct Pipeline {
        /// The targeter: where to go.
        target: Target = Target::Goal,
        /// Breaks the way into sub-goals.
        decomposer: Decomposer = Decomposer::Route(Routing::default()),
        /// What the movement must respect.
        constraints: Vec<Constraint> = vec![Constraint::Players(KeepSpace::default()), Constraint::Obstacles(KeepClear::default())],
        /// Any behaviour, run with the sub-goal as its `Goal`. Left out, the agent runs as fast as the way allows.
        actuator: Option<Box<Behavior>> = None,
    }

    /// The settings of [`Decomposer::Route`].
    pub struct Routing {
        /// The kind of curve.
        smoother: Smoother = Smoother::default(),
    }

    /// The settings of [`Constraint::Players`].
    pub struct KeepSpace {
        /// How far ahead it looks.
        horizon: Seconds = 3.0,
        /// The gap it likes to leave.
        clearance: Metres = 0.3,
    }

    /// The settings of [`Constraint::Obstacles`].
    pub struct KeepClear {
        /// The least gap it allows.
        clearance: Metres = 0.025,
    }
}

/// How a [`Pipeline`] finds its sub-goals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Decomposer {
    /// The target itself.
    Straight,
    /// Points along a planned and smoothed route.
    Route(Routing),
}

/// A limit on a [`Pipeline`]'s movement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Constraint {
    /// Pick a free lane, give way when asked, and always be able to stop short of anyone.
    Players(KeepSpace),
    /// Always be able to stop short of any obstacle.
    Obstacles(KeepClear),
}

impl Tunable for Decomposer {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        if let Self::Route(routing) = self {
            routing.visit(name, visitor);
        }
    }
}

impl Tunable for Constraint {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        let (heading, settings): (_, &mut dyn Tunable) = match self {
            Self::Players(space) => ("Players", space),
            Self::Obstacles(clear) => ("Obstacles", clear),
        };
        visitor(Dial::Heading(heading));
        settings.visit(name, visitor);
    }
}

/// What one pipeline remembers.
#[derive(Clone, Debug, Default)]
pub(super) struct Navigator {
    pub request: Option<Request>,
    pub intent: Intent,
    /// The agent's clock up to which `intent` holds.
    pub fresh_until: f64,
    follower: Follower,
    courtesy: Courtesy,
    lane: Lane,
    /// Ticks until the next glance.
    wait: Option<u32>,
}

impl Navigator {
    pub fn accept(&mut self, plan: Plan) -> bool {
        self.request.take().is_some_and(|request| self.follower.accept(request, plan))
    }

    pub fn curve(&self) -> Option<&[Vec2]> {
        self.follower.curve()
    }

    pub fn out_of_reach(&self) -> Option<Vec2> {
        self.follower.out_of_reach
    }

    /// Whether this is a tick for the slower decisions. Agents take turns, which spreads the work and breaks ties.
    fn glance(&mut self, me: Option<usize>, dt: Seconds) -> bool {
        let period = ((GLANCE / dt + 0.5) as u32).max(1);
        let due = self.wait.is_none_or(|wait| wait == 0);
        self.wait =
            Some(self.wait.map_or(me.unwrap_or(0) as u32 % period, |wait| wait.checked_sub(1).unwrap_or(period - 1)));
        due
    }
}

/// The stages of one run, however they were described.
#[derive(Default)]
struct Stages<'a> {
    smoother: Option<Smoother>,
    players: Option<&'a KeepSpace>,
    /// Footballers pick lanes but accept a shoulder, so they do without the guard and the courtesies.
    contact_sport: bool,
    obstacles: Option<&'a KeepClear>,
    actuator: Option<&'a Behavior>,
    onward: &'a [Vec2],
    run_off: Metres,
}

/// Evaluates [`Navigate`]. Routes are asked for through [`Memory::request`](super::Memory::request).
pub fn navigate(settings: &Navigate, context: &mut Context) -> Steering {
    let stages = Stages {
        smoother: Some(settings.smoother),
        players: Some(&KeepSpace { horizon: settings.horizon, clearance: settings.clearance }),
        obstacles: Some(&KeepClear::default()),
        onward: if settings.target == Target::Goal { context.onward } else { &[] },
        ..Stages::default()
    };
    run(context.find(&settings.target).map(|target| target.position), &stages, context)
}

/// Evaluates a [`Pipeline`].
pub fn pipeline(settings: &Pipeline, context: &mut Context) -> Steering {
    let mut stages = Stages { actuator: settings.actuator.as_deref(), ..Stages::default() };
    if let Decomposer::Route(routing) = &settings.decomposer {
        stages.smoother = Some(routing.smoother);
    }
    if settings.target == Target::Goal {
        stages.onward = context.onward;
    }
    for constraint in &settings.constraints {
        match constraint {
            Constraint::Players(space) => stages.players = Some(space),
            Constraint::Obstacles(clear) => stages.obstacles = Some(clear),
        }
    }
    run(context.find(&settings.target).map(|target| target.position), &stages, context)
}

/// The avoidance stage alone: the steering nearest to the `preferred` velocity that keeps clear of other agents.
pub fn avoid_crowd(preferred: Vec2, settings: &KeepSpace, context: &mut Context) -> Steering {
    let (direction, speed) = preferred.normalize_and_length();
    let remaining = speed * settings.horizon;
    let leg = Leg { direction, speed, remaining, end: context.agent.position + direction * remaining };
    with_navigator(context, |navigator, glance, context| {
        constrain(navigator, Some(leg), glance, &Stages { players: Some(settings), ..Stages::default() }, context)
    })
}

/// A footballer's run to `to`, braking as if there were `run_off` more beyond it.
pub(crate) fn run_errand(to: Vec2, run_off: Metres, polite: bool, context: &mut Context) -> Steering {
    let space = KeepSpace { horizon: 1.0, clearance: 0.2 };
    let stages = Stages {
        smoother: Some(Smoother::default()),
        players: polite.then_some(&space),
        contact_sport: true,
        run_off,
        ..Stages::default()
    };
    let steering = context.child(1000, |context| run(Some(to), &stages, context));
    context.memory.clock += f64::from(context.dt);
    steering
}

fn with_navigator(
    context: &mut Context,
    steer: impl FnOnce(&mut Navigator, bool, &mut Context) -> Steering,
) -> Steering {
    // Lifted out so that the stages can have the rest of the context.
    let mut navigator = context.memory.navigator(context.node).take().unwrap_or_default();
    let glance = navigator.glance(context.me, context.dt);
    navigator.fresh_until = context.clock() + f64::from(context.dt) * 1.5;
    let steering = steer(&mut navigator, glance, context);
    *context.memory.navigator(context.node) = Some(navigator);
    steering
}

fn run(goal: Option<Vec2>, stages: &Stages, context: &mut Context) -> Steering {
    with_navigator(context, |navigator, glance, context| {
        let Some(goal) = goal else {
            (navigator.follower, navigator.request) = (Follower::default(), None);
            return constrain(navigator, None, glance, stages, context);
        };
        let agent = context.agent;
        let mut leg = match stages.smoother {
            Some(smoother) => navigator.follower.lead(goal, smoother, glance, &mut navigator.request, context),
            None => Leg::straight(&agent, goal),
        };
        let beyond =
            if stages.onward.is_empty() { stages.run_off } else { run_off(&agent, leg.direction, goal, stages.onward) };
        leg.speed = leg.speed.min(approach_speed(&agent, leg.remaining, beyond, context.dt));
        if !stages.onward.is_empty() {
            leg.speed = leg.speed.min(cornering_speed(&agent, leg.direction));
        }
        let Some(actuator) = stages.actuator else { return constrain(navigator, Some(leg), glance, stages, context) };

        // The sub-goal is as far off as the end of the route, so that an actuator that arrives slows only there.
        let sub_goal = agent.position + leg.direction * leg.remaining;
        context.explain(|| Mark::Predicted(sub_goal));
        let outer = (context.goal.replace(sub_goal), std::mem::take(&mut context.onward));
        let own = context.child(0, |context| actuator.steer(context));
        (context.goal, context.onward) = outer;
        if stages.players.is_none() && stages.obstacles.is_none() {
            return own;
        }
        let pushed =
            if own.drive == Drive::Idle { Vec2::ZERO } else { agent.velocity + own.force() / agent.mass * 0.5 };
        (leg.direction, leg.speed) =
            own.desired.unwrap_or(pushed).clamp_length_max(agent.max_speed).normalize_and_length();
        Steering { turn: own.turn, lift: own.lift, ..constrain(navigator, Some(leg), glance, stages, context) }
    })
}

fn constrain(
    navigator: &mut Navigator,
    leg: Option<Leg>,
    glance: bool,
    stages: &Stages,
    context: &mut Context,
) -> Steering {
    let mut wish = leg.unwrap_or_else(|| Leg::still(context.agent.position));
    if let Some(space) = stages.players {
        if !stages.contact_sport {
            (wish, navigator.intent) = navigator.courtesy.negotiate(leg, glance, context);
        }
        if glance {
            navigator.lane.choose(&wish, space, navigator.intent.rank, context);
        }
        wish = navigator.lane.bend(wish, context);
    }
    let wanted = wish.direction * wish.speed;
    if leg.is_none() && wanted == Vec2::ZERO {
        return Steering::IDLE;
    }
    let guard_players = stages.players.is_some() && !stages.contact_sport;
    let allowed = guard::safe_velocity(wanted, guard_players, stages.obstacles.map(|clear| clear.clearance), context);
    Steering { desired: Some(wanted), ..context.agent.steer_to(allowed, context.dt) }
}
