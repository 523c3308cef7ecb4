//! What one tick shows of tasks done and limits broken.

use bevy::prelude::*;
use bevy_rapier2d::prelude::Collider;
use touchline_steering::agent::Team;
use touchline_steering::plugin::{Member, Perception, Roster};
use touchline_steering::units::{MetresPerSecond, Seconds};

use super::attempt::Attempt;
use crate::drill::file::{Limit, Mover, Task};
use crate::football::Ground;
use crate::sim::{BALL, BallState, EventKind, PitchEvent, Score, TickEvents};

const STOPPED: MetresPerSecond = 0.15;

/// One tick's evidence.
pub(super) struct Evidence<'a> {
    pub roster: &'a Roster,
    pub ball: Option<BallState>,
    pub perception: &'a Perception,
    pub events: &'a TickEvents,
    pub holder: Option<Team>,
    pub score: Score,
    pub now: Seconds,
    /// Whether waiting could yet change anything.
    pub more_to_come: bool,
}

impl Evidence<'_> {
    pub fn of_kind(&self, kind: EventKind) -> impl Iterator<Item = &PitchEvent> {
        self.events.iter().filter(move |event| event.kind == kind)
    }

    fn team_of(&self, name: &str) -> Option<Team> {
        self.perception.named(name).and_then(|place| self.roster.members().get(place)).map(|member| member.team)
    }

    pub fn is_ours(&self, name: &str) -> bool {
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
        let mut ours = self.roster.members().iter().filter(|member| member.team == Team::A);
        let ball = || {
            self.ball.is_some_and(|ball| test(ball.before.truncate(), ball.position.truncate(), ball.velocity.length()))
        };
        match mover {
            Mover::Anyone => ours.any(passes),
            Mover::Everyone => ours.all(passes),
            Mover::Player(name) => {
                self.perception.named(name).and_then(|place| self.roster.members().get(place)).is_some_and(passes)
            }
            Mover::Ball => ball(),
            Mover::Dribbler => self.holder == Some(Team::A) && ball(),
        }
    }

    pub fn completes(&self, task: &Task, sensor: Option<(Vec2, &Collider)>, attempt: &Attempt) -> bool {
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

    pub fn breach(&self, limit: Limit, unfinished: bool, clicks: u32) -> Option<String> {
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
            Limit::KeepBall if self.left_pitch(|who| who == BALL).is_some() => Some("The ball went out.".to_owned()),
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
                let still = self.roster.members().iter().all(resting)
                    && self.ball.is_none_or(|ball| ball.velocity == Vec3::ZERO);
                (unfinished && budget > 0 && clicks >= budget && still && !self.more_to_come)
                    .then(|| "You ran out of clicks.".to_owned())
            }
        }
    }

    /// Why `next` can no longer be done, if it cannot.
    pub fn dead_end(&self, next: &Task, ground: &Ground) -> Option<String> {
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
