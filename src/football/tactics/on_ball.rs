//! When the man on the ball makes up his mind: as it comes to him, while he has it, and at a restart.

use bevy::math::{Vec2, Vec3};
use touchline_steering::units::{Fraction, Seconds};

use super::carrying::best_carry;
use super::kicking::Opening;
use super::snapshot::Snapshot;
use super::state::Tactics;
use super::value::Scales;
use crate::football::ball::Flight;
use crate::football::intention::{Aim, Kick, Lift};
use crate::football::laws::{Award, Restart};
use crate::football::players::Who;
use crate::football::setup::lean;
use crate::football::skills::{Aiming, Stroke};

/// What tempo does at its extremes to the time that a player takes.
const TEMPO_RANGE: Fraction = 0.45;
/// Having chosen a kick, he gives himself this long to get to the ball before thinking again.
const COMMITMENT: Seconds = 0.5;
/// At a penalty, by one who does not shoot unbidden.
const WAIT_FOR_COACH: Seconds = 12.0;
/// Law 12 allows a keeper eight seconds.
const LONGEST_HOLD: Seconds = 6.0;

impl Tactics {
    /// How long his team takes over things, against the usual.
    fn slowness(&self, who: Who, game: &Snapshot) -> f32 {
        1.0 - TEMPO_RANGE * lean(self.instructions(game.players[who].team).tempo)
    }

    /// He has just got the ball, and needs a moment before he can do anything but run with it.
    pub(super) fn settle(&mut self, who: Who, game: &Snapshot) {
        let (player, constants) = (&game.players[who], game.constants());
        let time = if game.possession.is_in_hands() {
            let ceremony = 1.0 + 2.0 * game.players.formality();
            (constants.keeper.hold_time * ceremony * self.slowness(who, game)).min(LONGEST_HOLD)
        } else {
            let to_goal = game.pitch().goal_for(player.team).distance(player.at());
            let haste = if to_goal < 0.7 * game.ground.shooting_range() { 0.55 } else { 1.0 };
            let own = constants.judgement.settle_time * self.slowness(who, game) * self.dice.between(0.6, 1.4);
            (own + player.level.reaction_time) * haste * (0.7 + 0.3 * game.players.formality())
        };
        let thoughts = &mut self.thoughts[who];
        thoughts.settled_at = game.now + time;
        thoughts.decide_at = game.now + if self.intentions[who].course.is_some() { time.min(0.4) } else { 0.0 };
        thoughts.patience = self.dice.between(0.0, 1.0).powi(3) * 4.0;
    }

    pub(super) fn decide_on_ball(&mut self, who: Who, game: &Snapshot) {
        let (player, constants, thoughts) = (&game.players[who], game.constants(), self.thoughts[who]);
        if game.now < thoughts.decide_at {
            return;
        }
        let known = game.players.known_to(who);
        let game = &game.with_players(known.as_ref());
        let scales = Scales::new(game, player.team, &self.instructions(player.team));
        let from = game.possession.ball().position;
        let opening = opening(&scales, who, from, Stroke::Settled, 0.0);
        if game.possession.is_in_hands() {
            if game.now >= thoughts.settled_at {
                self.intentions[who].kick = Some(self.forced_kick(&opening));
            }
            return;
        }
        let carry = best_carry(&scales, player, game.ball(), 0.0);
        // Left alone he is in no hurry, but the longer he has had it the more he looks to give it.
        let freedom = 1.0 - scales.crowding(game.ball(), 0.0);
        let calm = constants.judgement.patience_value * thoughts.patience * freedom * self.slowness(who, game).powi(2);
        let dwelt = (game.now - thoughts.settled_at).max(0.0) / constants.tactics.dwell_time;
        let keeping = carry.worth + calm - constants.tactics.whim_value * dwelt;
        let best = if game.now >= thoughts.settled_at { opening.best(&mut self.dice) } else { None };
        let kick =
            best.filter(|best| best.worth > keeping || (player.is_keeper() && freedom < 0.9)).map(|best| best.kick);

        (self.intentions[who].kick, self.intentions[who].course) = (kick, Some(carry.course));
        let again = game.now + if kick.is_some() { COMMITMENT } else { player.level.reaction_time * 0.7 };
        self.thoughts[who].decide_at =
            if game.now < thoughts.settled_at { again.min(thoughts.settled_at) } else { again };
    }

    /// The ball will be his in `delay`. He plays it first time if taking a touch would risk more than it gains.
    pub(super) fn prepare(&mut self, who: Who, ball: Flight, delay: Seconds, game: &Snapshot) {
        let (player, constants) = (&game.players[who], game.constants());
        let known = game.players.known_to(who);
        let game = &game.with_players(known.as_ref());
        let scales = Scales::new(game, player.team, &self.instructions(player.team));
        let high = ball.position.z > constants.skills.chest_height;
        let stroke = if high { Stroke::Header } else { Stroke::FirstTime };
        let from = if high { ball.position } else { ball.position.with_z(0.0) };
        let carry = best_carry(&scales, player, ball.spot(), delay);
        let first_time = opening(&scales, who, from, stroke, delay).best(&mut self.dice);

        let awkward = 1.0 + (ball.velocity.z.abs() / 5.0).min(2.0);
        let crowding = scales.crowding(ball.spot(), delay + 0.3);
        let risk = constants.judgement.control_risk_share * crowding * awkward / self.slowness(who, game).powi(2);
        // A touch leaves him the same kick, better struck, unless it is a shot and the moment passes.
        let later = first_time.map_or(f32::MIN, |choice| match choice.kick.aim {
            Aim::Goal(_) => choice.worth * (1.2 - 0.6 * crowding),
            _ => choice.worth + constants.judgement.touch_value * (1.0 + self.dice.scatter()),
        });
        let controlled = scales.weigh(1.0 - risk.min(1.0), carry.worth.max(later), ball.spot());
        let intention = &mut self.intentions[who];
        intention.kick = first_time.filter(|choice| choice.worth > controlled).map(|choice| choice.kick);
        intention.course = Some(carry.course);
    }

    pub(super) fn restart_kick(&mut self, who: Who, restart: &Restart, game: &Snapshot) -> Option<Kick> {
        if restart.award == Award::Penalty && !game.players[who].kind.shoots {
            // He waits to be told to shoot, and at last only rolls it forward.
            let to_keeper = Kick::new(Aim::Spot(restart.spot.midpoint(game.pitch().goal_for(restart.team))), Lift::Low);
            return (game.now > restart.due_at + WAIT_FOR_COACH).then_some(to_keeper);
        }
        if restart.award == Award::Penalty {
            let corner = game.pitch().goal_width * self.dice.between(0.25, 0.42) * self.dice.side();
            return Some(Kick::new(Aim::Goal(Some(corner)), Lift::Low));
        }
        let known = game.players.known_to(who);
        let game = &game.with_players(known.as_ref());
        let scales = Scales::new(game, restart.team, &self.instructions(restart.team));
        let stroke = if restart.award == Award::ThrowIn { Stroke::Throw } else { Stroke::DeadBall };
        let opening = opening(&scales, who, game.possession.ball().position, stroke, 0.0);
        Some(self.forced_kick(&Opening { award: Some(restart.award), ..opening }))
    }

    /// For when he must play it: the best kick there is, or else one toward the middle of the opponents' half.
    fn forced_kick(&mut self, opening: &Opening) -> Kick {
        let game = opening.scales.game;
        let upfield: Vec2 = game.pitch().goal_for(opening.scales.team) / 2.0;
        let hopeful = game.ball().move_towards(upfield, game.constants().tactics.passing_range);
        opening.best(&mut self.dice).map_or(Kick::new(Aim::Spot(hopeful), Lift::Lofted), |choice| choice.kick)
    }
}

fn opening<'a>(scales: &'a Scales<'a>, who: Who, from: Vec3, stroke: Stroke, delay: Seconds) -> Opening<'a> {
    let Snapshot { ground, players, possession, .. } = *scales.game;
    let aiming = Aiming { ground, players, possession, who, from, stroke };
    Opening { scales, aiming, delay, crowding: scales.crowding(from.truncate(), delay), award: None }
}
