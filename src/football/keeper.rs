//! The goalkeeper: narrow the angle, come for loose balls, save, hold, distribute.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};

use super::play::Play;
use super::player::{State, Who};
use crate::geometry::nearest_on_segment;
use crate::sim::EventKind;
use crate::steering::Team;
use crate::units::Metres;

impl Play {
    pub(super) fn in_own_area(&self, team: Team, point: Vec2) -> bool {
        (point - self.pitch.goal_for(team.opponent())).abs().cmplt(self.pitch.penalty_area()).all()
    }

    /// The reach and height of `who`'s hands, if he may use them: a keeper in his area, and not on a back-pass.
    pub(super) fn hands(&self, who: Who) -> Option<(Metres, Metres)> {
        let (player, keeping) = (&self.players[who], &self.constants.keeper);
        let from_mate =
            || self.delivery.as_ref().is_some_and(|delivery| self.players[delivery.from].team == player.team);
        let allowed = player.is_keeper()
            && self.holder != Some(who)
            && self.in_own_area(player.team, self.ball.spot())
            && !from_mate();
        // In a small goal a full-length dive would cover everything.
        allowed.then(|| {
            (
                keeping.hand_reach.min(self.pitch.goal_width / 5.0).max(self.constants.skills.foot_reach),
                keeping.hand_height,
            )
        })
    }

    pub(super) fn keeper_state(&self, who: Who) -> State {
        let (keeper, ball) = (&self.players[who], self.ball.spot());
        let goal = self.pitch.goal_for(keeper.team.opponent());
        if self.is_goal_bound(goal) {
            let seen = self.now >= self.touched_at + keeper.level.reaction_time * 0.5;
            let line_of_shot = nearest_on_segment(ball, ball + self.ball.velocity.xy() * 3.0, keeper.body.position);
            return if seen { State::Save(self.on_pitch(line_of_shot, 0.3)) } else { keeper.state };
        }
        if self.comes_out(who) {
            return State::Chase;
        }
        let posts =
            [1.0, -1.0].map(|side| (goal + Vec2::Y * side * self.pitch.goal_width / 2.0 - ball).normalize_or_zero());
        let bisector = (posts[0] + posts[1]).normalize_or_zero();
        let across = (ball.y + bisector.y * ((goal.x - ball.x) / bisector.x).abs().min(1e4))
            .clamp(-self.pitch.goal_width / 2.0, self.pitch.goal_width / 2.0);
        let on_line = goal + Vec2::Y * if across.is_finite() { across } else { 0.0 };
        let advance =
            (on_line.distance(ball) * self.constants.keeper.advance_share).min(self.pitch.penalty_area().x / 3.0);
        State::Guard(self.on_pitch(on_line.move_towards(ball, advance), 0.5))
    }

    fn is_goal_bound(&self, goal: Vec2) -> bool {
        let crossing =
            || self.forecast.ahead(self.now).take(25).find(|(_, ball)| (ball.position.x - goal.x) * goal.x >= 0.0);
        self.holder.is_none()
            && self.ball.velocity.x * goal.x > 0.0
            && crossing().is_some_and(|(_, ball)| ball.position.y.abs() < self.pitch.goal_width / 2.0 + 2.0)
    }

    /// For a loose ball in his area that he will reach first, or a dribbler who is almost on top of him.
    fn comes_out(&self, who: Who) -> bool {
        let team = self.players[who].team;
        if let Some(holder) = self.holder {
            return self.players[holder].team != team
                && self.ball.spot().distance(self.pitch.goal_for(team.opponent()))
                    < self.pitch.penalty_area().x * 0.45;
        }
        let mine = self.interception(who, 0.0, 2.5).filter(|(_, ball)| self.in_own_area(team, ball.spot()));
        mine.is_some_and(|(time, _)| {
            self.players.iter().enumerate().all(|(other, player)| {
                other == who
                    || self.interception(other, 0.0, time + if player.team == team { -0.4 } else { 0.1 }).is_none()
            })
        })
    }

    /// The ball has come within reach of his hands.
    pub(super) fn keep_goal(&mut self, who: Who) {
        let (keeping, keeper) = (self.constants.keeper, &self.players[who]);
        let (speed, team) = (self.ball.velocity.length(), keeper.team);
        let reach = self.hands(who).map_or(1.0, |(reach, _)| reach);
        let wide =
            (self.ball.velocity.xy().normalize_or_zero().perp_dot(self.ball.spot() - keeper.body.position).abs()
                / reach)
                .min(1.0);
        let hard = (speed / self.constants.skills.shot_speed).min(1.0);
        if self.chance(keeping.beaten_chance * wide * hard * hard / self.players[who].level.duel_factor) {
            self.players[who].ready_at = self.now + self.constants.skills.stumble_time;
            return;
        }
        let shot = self.delivery.as_ref().is_some_and(|delivery| delivery.shot);
        if speed * (0.5 + wide) < keeping.catch_speed {
            self.gain(who, if shot { EventKind::Save } else { EventKind::Control });
            self.set_ball(who, Vec3::ZERO);
            self.players[who].state = State::Hold;
        } else {
            self.report(EventKind::Save, Some(who), None);
            let aside = (self.ball.spot() - self.players[who].body.position).y.signum();
            let away = Vec2::new(team.attack() * (0.2 + 0.4 * self.scatter()), aside).normalize_or_zero();
            self.release(who, (away * speed * self.constants.ball.body_share).extend(2.5));
            self.end_delivery();
        }
    }

    pub(super) fn distribute(&mut self, who: Who) {
        let waited = self.now >= self.held_since + self.constants.keeper.hold_time;
        if let Some(kick) = self.players[who].kick.or_else(|| waited.then(|| self.forced_pass(who, f32::INFINITY))) {
            self.strike(who, kick);
        }
    }
}
