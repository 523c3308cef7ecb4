//! Taking stock: who has the ball decides who attacks, defends or chases, and a stoppage overrules them all.

use touchline_steering::agent::Team;
use touchline_steering::units::{Metres, Seconds};

use super::loose_ball::Contender;
use super::set_pieces::line_up;
use super::snapshot::Snapshot;
use super::state::Tactics;
use crate::football::intention::{Intention, Job, Post};
use crate::football::players::Who;
use crate::football::touch::{Deed, Touch};

/// How long before the ball comes a player decides what to do with it.
const READY_TIME: Seconds = 0.42;
/// This near the end of a run that he was sent on, he has done it.
const THERE: Metres = 1.0;

impl Tactics {
    /// Before anyone touches the ball on this tick.
    pub(in crate::football) fn decide(&mut self, game: &Snapshot) {
        self.follow_whistle(game);
        self.follow_ball(game);
        if game.now >= self.think_at {
            self.think_at = game.now + game.constants().tactics.think_time - game.dt / 2.0;
            self.think(game);
        }
        if let Some(holder) = game.possession.holder()
            && (self.is_free(holder, game.players) || game.possession.is_in_hands())
            && !(self.intentions[holder].ordered && self.intentions[holder].kick.is_some())
        {
            self.decide_on_ball(holder, game);
        }
    }

    /// After they have.
    pub(in crate::football) fn react(&mut self, touches: &[Touch], game: &Snapshot) {
        for touch in touches.iter().filter(|touch| touch.deed != Deed::Dribble) {
            self.think_at = 0.0;
            self.set_piece.take_if(|restart| restart.taker != Some(touch.who) && game.referee.is_open());
            let intention = &mut self.intentions[touch.who];
            if touch.deed.is_kick() {
                *intention = Intention { ordered: intention.ordered, ..Intention::default() };
                if let Some(receiver) = touch.other.map(|receiver| &mut self.intentions[receiver]) {
                    receiver.job = Job::Receive;
                }
            } else if game.possession.holder() == Some(touch.who) {
                self.take_over(touch.who, game);
            }
        }
        self.follow_ball(game);
    }

    /// Someone who has run the ball into the net does not go in after it.
    pub(in crate::football) fn goal_scored(&mut self) {
        for intention in self.intentions.iter_mut().filter(|intention| intention.job == Job::Carry) {
            *intention = Intention::default();
        }
    }

    /// `who` has the ball, so his team-mates stop going for it.
    fn take_over(&mut self, who: Who, game: &Snapshot) {
        for (mate, _) in game.players.side(game.players[who].team) {
            if mate != who && matches!(self.intentions[mate].job, Job::Chase(_)) {
                (self.intentions[mate].job, self.intentions[mate].kick) = (Job::Free, None);
            }
        }
        if self.is_free(who, game.players) {
            self.intentions[who].kick = None;
        }
        self.settle(who, game);
    }

    /// Keeps the jobs that go with the ball true to who has it.
    fn follow_ball(&mut self, game: &Snapshot) {
        let (holder, delivery) = (game.possession.holder(), game.possession.delivery());
        for (who, intention) in self.intentions.iter_mut().enumerate() {
            let job = match intention.job {
                _ if holder == Some(who) && game.possession.is_in_hands() => Job::Hold,
                _ if holder == Some(who) => Job::Carry,
                Job::Receive if delivery.is_some_and(|kick| kick.to == Some(who)) => continue,
                // A ball that has only run away from him is still his to get.
                Job::Carry if holder.is_none() && game.referee.last_touch() == Some(who) => Job::Chase(1.0),
                Job::Receive if holder.is_none() && intention.kick.is_some() && intention.ordered => Job::Chase(1.0),
                Job::Carry | Job::Hold | Job::Receive => {
                    (intention.kick, intention.course) = (None, None);
                    Job::Free
                }
                Job::Go(Post::MakeWay | Post::Restart, _) if game.referee.restart().is_none() => Job::Free,
                _ => continue,
            };
            if std::mem::replace(&mut intention.job, job) != job {
                self.think_at = 0.0;
            }
        }
    }

    fn think(&mut self, game: &Snapshot) {
        self.renew_orders(game);
        self.set_piece.take_if(|_| game.referee.is_open() && game.possession.delivery().is_none());
        let loose = game.referee.is_open() && game.possession.holder().is_none();
        let contenders = [Team::A, Team::B].map(|team| loose.then(|| self.contender(team, game)).flatten());
        let passer = game.possession.delivery().filter(|kick| kick.deed != Deed::Clear).map(|kick| kick.from);
        let in_charge = game.possession.holder().or(passer).map(|who| game.players[who].team);
        if in_charge.is_some() && in_charge != self.attackers {
            self.turnover_at = game.now;
        }
        self.attackers = game.referee.restart().map(|restart| restart.team).or(in_charge).or(self.attackers);
        for team in [Team::A, Team::B] {
            self.direct(team, contenders[team as usize], contenders[team.opponent() as usize], game);
        }
        if let Some(restart) = game.referee.restart() {
            self.respect(restart, game);
            self.celebrate(restart, game);
        }
        self.walk_off(game);
    }

    /// Gives a job to each of `team` who is making up his own mind.
    fn direct(&mut self, team: Team, own: Option<Contender>, rival: Option<Contender>, game: &Snapshot) {
        let taker = game.referee.restart().and_then(|restart| restart.taker);
        let mut idle = Vec::with_capacity(11);
        for (who, player) in game.players.side(team) {
            if !self.is_free(who, game.players) || Some(who) == game.possession.holder() || Some(who) == taker {
                continue;
            }
            (self.intentions[who].kick, self.intentions[who].course) = (None, None);
            let receiving = self.intentions[who].job == Job::Receive;
            let contender = own.filter(|own| own.who == who);
            let save =
                (player.is_keeper() && !receiving && game.referee.is_open()).then(|| self.save(who, game)).flatten();
            let pursuit =
                contender.and_then(|own| if receiving { Some(Job::Receive) } else { self.pursuit(own, rival, game) });
            match save.or(pursuit) {
                Some(job) => self.intentions[who].job = job,
                None if player.is_keeper() => self.intentions[who].job = self.keeper_job(who, game),
                None => idle.push(who),
            }
            if let Some(Contender { meeting, .. }) = contender.filter(|own| own.meeting.time < READY_TIME) {
                self.prepare(who, meeting.ball, meeting.time, game);
            }
        }
        if idle.is_empty() {
            return;
        }
        let attacking = self.attackers == Some(team);
        let mut places =
            if attacking { self.attacking_places(team, &idle, game) } else { self.defending_places(team, &idle, game) };
        if let Some(restart) =
            self.set_piece.filter(|restart| game.referee.restart().is_some() || restart.is_set_piece())
        {
            line_up(&restart, team, &mut places, game);
        }
        if attacking { self.attack(team, places, game) } else { self.defend(team, places, game) }
    }

    /// An order holds until it is carried out, and for a moment after.
    fn renew_orders(&mut self, game: &Snapshot) {
        let ours = game.possession.holder().map(|holder| game.players[holder].team);
        let orders = self.intentions.iter_mut().zip(&mut self.thoughts).zip(game.players.all());
        for ((intention, thoughts), player) in orders.filter(|((intention, _), _)| intention.ordered) {
            let busy = match intention.job {
                _ if intention.kick.is_some() => true,
                Job::Free | Job::Carry => player.goal.is_some_and(|goal| goal.distance(player.at()) > THERE),
                Job::Mark(_) => ours != Some(player.team),
                _ => game.referee.is_open(),
            };
            if busy || thoughts.obeys_until == f32::INFINITY {
                thoughts.obeys_until = game.now + game.constants().tactics.obedience_time;
            }
            intention.ordered = game.now < thoughts.obeys_until;
        }
    }
}
