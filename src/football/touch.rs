//! Who gets to touch the ball on this tick, and what comes of it: trap, dribble, tackle, header or kick.

use bevy::math::{Vec2, Vec3Swizzles};

use super::kick::{Aim, Kick};
use super::play::Play;
use super::player::{State, Who};
use super::referee::Phase;
use crate::geometry::nearest_on_segment;
use crate::sim::EventKind;
use crate::steering::projectile::launch_at_angle;
use crate::units::{Fraction, Metres, Seconds};

/// The least time between two touches of a dribble.
const STRIDE: Seconds = 0.2;
/// A dribbler lets the ball run if it will be within this of where he wants it.
const GOOD_ENOUGH: Metres = 0.3;

impl Play {
    /// A ball that has got away from its dribbler is anybody's.
    pub(super) fn check_possession(&mut self) {
        let Some(holder) = self.holder else { return };
        if self.players[holder].body.position.distance(self.ball.spot()) > self.constants.skills.possession_radius {
            (self.holder, self.think_at, self.players[holder].state) = (None, 0.0, State::Chase);
        }
    }

    pub(super) fn touch_ball(&mut self) {
        if self.phase != Phase::Open {
            return self.take_restart();
        }
        if let Some(keeper) = self.holder.filter(|&holder| self.players[holder].state == State::Hold) {
            return self.distribute(keeper);
        }
        let mut first: Option<(Fraction, Who)> = None;
        for who in (0..self.players.len()).filter(|&who| Some(who) != self.holder) {
            if let Some(stretch) =
                self.stretch(who).filter(|&stretch| self.wants_ball(who) && first.is_none_or(|first| stretch < first.0))
            {
                first = Some((stretch, who));
            }
        }
        let holder_can_play = self.holder.filter(|&holder| self.stretch(holder).is_some());
        match (first, holder_can_play) {
            (_, Some(holder)) if self.players[holder].kick.is_some() && self.now >= self.touched_at + STRIDE / 2.0 => {
                self.play_on(holder)
            }
            (Some((_, who)), _) => self.contest(who),
            (None, Some(holder)) if self.now >= self.touched_at + STRIDE => self.play_on(holder),
            _ => {}
        }
    }

    fn wants_ball(&self, who: Who) -> bool {
        let player = &self.players[who];
        let keen = player.state != State::Free || player.kind.role.is_some() || self.eager;
        let meant_for_another = self.delivery.as_ref().is_some_and(|delivery| {
            let early = self.now < delivery.due_at && player.state != State::Chase;
            early && delivery.to != Some(who) && self.players[delivery.from].team == player.team
        });
        keen && !meant_for_another && self.holder.is_none_or(|holder| self.players[holder].team != player.team)
    }

    /// How much of his reach `who` needs to touch the ball during this tick, if he can at all.
    fn stretch(&self, who: Who) -> Option<Fraction> {
        let (player, skills) = (&self.players[who], &self.constants.skills);
        let offset = self.ball.spot() - player.body.position;
        let travel = (self.ball.velocity.xy() - player.body.velocity) * self.dt;
        let widest = skills.foot_reach.max(self.constants.keeper.hand_reach) + player.body.radius;
        if offset.length_squared() > 2.0 * (widest * widest + travel.length_squared()) || self.now < player.ready_at {
            return None;
        }
        let (reach, height) = self.hands(who).unwrap_or_else(|| {
            let foot = skills.foot_reach.max(player.body.radius + 2.0 * self.constants.ball.radius);
            (foot - (foot - player.body.radius) * 0.6 * self.difficulty(who), skills.head_height)
        });
        let stretch = nearest_on_segment(offset, offset + travel, Vec2::ZERO).length() / reach;
        (stretch <= 1.0 && self.ball.position.z <= height).then_some(stretch)
    }

    /// From 0 for a ball anyone can trap to 1 for one that can only be blocked. Expecting it helps.
    fn difficulty(&self, who: Who) -> Fraction {
        let skills = &self.constants.skills;
        let pace = (self.ball.velocity.length() - skills.easy_speed) / (skills.hard_speed - skills.easy_speed).max(0.1);
        let expected = self.players[who].state == State::Receive || self.holder == Some(who);
        pace.clamp(0.0, 1.0) * if expected { 0.15 } else { 1.0 }
    }

    /// Someone who does not have the ball reaches it.
    fn contest(&mut self, who: Who) {
        let (skills, player) = (self.constants.skills, &self.players[who]);
        if self.hands(who).is_some() && self.holder.is_none() {
            return self.keep_goal(who);
        }
        if let Some(holder) = self.holder {
            return self.tackle(who, holder);
        }
        let sure = 1.0 - self.difficulty(who) * (1.7 - player.kind.skill.control) / player.level.duel_factor;
        if self.is_caught_offside(who) {
            return;
        }
        if !self.chance(sure) {
            let spill =
                Vec2::from_angle(self.scatter() * 0.9).rotate(self.ball.velocity.xy()) * self.constants.ball.body_share;
            self.release(who, spill.extend(0.0));
            return self.end_delivery();
        }
        let expected = self.players[who].state == State::Receive;
        self.gain(who, EventKind::Control);
        if self.ball.position.z > skills.chest_height {
            self.head(who, expected);
        } else {
            self.play_on(who);
        }
    }

    fn tackle(&mut self, who: Who, holder: Who) {
        let (skills, tackler, dribbler) = (self.constants.skills, &self.players[who], &self.players[holder]);
        let [own, other] = [tackler, dribbler].map(|player| player.body.position.distance(self.ball.spot()));
        let edge = tackler.kind.skill.tackling * tackler.level.duel_factor
            / (dribbler.kind.skill.control * dribbler.level.duel_factor).max(0.05);
        let exposed = if other > 1.5 * skills.foot_reach {
            2.0
        } else if other < own {
            skills.shielded_share
        } else {
            1.0
        };
        let loser = if self.chance(skills.tackle_chance * edge * exposed) { holder } else { who };
        let beaten = &mut self.players[loser];
        (beaten.ready_at, beaten.steady_at) = (self.now + skills.stumble_time, self.now + skills.stumble_time);
        if loser == holder {
            (beaten.state, beaten.kick) = (State::Free, None);
            self.gain(who, EventKind::Tackle);
            self.play_on(who);
        }
    }

    /// `who` now has the ball. It is reported as `otherwise` unless it ends a pass.
    pub(super) fn gain(&mut self, who: Who, otherwise: EventKind) {
        let team = self.players[who].team;
        match self
            .delivery
            .as_ref()
            .filter(|delivery| !delivery.shot && delivery.from != who)
            .map(|delivery| delivery.from)
        {
            Some(passer) if self.players[passer].team == team => {
                self.report(EventKind::Receive, Some(who), Some(passer))
            }
            Some(passer) => self.report(EventKind::Interception, Some(who), Some(passer)),
            None => self.report(otherwise, Some(who), self.holder),
        }
        self.end_delivery();
        for (other, player) in self.players.iter_mut().enumerate() {
            if other != who && player.team == team && player.state == State::Chase {
                (player.state, player.kick) = (State::Free, None);
            }
        }
        (self.holder, self.held_since, self.think_at) = (Some(who), self.now, 0.0);
        let player = &mut self.players[who];
        (player.state, player.rethink_at) = (State::Dribble(None), self.now + player.level.reaction_time);
        if self.is_free_to_choose(who) {
            self.players[who].state = State::Dribble(Some(self.best_dribble(who).1));
        }
    }

    pub(super) fn end_delivery(&mut self) {
        self.delivery = None;
        for player in self.players.iter_mut().filter(|player| player.state == State::Receive) {
            player.state = State::Free;
        }
    }

    /// At goal from close in, down to his own feet if it was meant for him, and otherwise clear.
    fn head(&mut self, who: Who, expected: bool) {
        let (player, skills) = (&self.players[who], self.constants.skills);
        let to_goal = self.pitch.goal_for(player.team) - self.ball.spot();
        let scores =
            self.is_free_to_choose(who) && player.kind.shoots && to_goal.length() < self.shooting_range() * 0.55;
        let kick = player.kick.or(scores.then_some(Kick { aim: Aim::Goal(None), loft: false }));
        if kick.is_none() && (expected || !self.is_free_to_choose(who)) {
            return self.play_on(who);
        }
        self.report(EventKind::Header, Some(who), None);
        if let Some(kick) = kick {
            self.strike(who, kick);
            return self.set_ball(who, self.ball.velocity.clamp_length_max(skills.header_speed));
        }
        let away = self.ball.spot()
            + Vec2::from_angle(self.scatter() * 0.4).rotate(to_goal.normalize_or_zero()) * skills.header_speed;
        let velocity =
            launch_at_angle(self.ball.position, self.on_pitch(away, 2.0).extend(0.0), skills.loft_angle.to_radians());
        self.release(who, velocity.unwrap_or_default().clamp_length_max(skills.header_speed));
    }

    /// The holder's touch: the kick he has in mind, or a push to where he will be a stride or two from now.
    fn play_on(&mut self, who: Who) {
        if let Some(kick) = self.players[who].kick {
            return self.strike(who, kick);
        }
        let (player, skills, ball) = (&self.players[who], &self.constants.skills, &self.constants.ball);
        let (to, pace, run_off) = self.dribble_course(who);
        let time = skills.touch_time;
        let feet = player.position_after(time, to, player.top_speed() * pace, run_off);
        let resting = (self.ball.spot() - player.body.position).normalize_or(Vec2::X);
        let ahead = if to.distance(feet) > 0.5 { (to - feet).normalize() } else { resting };
        let wanted = feet + ahead * skills.touch_distance;
        let wanted = if self.is_free_to_choose(who) { self.on_pitch(wanted, 0.4) } else { wanted };

        let coming = self
            .forecast
            .ahead(self.now)
            .find(|(at, _)| *at >= time - 0.05)
            .map_or(self.forecast.end(), |(_, ball)| *ball);
        let just_gained = self.held_since == self.now;
        if !just_gained && coming.spot().distance(wanted) < GOOD_ENOUGH {
            return;
        }
        let (direction, distance) = (wanted - self.ball.spot()).normalize_and_length();
        let mean = distance / time;
        let running = mean + (ball.rolling_slowing + ball.rolling_drag * mean * mean) * time / 2.0;
        let speed = if mean < ball.rolling_slowing * time / 2.0 { ball.launch_speed(distance, 0.0) } else { running };
        // A cushioned ball drops dead; it does not go on bouncing.
        let drop = if self.ball.position.z > 0.0 { -1.0 } else { 0.0 };
        self.ball.position.z = self.ball.position.z.min(0.15);
        self.set_ball(who, (direction * speed).extend(drop));
    }
}
