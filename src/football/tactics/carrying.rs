//! Keeping the ball: which way to carry it and how fast, or whether to shield it.

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, Metres, Seconds};

use super::value::{Scales, Worth};
use crate::football::intention::Course;
use crate::football::players::Player;

/// The ways that he might go, as turns from the way to goal.
const TURNS: [(f32, f32); 8] =
    [(1., 0.), (0.82, 0.57), (0.82, -0.57), (0.26, 0.97), (0.26, -0.97), (-0.5, 0.87), (-0.5, -0.87), (-1., 0.)];
/// How far along each he looks.
const STRIDES: Metres = 5.0;
/// Of his top speed: with an opponent at his heels, and with his back to one.
const DRIVING: Fraction = 0.72;
const SHIELDING: Fraction = 0.18;

#[derive(Clone, Copy, Debug)]
pub(super) struct Carry {
    pub course: Course,
    pub worth: Worth,
}

/// The best way for `player` to keep a ball that he has at `from`, `delay` from now.
pub(super) fn best_carry(scales: &Scales, player: &Player, from: Vec2, delay: Seconds) -> Carry {
    let (pitch, constants) = (scales.game.pitch(), scales.game.constants());
    let forward = (pitch.goal_for(player.team) - from).normalize_or(Vec2::X);
    let crowding = scales.crowding(from, delay);
    let mut best = shield(scales, player, from, crowding);
    for turn in TURNS {
        let direction = Vec2::from(turn).rotate(forward);
        let spot = pitch.within(from + direction * STRIDES * pitch.scale(), 1.2);
        let own = (player.time_to(spot, 1.0) - delay).max(0.5) * 1.15;
        let mut safety = 1.0;
        for other in scales.opponents.iter().filter(|other| other.at().distance_squared(spot) < 200.0) {
            let lead_at = |share: Fraction| {
                other.time_to(from.lerp(spot, share), constants.skills.foot_reach) + 0.2
                    - delay * 0.5
                    - own * share.sqrt()
            };
            safety *=
                1.0 - constants.judgement.carry_risk_share * (1.0 - scales.safety(lead_at(0.4).min(lead_at(1.0))));
        }
        let worth = scales.weigh(safety, scales.worth(spot, delay + own * 0.5), from);
        if worth > best.worth {
            let clean_through = scales.breakaway(spot) > 0.0;
            let urgency = if clean_through { 1.5 } else { (crowding * 1.3).min(1.0) * direction.dot(forward).max(0.4) };
            let to = pitch.within(from + direction * 2.0 * STRIDES, 1.5);
            let pace = constants.effort.carry_share + (DRIVING - constants.effort.carry_share) * urgency;
            best = Carry { course: Course { to, pace, shielding: false }, worth };
        }
    }
    best
}

/// He turns his back on the nearest opponent, and edges away.
fn shield(scales: &Scales, player: &Player, from: Vec2, crowding: Fraction) -> Carry {
    let nearest = scales.opponents.iter().map(|other| other.at()).min_by_key(|at| at.distance_squared(from).to_bits());
    let away = nearest.map_or(Vec2::ZERO, |at| (from - at).normalize_or_zero());
    let pulling_up = player.body.velocity.length() / player.body.max_speed;
    let risk = scales.game.constants().judgement.carry_risk_share * crowding * crowding * (0.4 + pulling_up);
    let to = scales.game.pitch().within(from + away * 2.0, 1.0);
    let worth = scales.weigh(1.0 - risk.min(1.0), scales.worth(from, 0.6), from);
    Carry { course: Course { to, pace: SHIELDING, shielding: true }, worth }
}
