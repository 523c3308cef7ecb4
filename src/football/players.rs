//! The footballers as this tick finds them, and how soon each can be anywhere.

use std::borrow::Cow;
use std::ops::Index;

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use touchline_steering::agent::{Agent, Team};
use touchline_steering::plugin::Roster;
use touchline_steering::route::stopping_speed;
use touchline_steering::senses::Awareness;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, MetresPerSecondSquared, Seconds};

use super::beliefs::{BallNews, Beliefs};
use super::constants::{Constants, Level};
use super::setup::{Role, Strength};

/// A player's place in [`Players`], which is his place in the drill. It stays his when others leave.
pub(crate) type Who = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Skill {
    pub accuracy: Fraction,
    pub control: Fraction,
    pub tackling: Fraction,
}

/// What kind of footballer an entity is.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Footballer {
    pub number: u32,
    /// With none he does only what he is told.
    pub role: Option<Role>,
    /// His slot in the formation.
    pub slot: Vec2,
    pub strength: Option<Strength>,
    pub skill: Skill,
    /// Whether he shoots without being told to.
    pub shoots: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Playing,
    /// On his way to the touchline.
    SentOff,
    Gone,
}

#[derive(Clone, Debug)]
pub(crate) struct Player {
    pub entity: Entity,
    pub name: String,
    pub body: Agent,
    pub team: Team,
    pub goal: Option<Vec2>,
    /// The points after his goal.
    pub(super) waypoints: Vec<Vec2>,
    pub kind: Footballer,
    pub standing: Standing,
    pub(super) level: Level,
    /// Whether he has gone in goal for a keeper who was sent off.
    stands_in: bool,
}

impl Player {
    pub(super) fn at(&self) -> Vec2 {
        self.body.position
    }

    pub(super) fn is_keeper(&self) -> bool {
        self.is(Role::Keeper)
    }

    pub(super) fn is(&self, role: Role) -> bool {
        self.kind.role == Some(role)
    }

    pub(super) fn top_speed(&self) -> MetresPerSecond {
        self.body.max_speed * self.level.pace_share
    }

    /// How long he needs to get within `reach` of `point`, given how he is moving now.
    #[inline]
    pub(super) fn time_to(&self, point: Vec2, reach: Metres) -> Seconds {
        let (direction, distance) = (point - self.at()).normalize_and_length();
        let distance = distance - reach;
        if distance <= 0.0 {
            return 0.0;
        }
        let (top, acceleration) = (self.top_speed(), self.mean_acceleration());
        let speed = self.body.velocity.dot(direction).min(top);
        let turning = self.body.velocity.perp_dot(direction).abs() * 0.3 / acceleration;
        let run_up = (top * top - speed * speed) / (2.0 * acceleration);
        turning
            + match distance < run_up {
                true => ((speed * speed + 2.0 * acceleration * distance).sqrt() - speed) / acceleration,
                false => (top - speed) / acceleration + (distance - run_up) / top,
            }
    }

    /// Where he will be after `time` of running for `to` at up to `speed`, and stopping within `run_off` of it.
    pub(super) fn position_after(&self, time: Seconds, to: Vec2, speed: MetresPerSecond, run_off: Metres) -> Vec2 {
        const STEPS: f32 = 6.0;
        let (mut body, dt) = (self.body, time.max(1e-3) / STEPS);
        for _ in 0..STEPS as usize {
            let (direction, distance) = (to - body.position).normalize_and_length();
            let stopping = stopping_speed(distance + run_off, body.max_acceleration(), dt);
            let push =
                if stopping > body.velocity.length() { self.mean_acceleration() } else { body.max_acceleration() };
            let after = body.velocity.move_towards(direction * speed.min(stopping), push * dt);
            (body.position, body.velocity) = (body.position + body.velocity.midpoint(after) * dt, after);
        }
        body.position
    }

    /// Where on his run, through his goal and the points after it, he will be after `time`. Never beyond its end.
    pub(super) fn place_on_run(&self, goal: Vec2, mut time: Seconds) -> Vec2 {
        let (mut runner, mut goal) = (Self { name: String::new(), waypoints: Vec::new(), ..*self }, goal);
        for &next in &self.waypoints {
            let leg = runner.time_to(goal, 0.0);
            if leg >= time {
                break;
            }
            // He keeps as much of his pace as the corner lets him.
            let (along, onward) = ((goal - runner.at()).normalize_or_zero(), (next - goal).normalize_or_zero());
            let pace = (runner.body.velocity.length() + runner.mean_acceleration() * leg).min(runner.top_speed());
            (runner.body.position, runner.body.velocity) = (goal, onward * pace * along.dot(onward).max(0.0));
            (goal, time) = (next, time - leg);
        }
        let place = runner.position_after(time, goal, runner.body.max_speed, 0.0);
        if (place - goal).dot(goal - runner.at()) > 0.0 { goal } else { place }
    }

    /// Where he would come to rest if he braked now.
    pub(super) fn stopping_place(&self) -> Vec2 {
        self.at() + self.body.velocity * self.body.velocity.length() * 0.5 / self.body.max_acceleration()
    }

    fn mean_acceleration(&self) -> MetresPerSecondSquared {
        self.body.max_acceleration() * (1.0 - 0.45 * self.body.force_fade)
    }
}

/// Everyone who has taken part in the scene.
#[derive(Resource, Debug, Default)]
pub(crate) struct Players {
    all: Vec<Player>,
    by_entity: HashMap<Entity, Who>,
    /// Who holds each place of the roster, at the revision given.
    by_place: Vec<Who>,
    revision: Option<u64>,
    /// Of each who is limited to his senses. Empty while nobody is.
    beliefs: Vec<Option<Beliefs>>,
}

impl Index<Who> for Players {
    type Output = Player;

    fn index(&self, who: Who) -> &Player {
        &self.all[who]
    }
}

impl Players {
    /// Takes in the bodies as they are now, and anyone who has joined or left.
    pub fn observe(&mut self, roster: &Roster, constants: &Constants, kind_of: impl Fn(Entity) -> Option<Footballer>) {
        if self.revision.replace(roster.revision()) != Some(roster.revision()) {
            self.enlist(roster, constants, kind_of);
        }
        for (&who, member) in self.by_place.iter().zip(roster.members()) {
            let player = &mut self.all[who];
            (player.body, player.goal, player.team) = (member.agent, member.goal, member.team);
        }
    }

    fn enlist(&mut self, roster: &Roster, constants: &Constants, kind_of: impl Fn(Entity) -> Option<Footballer>) {
        self.by_place.clear();
        for (member, name) in roster.members().iter().zip(roster.names()) {
            let who = *self.by_entity.entry(member.entity).or_insert(self.all.len());
            self.by_place.push(who);
            if who == self.all.len() {
                let kind = kind_of(member.entity).unwrap_or_default();
                self.all.push(Player {
                    entity: member.entity,
                    name: name.clone(),
                    body: member.agent,
                    team: member.team,
                    goal: member.goal,
                    waypoints: Vec::new(),
                    kind,
                    standing: Standing::Playing,
                    level: constants.level(kind.strength),
                    stands_in: false,
                });
            }
        }
        let mut present = vec![false; self.all.len()];
        self.by_place.iter().for_each(|&who| present[who] = true);
        for (player, _) in self.all.iter_mut().zip(present).filter(|(_, present)| !present) {
            player.standing = Standing::Gone;
        }
    }

    pub(super) fn note_waypoints<'a>(&mut self, waypoints_of: impl Fn(Entity) -> Option<&'a Vec<Vec2>>) {
        for player in &mut self.all {
            waypoints_of(player.entity).into_iter().for_each(|points| player.waypoints.clone_from(points));
        }
    }

    /// Takes in what each who is limited to his senses has noticed.
    pub(super) fn note_beliefs<'a>(&mut self, limited: impl Iterator<Item = (Entity, &'a Awareness)>) {
        self.beliefs.clear();
        for (entity, awareness) in limited {
            let Some(who) = self.find(entity) else { continue };
            self.beliefs.resize(self.all.len(), None);
            self.beliefs[who] = Some(Beliefs::of(awareness, self.all.len(), |other| self.find(other)));
        }
    }

    fn beliefs_of(&self, who: Who) -> Option<&Beliefs> {
        self.beliefs.get(who)?.as_ref()
    }

    /// None for one who knows where everything is.
    pub(super) fn ball_news(&self, who: Who) -> Option<BallNews> {
        self.beliefs_of(who).map(|beliefs| beliefs.ball)
    }

    pub(super) fn follows_ball(&self, who: Who) -> bool {
        self.ball_news(who).is_none_or(|news| news == BallNews::Fresh)
    }

    /// `other` as `viewer` takes him to be, unless he does not know of him.
    pub(super) fn as_known(&self, viewer: Who, other: Who) -> Option<Cow<'_, Player>> {
        let Some(beliefs) = self.beliefs_of(viewer).filter(|_| viewer != other) else {
            return Some(Cow::Borrowed(&self[other]));
        };
        let (belief, mut seeming) = ((*beliefs.players.get(other)?)?, self[other].clone());
        (seeming.body.position, seeming.body.velocity) = (belief.position, belief.velocity);
        Some(Cow::Owned(seeming))
    }

    /// Everyone as `viewer` takes them to be, with those he does not know of gone. None if he knows all.
    pub(super) fn known_to(&self, viewer: Who) -> Option<Self> {
        self.beliefs_of(viewer)?;
        let seeming = |other: Who| match self.as_known(viewer, other) {
            Some(player) => player.into_owned(),
            None => Player { standing: Standing::Gone, ..self[other].clone() },
        };
        Some(Self { all: (0..self.all.len()).map(seeming).collect(), ..Self::default() })
    }

    /// Changes what kind of footballer someone is, in the middle of play.
    pub fn retrain(&mut self, entity: Entity, kind: Footballer, constants: &Constants) {
        if let Some(who) = self.find(entity) {
            let player = &mut self.all[who];
            let role = if player.stands_in { Some(Role::Keeper) } else { kind.role };
            (player.kind, player.level) = (Footballer { role, ..kind }, constants.level(kind.strength));
        }
    }

    /// A team must have a keeper, so if he was it, the team-mate nearest him takes over.
    pub(super) fn send_off(&mut self, who: Who) {
        self.all[who].standing = Standing::SentOff;
        let Player { team, body, .. } = self.all[who];
        let stand_in = self.nearest(team, body.position, |mate| self[mate].kind.role.is_some());
        if let Some(stand_in) = stand_in.filter(|_| self[who].is_keeper()) {
            (self.all[stand_in].kind.role, self.all[stand_in].stands_in) = (Some(Role::Keeper), true);
        }
    }

    pub fn find(&self, entity: Entity) -> Option<Who> {
        self.by_entity.get(&entity).copied()
    }

    /// Including those who have left.
    pub fn all(&self) -> &[Player] {
        &self.all
    }

    pub fn is_playing(&self, who: Who) -> bool {
        self[who].standing == Standing::Playing
    }

    pub fn playing(&self) -> impl Iterator<Item = (Who, &Player)> + Clone {
        self.all.iter().enumerate().filter(|(_, player)| player.standing == Standing::Playing)
    }

    pub fn side(&self, team: Team) -> impl Iterator<Item = (Who, &Player)> + Clone {
        self.playing().filter(move |(_, player)| player.team == team)
    }

    pub(super) fn outfield(&self, team: Team) -> impl Iterator<Item = (Who, &Player)> + Clone {
        self.side(team).filter(|(_, player)| !player.is_keeper())
    }

    pub fn nearest(&self, team: Team, point: Vec2, accept: impl Fn(Who) -> bool) -> Option<Who> {
        let allowed = self.side(team).filter(|(who, _)| accept(*who));
        allowed.min_by_key(|(_, player)| player.at().distance_squared(point).to_bits()).map(|(who, _)| who)
    }

    /// How far the nearest of `team` will be from `point` after running on for `time`.
    pub(super) fn gap_to(&self, team: Team, point: Vec2, time: Seconds) -> Metres {
        let gaps =
            self.side(team).map(|(_, player)| (player.at() + player.body.velocity * time).distance_squared(point));
        gaps.fold(f32::INFINITY, f32::min).sqrt()
    }

    /// From 0 for a game of five-a-side or fewer, which is played without ceremony, to 1 for eleven-a-side.
    pub(super) fn formality(&self) -> Fraction {
        ((self.all.len() as f32 - 10.0) / 12.0).clamp(0.0, 1.0)
    }
}
