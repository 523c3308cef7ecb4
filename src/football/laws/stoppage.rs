//! The wait for a restart: how long it usually lasts, and when the referee lets it be taken.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::{Metres, Seconds};

use super::restart::{Award, Restart, free_spot};
use super::sight::Sight;
use crate::football::dice::Dice;
use crate::football::players::{Player, Standing, Who};

/// What a player must have to spare, since he is still moving as the ball is struck.
const MARGIN: Metres = 0.15;
/// Attackers keep this far from a wall of `WALL` or more (Law 13).
const WALL_ROOM: Metres = 1.0;
const WALL: usize = 3;
/// Those who are out of place are taken to be stuck while they get no farther than this.
const HEADWAY: Metres = 1.0;
/// However they are moving, nobody holds up a restart for longer than this past its time.
const PATIENCE: Seconds = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stoppage {
    pub restart: Restart,
    /// When the ball reached its spot.
    placed_at: Option<Seconds>,
    /// The last time that nobody held it up or that those who did made headway, and the sum of their places then.
    hopeful_at: Seconds,
    stragglers_at: Vec2,
    /// A taker who could not get to the ball.
    passed_over: Option<Who>,
}

impl Stoppage {
    /// The ball is left to run for `pause`, and the restart is not due for `delay`.
    pub fn new(award: Award, team: Team, spot: Vec2, pause: Seconds, delay: Seconds, sight: &Sight) -> Self {
        let team = if sight.players.side(team).next().is_some() { team } else { team.opponent() };
        let mut restart = Restart {
            award,
            team,
            spot: free_spot(award, spot, sight),
            taker: None,
            given_at: sight.now,
            fetched_at: sight.now + pause,
            due_at: sight.now + delay,
            allowed: false,
        };
        restart.taker = restart.choose_taker(sight, None);
        Self { restart, placed_at: None, hopeful_at: sight.now, stragglers_at: Vec2::ZERO, passed_over: None }
    }

    /// Works out whether the restart may be taken now.
    pub fn watch(&mut self, sight: &Sight) {
        let (restart, constants) = (&mut self.restart, &sight.ground.constants);
        restart.allowed = false;
        if restart.taker.is_none_or(|taker| !sight.players.is_playing(taker)) {
            if sight.players.side(restart.team).next().is_none() {
                restart.team = restart.team.opponent();
            }
            restart.taker = restart.choose_taker(sight, None);
        }
        let placed = sight.now >= restart.fetched_at && sight.ball.spot().distance(restart.spot) < 0.02;
        let Some(taker) = restart.taker.filter(|_| placed).map(|taker| &sight.players[taker]) else {
            self.hopeful_at = sight.now;
            return;
        };
        let waited = sight.now - *self.placed_at.get_or_insert(sight.now);
        let at_ball = taker.at().distance(restart.spot) < taker.body.radius + constants.skills.foot_reach;
        let set = at_ball && taker.at().distance(restart.taker_place(sight.ground, taker)) < 0.4;
        let others = sight.players.all().iter().filter(|player| player.entity != taker.entity);
        let mut awaited: Vec<&Player> = others.filter(|player| is_out_of_place(restart, player, sight)).collect();
        awaited.extend((!set).then_some(taker));

        let stragglers_at: Vec2 = awaited.iter().map(|player| player.at()).sum();
        if awaited.is_empty() || stragglers_at.distance(self.stragglers_at) > HEADWAY {
            (self.hopeful_at, self.stragglers_at) = (sight.now, stragglers_at);
        }
        let hopeless = sight.now > self.hopeful_at + constants.referee.longest_wait_time
            || waited > PATIENCE + (restart.due_at - restart.given_at);
        if hopeless && !at_ball {
            // Something keeps him from the spot. If it keeps a team-mate away too, it is taken from as near as he got.
            match restart.choose_taker(sight, restart.taker).filter(|_| self.passed_over.is_none()) {
                Some(mate) => self.passed_over = restart.taker.replace(mate),
                None => restart.spot = sight.ground.pitch.within(taker.at(), 0.0),
            }
            (self.placed_at, self.hopeful_at) = (None, sight.now);
        }
        restart.allowed = at_ball && waited > constants.referee.setting_time && (awaited.is_empty() || hopeless);
    }
}

fn is_out_of_place(restart: &Restart, player: &Player, sight: &Sight) -> bool {
    match player.standing {
        Standing::Gone => false,
        Standing::SentOff => true,
        Standing::Playing => {
            !restart.permits(sight.ground, player, player.at(), MARGIN) || crowds_a_wall(restart, player, sight)
        }
    }
}

fn crowds_a_wall(restart: &Restart, player: &Player, sight: &Sight) -> bool {
    if !restart.award.is_free_kick() || player.team != restart.team {
        return false;
    }
    let defenders = sight.players.side(player.team.opponent());
    let within = |one: &Player, other: &Player, room: Metres| one.at().distance(other.at()) < room;
    let in_a_wall =
        |defender: &Player| defenders.clone().filter(|(_, mate)| within(defender, mate, 2.0)).count() >= WALL;
    defenders.clone().any(|(_, defender)| within(player, defender, WALL_ROOM) && in_a_wall(defender))
}

/// How long play is usually stopped for this restart. A small game does not stand on ceremony.
pub(super) fn usual_delay(award: Award, team: Team, spot: Vec2, sight: &Sight, dice: &mut Dice) -> Seconds {
    let (times, pitch) = (&sight.ground.constants.stoppages, &sight.ground.pitch);
    let threatens = spot.distance(pitch.goal_for(team)) < 0.4 * pitch.length;
    let usual = match award {
        Award::KickOff => times.kick_off_time,
        Award::ThrowIn => times.throw_in_time,
        Award::GoalKick => times.goal_kick_time,
        Award::Corner => times.corner_time,
        Award::DirectFreeKick | Award::IndirectFreeKick if threatens => times.set_piece_time,
        Award::DirectFreeKick | Award::IndirectFreeKick => times.free_kick_time,
        Award::Penalty => times.penalty_time,
    };
    usual * (1.0 + 0.2 * dice.scatter()) * sight.players.formality()
}
