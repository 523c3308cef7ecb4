//! Judging one try at an objective, tick by tick.

use bevy::prelude::*;
use bevy_rapier2d::prelude::{Collider, Sensor};
use serde::{Deserialize, Serialize};

use super::objective::*;
use crate::football::{Ground, Players, Possession};
use crate::sim::*;
use crate::steering::Team;
use crate::units::{MetresPerSecond, Seconds};

const STOPPED: MetresPerSecond = 0.15;

/// The reward for a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Medal {
    /// Done.
    Bronze,
    /// Done well.
    Silver,
    /// About as well as it can be done.
    Gold,
}

impl std::fmt::Display for Medal {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.serialize(f)
    }
}

/// How an attempt ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The time, count or lead that medals are given for. None if the attempt failed.
    pub result: Option<f32>,
    /// What the result earns.
    pub medal: Option<Medal>,
    /// Why it ended, as a sentence.
    pub reason: String,
}

/// The sensor of the task at this place in the objective.
#[derive(Component)]
pub(super) struct TaskSensor(usize);

#[derive(Resource, Clone, Debug, Default)]
pub(crate) struct Attempt {
    pub objective: Objective,
    /// How many tasks are done.
    pub done: usize,
    /// When the last was.
    pub done_at: Seconds,
    pub passes: u32,
    /// `passes` when the present task began.
    pub passes_before: u32,
    /// None until a `StartClock` task starts it.
    pub clock_from: Option<Seconds>,
    pub clicks: u32,
    pub outcome: Option<Outcome>,
    pub ended_at: Seconds,
    /// The files changed under it, so its result stands for neither version.
    pub spoiled: bool,
}

impl Attempt {
    pub(super) fn new(objective: Objective) -> Self {
        Self { clock_from: (!objective.tasks.contains(&Task::StartClock)).then_some(0.0), objective, ..default() }
    }

    /// The result if it ended now.
    pub fn standing(&self, now: Seconds, score: Score) -> f32 {
        let now = if self.outcome.is_some() { self.ended_at } else { now };
        match self.objective.measure {
            // To the millisecond, so that a time equal to a medal's is not a rounding error over it.
            Measure::Time | Measure::Survival => (self.clock_from.map_or(0.0, |from| now - from) * 1e3).round() / 1e3,
            Measure::Passes => self.passes as f32,
            Measure::Lead => score.0[0] as f32 - score.0[1] as f32,
        }
    }
}

pub(super) fn task_sensor(index: usize, task: &Task) -> Option<impl Bundle + use<>> {
    let (at, collider) = match task {
        Task::Reach(zone) | Task::Stop(zone) => (
            zone.at,
            zone.size.map_or(Collider::ball(zone.radius), |size| Collider::cuboid(size.x / 2.0, size.y / 2.0)),
        ),
        Task::Gate(gate) => (gate.from, Collider::segment(Vec2::ZERO, gate.to - gate.from)),
        _ => return None,
    };
    let transform = Transform::from_translation(at.extend(0.0));
    Some((TaskSensor(index), collider, Sensor, transform, GlobalTransform::from(transform)))
}

/// One tick's evidence.
struct Evidence<'a> {
    roster: &'a Roster,
    perception: &'a Perception,
    events: &'a TickEvents,
    holder: Option<Team>,
    score: Score,
    now: Seconds,
    /// Whether waiting could yet change anything.
    more_to_come: bool,
}

pub(super) fn judge_attempt(
    mut attempt: ResMut<Attempt>,
    (roster, perception): (Res<Roster>, Res<Perception>),
    (ground, players, possession): (Res<Ground>, Res<Players>, Res<Possession>),
    (clock, score, script): (Res<Clock>, Res<Score>, Res<super::Script>),
    mut events: ResMut<TickEvents>,
    sensors: Query<(&TaskSensor, &Transform, &Collider)>,
) {
    if attempt.outcome.is_some() {
        return;
    }
    let holder = possession.holder().map(|holder| players[holder].team);
    let more_to_come = script.has_orders_due()
        || matches!(attempt.objective.tasks.get(attempt.done), None | Some(Task::HoldOut(_) | Task::Win));
    let seen = Evidence {
        roster: &roster,
        perception: &perception,
        events: &events,
        holder,
        score: *score,
        now: clock.now(),
        more_to_come,
    };
    attempt.passes += seen.of_kind(EventKind::Receive).filter(|event| seen.is_ours(&event.who)).count() as u32;

    let done_before = attempt.done;
    while let Some(task) = attempt.objective.tasks.get(attempt.done) {
        let sensor = sensors
            .iter()
            .find(|(sensor, ..)| sensor.0 == attempt.done)
            .map(|(_, at, collider)| (at.translation.truncate(), collider));
        // One goal, pass or touch does not count for two tasks alike.
        let repeat = attempt.objective.tasks[done_before..attempt.done].contains(task);
        if repeat || !seen.completes(task, sensor, &attempt) {
            break;
        }
        if *task == Task::StartClock {
            attempt.clock_from = Some(seen.now);
        }
        (attempt.done, attempt.done_at, attempt.passes_before) = (attempt.done + 1, seen.now, attempt.passes);
    }

    let (objective, result) = (&attempt.objective, attempt.standing(seen.now, seen.score));
    let next = objective.tasks.get(attempt.done);
    let finished = next.is_none() && !objective.tasks.is_empty();
    let broken = objective
        .limits
        .iter()
        .find_map(|limit| seen.breach(*limit, !finished, attempt.clicks))
        .or_else(|| seen.dead_end(next?, &ground));
    let lasts = matches!(objective.measure, Measure::Survival | Measure::Passes);
    let ending = match broken {
        Some(reason) if lasts && objective.medal(result).is_some() => Some((Some(result), reason)),
        Some(reason) => {
            Some((None, next.map_or(reason.clone(), |task| format!("{reason} You still had to {}.", task.describe()))))
        }
        None => finished.then(|| (Some(result), "Completed.".to_owned())),
    };
    if let Some((result, reason)) = ending {
        let medal = result.and_then(|result| objective.medal(result));
        (attempt.outcome, attempt.ended_at) = (Some(Outcome { result, medal, reason }), seen.now);
    }
    for task in done_before..attempt.done {
        events.report(EventKind::Task, "referee", Some(&(task + 1).to_string()), Vec2::ZERO);
    }
}

impl Evidence<'_> {
    fn of_kind(&self, kind: EventKind) -> impl Iterator<Item = &PitchEvent> {
        self.events.iter().filter(move |event| event.kind == kind)
    }

    fn team_of(&self, name: &str) -> Option<Team> {
        self.perception.named(name).and_then(|place| self.roster.members.get(place)).map(|member| member.team)
    }

    fn is_ours(&self, name: &str) -> bool {
        self.team_of(name) == Some(Team::A)
    }

    /// Each contact of one of ours, as him and the other party.
    fn contacts(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self
            .of_kind(EventKind::Contact)
            .map(|event| (event.who.as_str(), event.other.as_deref().unwrap_or_default()));
        pairs.flat_map(|(one, other)| [(one, other), (other, one)]).filter(|(one, _)| self.is_ours(one))
    }

    fn goal_by(&self, team: Team) -> bool {
        self.of_kind(EventKind::Goal).any(|goal| goal.at.x * team.attack() > 0.0)
    }

    /// Whether `mover` passes `test`, which is given where a body was, where it is, and its speed.
    fn moved(&self, mover: &Mover, test: impl Fn(Vec2, Vec2, MetresPerSecond) -> bool) -> bool {
        let passes = |member: &Member| test(member.before, member.agent.position, member.agent.velocity.length());
        let mut ours = self.roster.members.iter().filter(|member| member.team == Team::A);
        let ball = || {
            self.roster
                .ball
                .is_some_and(|ball| test(ball.before.truncate(), ball.position.truncate(), ball.velocity.length()))
        };
        match mover {
            Mover::Anyone => ours.any(passes),
            Mover::Everyone => ours.all(passes),
            Mover::Player(name) => {
                self.perception.named(name).and_then(|place| self.roster.members.get(place)).is_some_and(passes)
            }
            Mover::Ball => ball(),
            Mover::Dribbler => self.holder == Some(Team::A) && ball(),
        }
    }

    fn completes(&self, task: &Task, sensor: Option<(Vec2, &Collider)>, attempt: &Attempt) -> bool {
        let inside = |point: Vec2| sensor.is_some_and(|(at, collider)| collider.contains_point(at, 0.0, point));
        // A unit direction, since a very short one would count as parallel to a gate from any distance.
        let swept = |from: Vec2, to: Vec2| {
            let (direction, length) = (to - from).normalize_and_length();
            length > 0.0
                && sensor.is_some_and(|(at, collider)| collider.intersects_ray(at, 0.0, from, direction, length))
        };
        match task {
            Task::Reach(zone) => self.moved(&zone.who, |from, to, _| inside(to) || swept(from, to)),
            Task::Stop(zone) => self.moved(&zone.who, |_, at, speed| speed < STOPPED && inside(at)),
            Task::Gate(gate) => self.moved(&gate.who, |from, to, _| swept(from, to)),
            Task::StartClock => true,
            Task::Passes(count) => attempt.passes - attempt.passes_before >= *count,
            Task::Receives(name) => self.of_kind(EventKind::Receive).any(|event| event.who == *name),
            Task::Tag(name) => self.contacts().any(|(_, other)| other == name),
            Task::WinBall => self.holder == Some(Team::A),
            Task::Score => self.goal_by(Team::A),
            Task::HoldOut(seconds) => self.now - attempt.done_at >= seconds - 1e-4,
            Task::Win => self.of_kind(EventKind::FullTime).next().is_some() && self.score.0[0] > self.score.0[1],
        }
    }

    fn left_pitch(&self, accept: impl Fn(&str) -> bool) -> Option<&str> {
        let crossings = self.of_kind(EventKind::Touchline).chain(self.of_kind(EventKind::Byline));
        crossings.map(|event| event.who.as_str()).find(|who| accept(who))
    }

    fn breach(&self, limit: Limit, unfinished: bool, clicks: u32) -> Option<String> {
        match limit {
            Limit::TouchNothing => {
                self.contacts().find(|(_, other)| self.team_of(other).is_none()).map(|(who, what)| {
                    match what.split(' ').next() {
                        Some(kind @ ("cone" | "hurdle")) => format!("{who} touched a {kind}."),
                        _ => format!("{who} ran into a wall."),
                    }
                })
            }
            Limit::NotTagged => self
                .contacts()
                .find(|(_, other)| self.team_of(other) == Some(Team::B))
                .map(|(who, by)| format!("{who} was caught by {by}.")),
            Limit::StayOnPitch => self.left_pitch(|who| self.is_ours(who)).map(|who| format!("{who} left the pitch.")),
            Limit::KeepBall if self.left_pitch(|who| who == Roster::BALL).is_some() => {
                Some("The ball went out.".to_owned())
            }
            Limit::KeepBall => {
                let takes = [
                    (EventKind::Tackle, "made the tackle"),
                    (EventKind::Interception, "cut out the pass"),
                    (EventKind::Control, "got to the ball first"),
                    (EventKind::Clearance, "cleared it"),
                ];
                let theirs = |kind| self.of_kind(kind).find(|event| self.team_of(&event.who) == Some(Team::B));
                let taken = takes.into_iter().find_map(|(kind, how)| Some(format!("{} {how}.", theirs(kind)?.who)));
                taken.or_else(|| (self.holder == Some(Team::B)).then(|| "The keeper has it.".to_owned()))
            }
            Limit::CleanSheet => self.goal_by(Team::B).then(|| "They scored.".to_owned()),
            Limit::TimeLimit(seconds) => (self.now >= seconds - 1e-4 && (unfinished || self.now > seconds + 1e-4))
                .then(|| "Time ran out.".to_owned()),
            Limit::Clicks(budget) => {
                let resting =
                    |member: &Member| member.agent.velocity == Vec2::ZERO && member.before == member.agent.position;
                let still = self.roster.members.iter().all(resting)
                    && self.roster.ball.is_none_or(|ball| ball.velocity == Vec3::ZERO);
                (unfinished && budget > 0 && clicks >= budget && still && !self.more_to_come)
                    .then(|| "You ran out of clicks.".to_owned())
            }
        }
    }

    /// Why `next` can no longer be done, if it cannot.
    fn dead_end(&self, next: &Task, ground: &Ground) -> Option<String> {
        if self.of_kind(EventKind::FullTime).next().is_some() {
            return Some(format!("Full time, {}–{}.", self.score.0[0], self.score.0[1]));
        }
        if ground.rules.is_none() && self.goal_by(Team::B) && !matches!(next, Task::HoldOut(_)) {
            return Some("The ball is in your own net.".to_owned());
        }
        let stuck_in_net = ground.rules.is_none() && self.goal_by(Team::A) && *next != Task::Score;
        stuck_in_net.then(|| "The goal came too soon.".to_owned())
    }
}
