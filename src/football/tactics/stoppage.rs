//! What players do while play is stopped, whatever they had in mind or had been told.

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, Metres};

use super::effort::run_to;
use super::snapshot::Snapshot;
use super::state::Tactics;
use crate::football::intention::{Intention, Job, Post, Run};
use crate::football::laws::{Award, Restart};
use crate::football::players::Standing;

/// How far beyond the touchline a dismissed player walks.
const TUNNEL: Metres = 3.0;
/// How much of the wait for a kick-off goes on celebrating, and how near the scorer a team-mate must be to join in.
const CELEBRATING: Fraction = 0.2;
const JOINING_IN: Metres = 28.0;

impl Tactics {
    /// A whistle cancels whatever anyone was doing or had been told.
    pub(super) fn follow_whistle(&mut self, game: &Snapshot) {
        let Some(restart) = game.referee.restart() else { return };
        let known = self.set_piece.replace(*restart);
        if known.is_none_or(|known| (known.given_at, known.taker) != (restart.given_at, restart.taker)) {
            // An order given since the whistle is for the restart, and stands.
            for (intention, thoughts) in self.intentions.iter_mut().zip(&self.thoughts) {
                if thoughts.obeys_until != f32::INFINITY {
                    *intention = Intention::default();
                }
            }
            self.think_at = 0.0;
        }
    }

    /// Sends the taker to the ball, and everyone else, whatever he was told, to where he is allowed to be.
    pub(super) fn respect(&mut self, restart: &Restart, game: &Snapshot) {
        for (who, player) in game.players.playing() {
            if restart.taker == Some(who) {
                let run = run_to(player, restart.taker_place(game.ground, player), 1.0, game);
                self.intentions[who].job = Job::Go(Post::Restart, Run { speed: run.speed.max(0.8), ..run });
                if restart.allowed && game.now >= restart.due_at && self.intentions[who].kick.is_none() {
                    self.intentions[who].kick = self.restart_kick(who, restart, game);
                }
                continue;
            }
            let (post, wanted) = match self.intentions[who].job {
                Job::Go(post, run) => (post, run.to),
                Job::Mark(_) => continue,
                Job::Free => (Post::MakeWay, player.goal.unwrap_or(player.at())),
                _ => (Post::MakeWay, player.at()),
            };
            let place = restart.nearest_permitted(game.ground, game.obstacles, player, wanted);
            if place != wanted {
                self.intentions[who].job = Job::Go(post, run_to(player, place, 1.0, game));
            }
        }
    }

    pub(super) fn walk_off(&mut self, game: &Snapshot) {
        for (intention, player) in self.intentions.iter_mut().zip(game.players.all()) {
            if player.standing == Standing::SentOff {
                let to = Vec2::new(player.at().x, (game.pitch().half().y + TUNNEL).copysign(player.at().y));
                let run = Run { speed: 0.35 * player.top_speed(), ..run_to(player, to, 0.0, game) };
                *intention = Intention { job: Job::Go(Post::Leave, run), ..Intention::default() };
            }
        }
    }

    /// The scorer makes for the corner flag, and those near him follow.
    pub(super) fn celebrate(&mut self, restart: &Restart, game: &Snapshot) {
        let in_time = game.now < restart.given_at + CELEBRATING * (restart.due_at - restart.given_at);
        let scorer = game.referee.last_touch().map(|who| &game.players[who]);
        let Some(scorer) =
            scorer.filter(|scorer| restart.award == Award::KickOff && in_time && scorer.team != restart.team)
        else {
            return;
        };
        let flag = game.pitch().within(game.pitch().half() * scorer.at().signum(), 5.0);
        for (who, player) in game.players.outfield(scorer.team) {
            if self.is_free(who, game.players) && player.at().distance(scorer.at()) < JOINING_IN {
                let to = if player.entity == scorer.entity { flag } else { scorer.at().move_towards(player.at(), 1.5) };
                self.intentions[who].job =
                    Job::Go(Post::Celebrate, Run { to, speed: 0.6 * player.top_speed(), push: 0.5 });
            }
        }
    }
}
