//! What the coach and the drill can tell a footballer.

use bevy::math::Vec2;

use super::kick::Kick;
use super::play::Play;
use super::player::{State, Who};
use crate::steering::Team;

impl Play {
    /// Gives `who` the ball at the start of a drill.
    pub fn give_ball(&mut self, who: Who) {
        (self.holder, self.last_touch) = (Some(who), Some(who));
        self.players[who].state = State::Dribble(None);
    }

    /// The coach has sent `who` somewhere: he drops what he was doing, but not the ball.
    pub fn order_run(&mut self, who: Who, to: Vec2) {
        self.players[who].goal = Some(to);
        let awaits_pass = self.players[who].state == State::Receive;
        let state = if self.holder == Some(who) {
            State::Dribble(None)
        } else if awaits_pass {
            State::Receive
        } else {
            State::Free
        };
        // A kick already ordered still stands, so that "pass, then run" works however quickly it is said.
        let kick = self.players[who].kick.filter(|_| state != State::Free && !self.is_free_to_choose(who));
        self.order(who, state, kick);
    }

    pub fn order_fetch(&mut self, who: Who) {
        self.order(who, if self.holder == Some(who) { State::Dribble(None) } else { State::Chase }, None);
    }

    pub fn order_mark(&mut self, who: Who, opponent: Who) {
        if self.holder != Some(who) && who != opponent {
            self.order(who, State::Mark(opponent), None);
        }
    }

    /// Without the ball, he goes to get it and plays it first time.
    pub fn order_kick(&mut self, who: Who, kick: Kick) {
        let state = self.players[who].state;
        let keeps_state = self.holder == Some(who) || matches!(state, State::Receive | State::Restart(_));
        self.order(who, if keeps_state { state } else { State::Chase }, Some(kick));
    }

    fn order(&mut self, who: Who, state: State, kick: Option<Kick>) {
        let player = &mut self.players[who];
        if !matches!(player.state, State::Restart(_) | State::Hold) {
            player.state = state;
        }
        (player.kick, player.obeys_until) = (kick, self.now + self.constants.tactics.obedience_time);
        (self.marking, self.think_at) = (self.marking || matches!(state, State::Mark(_)), 0.0);
    }

    /// Who would take a kick ordered now: the player on the ball, the one it is going to, or else the nearest.
    pub fn kicker(&self, team: Team) -> Option<Who> {
        let taker = self.players.iter().position(|player| matches!(player.state, State::Restart(_)));
        let expected = [self.holder, taker, self.delivery.as_ref().and_then(|delivery| delivery.to)];
        expected
            .into_iter()
            .flatten()
            .find(|&who| self.players[who].team == team)
            .or_else(|| self.nearest(team, self.ball.spot(), |_| true))
    }

    pub fn nearest_outfielder(&self, team: Team, point: Vec2) -> Option<Who> {
        self.nearest(team, point, |who| !self.players[who].is_keeper() && self.holder != Some(who))
    }

    /// Whether his `Goal` and any kick he has in mind are the coach's doing.
    #[cfg(feature = "window")]
    pub fn is_under_orders(&self, player: &super::player::Player) -> bool {
        player.kind.role.is_none() || self.now < player.obeys_until
    }
}
