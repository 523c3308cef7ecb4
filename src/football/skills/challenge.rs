//! Duels: a tackle on a dribbler and a jump for a high ball, and the fouls that come of them.

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Seconds};

use super::possession::Possession;
use super::situation::Situation;
use crate::football::intention::Job;
use crate::football::players::{Player, Who};
use crate::football::touch::{Deed, Foul, Limb};

/// Bodies this near are in contact for a challenge.
const CONTACT: Metres = 0.25;
/// An opponent this near a high ball jumps for it too.
const JUMPING_RANGE: Metres = 1.3;
const LANDING_TIME: Seconds = 0.5;
/// The closing speed of a lunge at full tilt.
const FULL_TILT: MetresPerSecond = 8.0;
/// How often a fouled player stays on his feet with the ball.
const RIDES_IT: Fraction = 0.25;

impl Possession {
    /// A tackler who has got to the man but not to the ball.
    pub(super) fn tackler_on(&self, holder: Who, scene: &Situation) -> Option<Who> {
        let dribbler = &scene.players[holder];
        let on_him = |&(who, player): &(Who, &Player)| {
            scene.intentions[who].job == Job::Tackle
                && scene.now >= self.legs[who].ready_at
                && player.at().distance(dribbler.at()) < player.body.radius + dribbler.body.radius + CONTACT
        };
        scene.players.side(dribbler.team.opponent()).find(on_him).map(|(who, _)| who)
    }

    /// `who` challenges `holder`. Returns whether he has come away with the ball.
    pub(super) fn tackle(&mut self, who: Who, holder: Who, scene: &Situation) -> bool {
        let (constants, now) = (&scene.ground.constants, scene.now);
        let (skills, tackler, dribbler) = (&constants.skills, &scene.players[who], &scene.players[holder]);
        let [own, other] = [tackler, dribbler].map(|player| player.at().distance(self.ball.spot()));
        let out_of_control = other > 1.5 * skills.foot_reach;
        let shielded = other < own;
        let edge = tackler.kind.skill.tackling * tackler.level.duel_factor
            / (dribbler.kind.skill.control * dribbler.level.duel_factor).max(0.05);

        let through_him = if shielded { constants.challenges.from_behind_factor } else { 1.0 };
        if !out_of_control
            && self.commits_foul(who, constants.challenges.foul_chance * through_him / edge.max(0.5), scene)
        {
            self.bring_down(who, holder, scene);
            return false;
        }
        let exposure = match (out_of_control, shielded) {
            (true, _) => 2.0,
            (_, true) => skills.shielded_share,
            _ => 1.0,
        };
        if own > 2.2 * skills.foot_reach || !self.dice.chance(skills.tackle_chance * edge * exposure) {
            self.stumble(who, skills.stumble_time, now);
            return false;
        }
        self.stumble(holder, skills.stumble_time, now);
        if out_of_control || self.dice.chance(constants.challenges.clean_share) {
            return true;
        }
        // He gets a toe to it, and it goes on the way that the two of them were going.
        let toward = (self.ball.spot() - tackler.at()).normalize_or(Vec2::X) + dribbler.body.velocity * 0.15;
        let direction = Vec2::from_angle(self.dice.scatter() * 0.7).rotate(toward.normalize_or(Vec2::X));
        let speed = constants.challenges.poke_speed * self.dice.between(0.6, 1.4);
        self.note(who, Deed::Poke, Limb::Foot, Some(holder));
        self.release(who, (direction * speed).extend(0.0), scene.ground, now);
        false
    }

    /// Who heads a ball that `who` has got to: he, or an opponent who jumps with him. Nobody, if it is a foul.
    pub(super) fn jump(&mut self, who: Who, scene: &Situation) -> Option<Who> {
        let (player, ball) = (&scene.players[who], self.ball.spot());
        let can_jump = |rival: Who| {
            scene.players[rival].at().distance(ball) < JUMPING_RANGE
                && scene.players[rival].kind.role.is_some()
                && scene.now >= self.legs[rival].ready_at
                && scene.referee.may_touch(rival)
        };
        let Some(rival) = scene.players.nearest(player.team.opponent(), ball, can_jump) else { return Some(who) };
        // Being first to it counts, and so do strength and weight.
        let strength = |player: &Player| player.level.duel_factor * player.body.mass;
        let (own, other) = (1.3 * strength(player), strength(&scene.players[rival]));
        let (winner, loser) = if self.dice.chance(own / (own + other)) { (who, rival) } else { (rival, who) };
        self.stumble(loser, LANDING_TIME, scene.now);
        if self.commits_foul(loser, scene.ground.constants.challenges.aerial_foul_chance, scene) {
            let force = self.dice.between(0.0, 0.65);
            self.foul = Some(Foul { by: loser, on: winner, at: scene.players[winner].at(), force });
            self.stumble(winner, LANDING_TIME, scene.now);
            return None;
        }
        Some(winner)
    }

    /// With a referee watching, and more rarely where it would cost a penalty or a second card.
    fn commits_foul(&mut self, who: Who, chance: Fraction, scene: &Situation) -> bool {
        let player = &scene.players[who];
        let careful =
            scene.referee.is_booked(who) || scene.ground.pitch.in_area_of(player.team, self.ball.spot(), -1.0);
        let care = if careful { scene.ground.constants.challenges.care_share } else { 1.0 };
        scene.ground.rules.is_some() && self.dice.chance(chance * care)
    }

    fn bring_down(&mut self, who: Who, holder: Who, scene: &Situation) {
        let (tackler, dribbler) = (&scene.players[who], &scene.players[holder]);
        let closing = (tackler.body.velocity - dribbler.body.velocity).length();
        let force = 0.45 * (closing / FULL_TILT).min(1.0) + self.dice.between(0.0, 0.55);
        self.foul = Some(Foul { by: who, on: holder, at: dribbler.at(), force });
        let time = scene.ground.constants.skills.stumble_time;
        self.stumble(who, 1.5 * time, scene.now);
        if !self.dice.chance(RIDES_IT) {
            self.stumble(holder, 2.0 * time, scene.now);
            self.holder = None;
        }
    }
}
