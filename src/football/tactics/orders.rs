//! What the coach and the drill can tell a footballer or a team.

use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use super::state::Tactics;
use crate::football::intention::{Intention, Job, Kick, Post};
use crate::football::laws::Referee;
use crate::football::players::{Players, Who};
use crate::football::setup::Instructions;
use crate::football::skills::Possession;

impl Tactics {
    pub fn instruct(&mut self, team: Team, instructions: Instructions) {
        self.instructions[team as usize] = instructions;
    }

    /// The coach has sent `who` somewhere: he drops what he was doing, but not the ball.
    pub fn order_run(&mut self, who: Who, players: &Players) {
        let Intention { job, kick, .. } = self.intentions[who];
        let on_ball = matches!(job, Job::Carry | Job::Receive);
        // A kick already ordered still stands, so that "pass, then run" works however quickly it is said.
        let kick = kick.filter(|_| on_ball && !self.is_free(who, players));
        self.order(who, if on_ball { job } else { Job::Free }, kick);
    }

    /// Keeps him to an order that he is still following, at least `until` then.
    pub fn prolong_order(&mut self, who: Who, until: Seconds) {
        if self.intentions[who].ordered {
            self.thoughts[who].obeys_until = self.thoughts[who].obeys_until.max(until);
        }
    }

    pub fn order_fetch(&mut self, who: Who) {
        let has_it = self.intentions[who].job == Job::Carry;
        self.order(who, if has_it { Job::Carry } else { Job::Chase(1.0) }, None);
    }

    pub fn order_mark(&mut self, who: Who, opponent: Who) {
        if self.intentions[who].job != Job::Carry && who != opponent {
            self.order(who, Job::Mark(opponent), None);
        }
    }

    /// Without the ball, he goes to get it and plays it first time.
    pub fn order_kick(&mut self, who: Who, kick: Kick) {
        let job = self.intentions[who].job;
        self.order(who, if matches!(job, Job::Carry | Job::Receive) { job } else { Job::Chase(1.0) }, Some(kick));
    }

    fn order(&mut self, who: Who, job: Job, kick: Option<Kick>) {
        let present = self.intentions[who].job;
        let tied = matches!(present, Job::Go(Post::Restart | Post::Leave, _) | Job::Hold);
        self.intentions[who] = Intention { job: if tied { present } else { job }, kick, course: None, ordered: true };
        // The next look at the game says for how long.
        (self.thoughts[who].obeys_until, self.think_at) = (f32::INFINITY, 0.0);
    }

    /// A player who has lost his role drops what it had him doing.
    pub fn stand_easy(&mut self, who: Who) {
        if !self.intentions[who].ordered {
            self.intentions[who] = Intention::default();
        }
    }

    /// Whether anyone has been told to mark, which needs no ball.
    pub(in crate::football) fn has_markers(&self) -> bool {
        self.intentions.iter().any(|intention| matches!(intention.job, Job::Mark(_)))
    }
}

/// Who would take a kick ordered now: the player on the ball, the one it is going to, or else the nearest.
pub(crate) fn kicker(team: Team, players: &Players, possession: &Possession, referee: &Referee) -> Option<Who> {
    let taker = referee.restart().and_then(|restart| restart.taker);
    let expected = [possession.holder(), taker, possession.delivery().and_then(|delivery| delivery.to)];
    let ours = expected.into_iter().flatten().find(|&who| players[who].team == team && players.is_playing(who));
    let nearest =
        |lawful: bool| players.nearest(team, possession.ball().spot(), |who| !lawful || referee.may_touch(who));
    ours.or_else(|| nearest(true)).or_else(|| nearest(false))
}
