//! Striking the ball: the kick as it was meant, spoiled a little.

use bevy::math::{Vec2, Vec3Swizzles};
use touchline_steering::units::{MetresPerSecond, Radians};

use super::aim::{Aiming, Stroke, kicking_error};
use super::possession::{Delivery, Possession};
use super::situation::Situation;
use crate::football::ball::{Flight, Strike};
use crate::football::intention::{Aim, Kick};
use crate::football::players::Who;
use crate::football::touch::Deed;

/// However badly he hits it, it does not go backward.
pub(in crate::football) const WORST_MISS: Radians = 0.95;

impl Possession {
    pub(super) fn strike(&mut self, who: Who, kick: Kick, stroke: Stroke, scene: &Situation) {
        let (ground, players) = (scene.ground, scene.players);
        if matches!(stroke, Stroke::Settled | Stroke::FirstTime | Stroke::DeadBall) && !self.is_in_hands() {
            self.ball.position.z = 0.0;
        }
        let aiming = Aiming { ground, players, possession: self, who, from: self.ball.position, stroke };
        let (strike, most_speed) = (aiming.solve(kick), aiming.most_speed());
        let gap = players.gap_to(players[who].team.opponent(), players[who].at(), 0.0);
        let error = kicking_error(&players[who], kick, stroke, gap, &ground.constants);
        let ball = self.spoil(&strike, error, most_speed, scene);

        let (deed, to) = match kick.aim {
            Aim::Mate(mate) | Aim::Ahead(mate, _) => (Deed::Pass, Some(mate)),
            Aim::Spot(_) => {
                let mates = players.outfield(players[who].team).filter(|(mate, _)| *mate != who);
                (
                    Deed::Pass,
                    mates.min_by_key(|(_, mate)| mate.time_to(strike.target, 0.0).to_bits()).map(|(mate, _)| mate),
                )
            }
            Aim::Goal(_) | Aim::Net(_) => (Deed::Shot, None),
            Aim::Away(_) => (Deed::Clear, None),
        };
        self.note(who, deed, stroke.limb(), to);
        self.release(who, ball.velocity, ground, scene.now);
        self.set_ball(who, ball, ground, scene.now);
        self.delivery = Some(Delivery { from: who, to, deed, kicked_at: scene.now, due_at: scene.now + strike.time });
    }

    /// The ball as it really leaves. Most kicks are near enough, and now and then one is badly hit.
    fn spoil(&mut self, strike: &Strike, error: Radians, most_speed: MetresPerSecond, scene: &Situation) -> Flight {
        let (technique, meant) = (&scene.ground.constants.technique, strike.ball);
        let error = error * if self.dice.chance(technique.mishit_chance) { technique.mishit_factor } else { 1.0 };
        // A tick moves the ball at the velocity it ends with, which would bend it half a tick too soon.
        let turn = (self.dice.scatter() * error).clamp(-WORST_MISS, WORST_MISS) - meant.curl * scene.dt / 2.0;
        let weight = (1.0 + self.dice.scatter() * error * technique.weight_factor).clamp(0.5, 1.22);
        let along = Vec2::from_angle(turn).rotate(meant.velocity.xy()) * weight;
        // A flat kick can rise far more than it was meant to, and a high one is mostly a matter of weight.
        let flatness = (1.0 - 1.6 * meant.velocity.z.abs() / meant.velocity.length().max(1.0)).max(0.0);
        let rise = self.dice.scatter() * error * technique.rise_factor * flatness * along.length();
        let climb = if meant.velocity.z == 0.0 { 0.0 } else { meant.velocity.z + rise.max(-meant.velocity.z.abs()) };
        Flight { velocity: along.extend(climb).clamp_length_max(most_speed * 1.05), ..meant }
    }
}
