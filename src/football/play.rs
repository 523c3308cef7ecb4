//! The state of the football, and the order in which it is worked out on each tick.

use bevy::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::ball::{Flight, Forecast};
use super::constants::{Constants, Rules};
use super::dribble::Detour;
use super::player::{Footballer, Player, State, Who};
use super::referee::Phase;
use crate::geometry::Obstacles;
use crate::sim::*;
use crate::steering::Team;
use crate::units::*;

/// A kick that nobody has touched yet.
#[derive(Clone, Debug)]
pub(crate) struct Delivery {
    pub from: Who,
    pub to: Option<Who>,
    pub shot: bool,
    pub kicked_at: Seconds,
    pub due_at: Seconds,
    /// Team-mates who were offside when it was played.
    pub offside: Vec<Who>,
}

#[derive(Resource, Debug)]
pub(crate) struct Play {
    pub constants: Constants,
    pub pitch: Pitch,
    pub rules: Option<Rules>,
    /// Whether players with no role take a ball that comes their way, or only shoulder it.
    pub eager: bool,
    pub players: Vec<Player>,
    pub ball: Flight,
    pub has_ball: bool,
    pub forecast: Forecast,
    /// Who has the ball under control.
    pub holder: Option<Who>,
    pub last_touch: Option<Who>,
    pub delivery: Option<Delivery>,
    pub phase: Phase,
    /// From 1.
    pub half: u32,
    pub held_since: Seconds,
    pub(super) touched_at: Seconds,
    pub(super) now: Seconds,
    pub(super) dt: Seconds,
    /// When the teams next take stock. Any touch brings it forward.
    pub(super) think_at: Seconds,
    pub(super) detour: Detour,
    pub(super) random: Xoshiro256PlusPlus,
    pub(super) news: Vec<(EventKind, Option<Who>, Option<Who>, Vec2)>,
    /// The roster revision that `players` follows.
    enlisted: Option<u64>,
    /// Whether anyone has been told to mark, which needs no ball.
    pub(super) marking: bool,
}

impl Play {
    pub fn new(constants: Constants, pitch: Pitch, rules: Option<Rules>, seed: u64) -> Self {
        Self {
            constants,
            pitch,
            rules,
            eager: rules.is_some(),
            players: Vec::new(),
            ball: Flight::default(),
            has_ball: false,
            forecast: Forecast::default(),
            holder: None,
            last_touch: None,
            delivery: None,
            phase: Phase::Open,
            half: 1,
            held_since: 0.0,
            touched_at: f32::MIN,
            now: 0.0,
            dt: 0.0,
            think_at: 0.0,
            detour: Detour::default(),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            news: Vec::new(),
            enlisted: None,
            marking: false,
        }
    }

    /// False for a scene with no ball in which nobody has been told to mark.
    pub(super) fn is_needed(&self) -> bool {
        self.has_ball || self.marking
    }

    /// Starts everyone afresh if someone has joined or left, since that shifts every place.
    pub fn enlist(&mut self, roster: &Roster, kind_of: impl Fn(Entity) -> Option<Footballer>) {
        if self.enlisted.replace(roster.revision) == Some(roster.revision) {
            return;
        }
        let moved = |who: Option<Who>| {
            roster.members.iter().position(|member| who.is_some_and(|who| self.players[who].entity == member.entity))
        };
        (self.holder, self.last_touch, self.delivery) = (moved(self.holder), moved(self.last_touch), None);
        self.players = roster
            .members
            .iter()
            .map(|member| {
                let kind = kind_of(member.entity).unwrap_or_default();
                Player {
                    entity: member.entity,
                    body: member.agent,
                    team: member.team,
                    goal: member.goal,
                    run_off: 0.0,
                    kind,
                    level: self.constants.level(kind.strength),
                    state: State::Free,
                    kick: None,
                    errand: None,
                    ready_at: 0.0,
                    steady_at: 0.0,
                    rethink_at: 0.0,
                    obeys_until: 0.0,
                }
            })
            .collect();
        self.holder.into_iter().for_each(|holder| self.players[holder].state = State::Dribble(None));
        self.reappoint_taker();
    }

    /// Changes what kind of footballer someone is, in the middle of play.
    pub fn retrain(&mut self, entity: Entity, kind: Footballer) {
        let level = self.constants.level(kind.strength);
        if let Some(player) = self.players.iter_mut().find(|player| player.entity == entity) {
            if player.kind.role.is_some() && kind.role.is_none() {
                player.state = State::Free;
            }
            (player.kind, player.level) = (kind, level);
        }
    }

    pub fn observe(&mut self, roster: &Roster, clock: &Clock) {
        (self.now, self.dt, self.has_ball) = (clock.now(), clock.dt, roster.ball.is_some());
        for (player, member) in self.players.iter_mut().zip(&roster.members) {
            (player.body, player.goal, player.team) = (member.agent, member.goal, member.team);
        }
        if let Some(ball) = roster.ball {
            self.ball = Flight { position: ball.position, velocity: ball.velocity };
        }
    }

    pub(super) fn tick(&mut self, obstacles: &Obstacles) {
        if self.has_ball {
            self.check_possession();
            if self.now >= self.think_at {
                self.think_at = self.now + self.constants.tactics.think_time - self.dt / 2.0;
                self.forecast.make(self.ball, self.now, &self.constants.ball);
                self.think();
            }
            self.find_detour(obstacles);
            self.touch_ball();
        }
        for who in 0..self.players.len() {
            self.players[who].errand = self.errand(who);
        }
    }

    /// Slows, drops or carries the ball for the coming step, and says what Rapier should be given.
    pub(super) fn fly_ball(&mut self) -> Flight {
        let from = self.ball.position;
        self.ball = match self.carried_to() {
            Some((to, speed)) => {
                let step = (to - from).clamp_length_max(speed * self.dt);
                Flight { position: from + step, velocity: step.with_z(0.0) / self.dt }
            }
            None => self.ball.after(self.dt, &self.constants.ball),
        };
        self.ball
    }

    pub(super) fn is_ball_carried(&self) -> bool {
        self.carried_to().is_some()
    }

    /// Where hands are taking the ball, and how fast: a keeper's, or those returning it for a restart.
    fn carried_to(&self) -> Option<(Vec3, MetresPerSecond)> {
        let keeper = self.holder.map(|holder| &self.players[holder]).filter(|holder| holder.state == State::Hold);
        let in_hands = keeper.map(|keeper| {
            let hands = keeper.body.position + Vec2::X * keeper.team.attack() * keeper.body.radius;
            (hands.clamp(-self.pitch.half(), self.pitch.half()).extend(1.0), 2.0 * keeper.body.max_speed)
        });
        in_hands.or_else(|| self.returning_to())
    }

    pub(super) fn ball_passes_through(&self) -> Through {
        let just_kicked = self.last_touch.filter(|_| self.now < self.touched_at + self.constants.skills.recovery_time);
        match self.holder.or(just_kicked) {
            _ if self.is_ball_carried() => Through::Everyone,
            Some(who) => Through::Player(self.players[who].entity),
            None => Through::Nobody,
        }
    }

    pub(super) fn ball_was_moved(&mut self, ball: &BallState) {
        (self.ball, self.think_at) = (Flight { position: ball.position, velocity: ball.velocity }, 0.0);
    }

    /// A ball that left the step with a velocity other than it was given has hit something. If a player, he touched it.
    pub(super) fn notice_deflection(&mut self, roster: &Roster) {
        let Some(ball) =
            roster.ball.filter(|ball| ball.velocity.truncate().distance(self.ball.velocity.truncate()) > 0.3)
        else {
            return;
        };
        let reach = ball.radius + 0.1 + ball.velocity.length().max(self.ball.velocity.length()) * self.dt;
        let gap = |who: &Who| {
            roster.members[*who].agent.position.distance(ball.position.truncate()) - self.players[*who].body.radius
        };
        let others = (0..self.players.len()).filter(|&who| Some(who) != self.holder && gap(&who) < reach);
        self.last_touch = others.min_by(|a, b| gap(a).total_cmp(&gap(b))).or(self.last_touch);
        if ball.velocity.truncate().dot(self.ball.velocity.truncate()) < 0.0 {
            // A pass that has come back off something is a loose ball.
            self.end_delivery();
        }
        self.ball_was_moved(&ball);
    }

    #[cfg(feature = "window")]
    pub fn is_open(&self) -> bool {
        self.phase == Phase::Open
    }

    pub fn is_over(&self) -> bool {
        self.phase == Phase::Over
    }

    pub(super) fn side(&self, team: Team) -> impl Iterator<Item = (Who, &Player)> + Clone {
        self.players.iter().enumerate().filter(move |(_, player)| player.team == team)
    }

    pub(super) fn nearest(&self, team: Team, point: Vec2, accept: impl Fn(Who) -> bool) -> Option<Who> {
        let allowed = self.side(team).filter(|(who, _)| accept(*who));
        allowed.min_by_key(|(_, player)| player.body.position.distance_squared(point).to_bits()).map(|(who, _)| who)
    }

    /// `point`, moved if need be to at least `margin` inside the lines.
    pub(super) fn on_pitch(&self, point: Vec2, margin: Metres) -> Vec2 {
        let half = (self.pitch.half() - margin).max(Vec2::ZERO);
        point.clamp(-half, half)
    }

    pub(super) fn chance(&mut self, probability: Fraction) -> bool {
        self.random.random::<f32>() < probability
    }

    /// A bell-shaped random number with mean 0 and standard deviation 1.
    pub(super) fn scatter(&mut self) -> f32 {
        (0..3).map(|_| self.random.random::<f32>() * 2.0 - 1.0).sum()
    }

    pub(super) fn report(&mut self, kind: EventKind, who: Option<Who>, other: Option<Who>) {
        self.news.push((kind, who, other, self.ball.spot()));
    }

    pub(super) fn publish(&mut self, roster: &Roster, events: &mut TickEvents) {
        let name = |who: Option<Who>| who.and_then(|who| roster.names.get(who)).map(String::as_str);
        for (kind, who, other, at) in self.news.drain(..) {
            events.report(kind, name(who).unwrap_or("referee"), name(other), at);
        }
    }
}
