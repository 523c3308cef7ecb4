//! A keeper's hands: he holds it, parries it, tips it over or round, punches it, or is beaten.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};
use touchline_steering::projectile::launch_in_time;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Seconds};

use super::possession::Possession;
use super::situation::Situation;
use crate::football::players::Who;
use crate::football::touch::{Deed, Limb};

/// With an opponent this near a high ball, he may punch it.
const CROWDED: Metres = 1.2;
const PUNCH: Vec2 = Vec2::new(11.0, 6.0);
const WELL_SEEN: Seconds = 0.7;
/// Of the goal's height: a shot above this is tipped over.
const HIGH: Fraction = 0.62;
/// Of his reach: a shot wider than this is turned round the post.
const FINGERTIPS: Fraction = 0.55;
/// How far clear of the frame he means to push it, and how fast it goes there.
const CLEAR_OF_FRAME: Metres = 1.0;
const TIP_SPEED: MetresPerSecond = 9.0;

impl Possession {
    /// The ball has come within reach of his hands. Returns whether he holds it.
    pub(super) fn keep_goal(&mut self, who: Who, scene: &Situation) -> bool {
        let (constants, keeper) = (&scene.ground.constants, &scene.players[who]);
        let speed = self.ball.velocity.length();
        let aside = self.ball.velocity.xy().normalize_or_zero().perp_dot(self.ball.spot() - keeper.at());
        let wide = (aside.abs() / self.hand_reach(who, scene)).min(1.0);
        let hard = (speed / constants.skills.shot_speed).min(1.0);
        if self.dice.chance(constants.keeper.beaten_chance * wide * hard * hard / keeper.level.duel_factor) {
            self.legs[who].ready_at = scene.now + constants.skills.stumble_time;
            return false;
        }
        let shot = self.delivery.is_some_and(|delivery| delivery.deed == Deed::Shot);
        let crowded = self.ball.position.z > constants.skills.chest_height
            && scene.players.gap_to(keeper.team.opponent(), self.ball.spot(), 0.0) < CROWDED;
        if !shot && crowded && self.dice.chance(0.5) {
            let away = Vec2::from_angle(self.dice.scatter() * 0.6).rotate(Vec2::X * keeper.team.attack());
            self.note(who, Deed::Clear, Limb::Hands, None);
            self.release(who, (away * PUNCH.x).extend(PUNCH.y), scene.ground, scene.now);
            return false;
        }
        let awkward = wide.max(self.ball.position.z - constants.skills.chest_height + 0.5).min(1.0);
        // The longer he has seen it coming, the better he gets behind it.
        let awkward = awkward * (WELL_SEEN / (scene.now - self.touched_at).max(WELL_SEEN)).powi(2);
        if speed * if shot { 0.5 + awkward } else { 0.8 } < constants.keeper.catch_speed {
            return true;
        }
        let velocity = self.parry(who, wide, scene);
        self.note(who, if shot { Deed::Parry } else { Deed::Deflect }, Limb::Hands, None);
        self.release(who, velocity, scene.ground, scene.now);
        self.stumble(who, constants.skills.stumble_time, scene.now);
        false
    }

    fn parry(&mut self, who: Who, wide: Fraction, scene: &Situation) -> Vec3 {
        let (pitch, keeper, ball) = (&scene.ground.pitch, &scene.players[who], self.ball);
        let (goal, side) = (pitch.own_goal(keeper.team), (ball.spot() - keeper.at()).y.signum());
        let push_to = |to: Vec3| launch_in_time(ball.position, to, (to.distance(ball.position) / TIP_SPEED).max(0.3));
        let off_line = (ball.position.x - goal.x).abs();
        if ball.position.z > pitch.goal_height * HIGH && off_line > 0.4 {
            return push_to(Vec3::new(goal.x, ball.position.y, pitch.goal_height + CLEAR_OF_FRAME));
        }
        if wide > FINGERTIPS && side * ball.position.y > 0.0 && self.dice.chance(0.7) {
            let round = (pitch.goal_width / 2.0).max(ball.position.y.abs()) + CLEAR_OF_FRAME + off_line * 0.5;
            return push_to(Vec3::new(goal.x, side * round, 0.3));
        }
        let away = Vec2::new(keeper.team.attack() * (0.5 + 0.5 * self.dice.scatter()).max(0.0), side).normalize();
        (away * ball.velocity.length() * scene.ground.constants.ball.body_share).extend(2.5)
    }
}
