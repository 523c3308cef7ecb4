//! What one tick shows: who went where, who touched whom, and what became of the ball.

use bevy::prelude::*;
use bevy_rapier2d::prelude::Collider;
use touchline_steering::agent::Team;
use touchline_steering::plugin::{Member, Perception, Roster};
use touchline_steering::units::{MetresPerSecond, Seconds};

use crate::drill::file::{Mover, Task};
use crate::football::{Ground, Player};
use crate::sim::{BallState, EventKind, PitchEvent, Score, TickEvents};

const STOPPED: MetresPerSecond = 0.15;

pub(super) struct Evidence<'a> {
    pub roster: &'a Roster,
    pub ball: Option<BallState>,
    pub perception: &'a Perception,
    pub ground: &'a Ground,
    pub events: &'a TickEvents,
    pub holder: Option<&'a Player>,
    /// Whether play is stopped for a restart, when the ball is carried and its taker may step off the pitch.
    pub is_dead_ball: bool,
    pub score: Score,
    pub now: Seconds,
    /// Whether the drill has orders still to give.
    pub has_orders_due: bool,
}

/// The zone or gate of a task.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub at: Vec2,
    pub collider: &'a Collider,
}

/// What a body did on this tick.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    from: Vec2,
    to: Vec2,
    speed: MetresPerSecond,
}

impl From<&Member> for Stride {
    fn from(member: &Member) -> Self {
        Self { from: member.before, to: member.agent.position, speed: member.agent.velocity.length() }
    }
}

impl Stride {
    /// Whether it does what a `Reach`, a `Stop` or a `Gate` asks.
    pub fn does(self, task: &Task, target: Target) -> bool {
        let is_inside = || target.collider.contains_point(target.at, 0.0, self.to);
        // A unit direction, since a very short one would count as parallel to a gate from any distance.
        let (direction, length) = (self.to - self.from).normalize_and_length();
        let sweeps = || length > 0.0 && target.collider.intersects_ray(target.at, 0.0, self.from, direction, length);
        match task {
            Task::Reach(_) => is_inside() || sweeps(),
            Task::Stop(_) => self.speed < STOPPED && is_inside(),
            _ => sweeps(),
        }
    }
}

impl Evidence<'_> {
    pub fn of_kind(&self, kind: EventKind) -> impl Iterator<Item = &PitchEvent> {
        self.events.iter().filter(move |event| event.kind == kind)
    }

    pub fn has(&self, kind: EventKind) -> bool {
        self.of_kind(kind).next().is_some()
    }

    pub fn member(&self, name: &str) -> Option<&Member> {
        self.roster.members().get(self.perception.named(name)?)
    }

    pub fn team_of(&self, name: &str) -> Option<Team> {
        self.member(name).map(|member| member.team)
    }

    pub fn is_ours(&self, name: &str) -> bool {
        self.team_of(name) == Some(Team::A)
    }

    pub fn ours(&self) -> impl Iterator<Item = &Member> {
        self.roster.members().iter().filter(|member| member.team == Team::A)
    }

    pub fn has_ball(&self, team: Team) -> bool {
        self.holder.is_some_and(|holder| holder.team == team)
    }

    /// Each contact of one of ours, as him and the other party.
    pub fn contacts(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self
            .of_kind(EventKind::Contact)
            .map(|event| (event.who.as_str(), event.other.as_deref().unwrap_or_default()));
        pairs.flat_map(|(one, other)| [(one, other), (other, one)]).filter(|(one, _)| self.is_ours(one))
    }

    pub fn goal_by(&self, team: Team) -> bool {
        self.of_kind(EventKind::Goal).any(|goal| goal.at.x * team.attack() > 0.0)
    }

    /// Whether `mover` does `task` on this very tick.
    pub fn moved(&self, mover: &Mover, task: &Task, target: Target) -> bool {
        let does = |member: &Member| Stride::from(member).does(task, target);
        let ball = self.ball.filter(|_| {
            !self.is_dead_ball
                || self.has(EventKind::Goal)
                || self.has(EventKind::Byline)
                || self.has(EventKind::Touchline)
        });
        let stride = |ball: BallState| Stride {
            from: ball.before.truncate(),
            to: ball.position.truncate(),
            speed: ball.velocity.length(),
        };
        let ball_does = || ball.is_some_and(|ball| stride(ball).does(task, target));
        match mover {
            Mover::Anyone => self.ours().any(does),
            Mover::Everyone => self.ours().next().is_some() && self.ours().all(does),
            Mover::Player(name) => self.member(name).is_some_and(does),
            Mover::Ball => ball_does(),
            Mover::Dribbler => self.has_ball(Team::A) && ball_does(),
        }
    }
}
