//! The top of each team's state machine: who has the ball decides who attacks, defends or chases.

use bevy::math::Vec2;

use super::constants::Stance;
use super::play::Play;
use super::player::{State, Who};
use super::referee::Phase;
use crate::sim::Pitch;
use crate::steering::Team;

/// Where a slot of the formation stands for a kick-off.
pub(crate) fn kick_off_place(slot: Vec2, keeper: bool, team: Team, pitch: &Pitch) -> Vec2 {
    let own = if keeper { Vec2::new(-0.95, 0.0) } else { Vec2::new(slot.x * 0.21 - 0.42, slot.y * 0.72) };
    own * pitch.half() * team.attack()
}

impl Play {
    /// Whether `who` is making up his own mind.
    pub(super) fn is_free_to_choose(&self, who: Who) -> bool {
        self.players[who].kind.role.is_some() && self.now >= self.players[who].obeys_until
    }

    pub(super) fn think(&mut self) {
        self.renew_orders();
        if self.delivery.as_ref().is_some_and(|delivery| self.now > delivery.due_at + 3.0) {
            let receiver = self.delivery.as_ref().and_then(|delivery| delivery.to);
            self.end_delivery();
            receiver.into_iter().for_each(|receiver| self.players[receiver].state = State::Chase);
        }
        let in_possession = match self.phase {
            Phase::Restart(restart) => Some(restart.team),
            _ => self.holder.or(self.last_touch).map(|who| self.players[who].team),
        };
        for team in [Team::A, Team::B] {
            let mut idle = Vec::with_capacity(11);
            for who in 0..self.players.len() {
                let player = &self.players[who];
                if player.team != team
                    || !self.is_free_to_choose(who)
                    || matches!(player.state, State::Restart(_) | State::Hold | State::Receive)
                {
                    continue;
                }
                if self.holder == Some(who) {
                    self.decide_on_ball(who);
                } else if player.is_keeper() {
                    self.players[who].state = self.keeper_state(who);
                } else {
                    idle.push(who);
                }
            }
            if let Some((who, state)) = self.ball_winner(team, &idle) {
                self.players[who].state = state;
                idle.retain(|&other| other != who);
            }
            if in_possession == Some(team) { self.attack(team, &idle) } else { self.defend(team, &idle) }
        }
        self.respect_restart();
    }

    /// An order holds until it is carried out, and for a moment after.
    fn renew_orders(&mut self) {
        let ours = self.holder.map(|holder| self.players[holder].team);
        for player in self.players.iter_mut().filter(|player| self.now < player.obeys_until) {
            let busy = match player.state {
                State::Free | State::Dribble(_) => {
                    player.goal.is_some_and(|goal| goal.distance(player.body.position) > 1.0)
                }
                State::Mark(_) => ours != Some(player.team),
                _ => self.phase == Phase::Open,
            };
            if busy {
                player.obeys_until = self.now + self.constants.tactics.obedience_time;
            }
        }
    }

    /// The one player of `team` who goes for the ball, if anyone should.
    fn ball_winner(&self, team: Team, idle: &[Who]) -> Option<(Who, State)> {
        let taken = self.side(team).any(|(_, player)| matches!(player.state, State::Receive | State::Dribble(_)));
        if self.phase != Phase::Open
            || taken
            || self.holder.is_some_and(|holder| self.players[holder].state == State::Hold)
        {
            return None;
        }
        let mut best: Option<(f32, Who)> = None;
        for &who in idle {
            let player = &self.players[who];
            // Whoever is already after it keeps the job unless clearly beaten to it.
            let head_start = if matches!(player.state, State::Press | State::Chase) { 0.25 } else { 0.0 };
            let limit = best.map_or(f32::INFINITY, |(time, _)| time + head_start);
            let time = match self.holder {
                Some(holder) => Some(player.time_to(self.ball.spot() + self.players[holder].body.velocity * 0.5, 0.0)),
                None => self.interception(who, 0.0, limit).map(|(time, _)| time),
            };
            if let Some(time) = time.map(|time| time.max(player.ready_at - self.now + 0.5)).filter(|&time| time < limit)
            {
                best = Some((time - head_start, who));
            }
        }
        // A defender needs a moment to see where a kick is going.
        let blind = |who: Who| {
            self.delivery
                .as_ref()
                .is_some_and(|kick| self.now < kick.kicked_at + self.players[who].level.reaction_time * 0.5)
        };
        best.filter(|&(_, who)| !blind(who))
            .map(|(_, who)| (who, if self.holder.is_some() { State::Press } else { State::Chase }))
    }

    /// Where the play is about to be: teams shift for a pass as it travels, not after it arrives.
    pub(super) fn focus(&self) -> Vec2 {
        match self.phase {
            Phase::Restart(restart) => restart.spot,
            _ => self.on_pitch(self.ball.spot() + self.ball.velocity.truncate() * 0.5, 0.0),
        }
    }

    /// `who`'s place in the formation as it shifts with the ball.
    pub(super) fn formation_place(&self, who: Who, stance: &Stance) -> Vec2 {
        let (player, half) = (&self.players[who], self.pitch.half());
        let ball = self.focus() * player.team.attack() / half;
        let middle = (ball.x * stance.follow_share + stance.push)
            .clamp(stance.depth_share - 0.88, 0.86 - stance.depth_share * 0.8);
        let own = Vec2::new(
            middle + player.kind.slot.x * stance.depth_share,
            player.kind.slot.y * stance.width_share + ball.y * stance.slide_share,
        );
        own.clamp(Vec2::splat(-0.9), Vec2::splat(0.9)) * half * player.team.attack()
    }
}
