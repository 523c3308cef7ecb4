//! The chance that a kick gets where it is meant to.

use bevy::math::Vec2;
use touchline_steering::geometry::along_segment;
use touchline_steering::projectile::landing;
use touchline_steering::units::{Fraction, Metres, Radians, Seconds};

use super::value::Scales;
use crate::football::ball::Strike;
use crate::football::players::Player;

/// A receiver takes the ball about this far before it would reach him.
const STEP_TO_MEET: Metres = 1.0;
/// How often an opponent who gets under a high ball wins it.
const AERIAL_LOSS: Fraction = 0.68;
/// How far off line a pass can be and still be taken, and how much more for each second that it travels.
const TOLERANCE: (Metres, Metres) = (1.0, 1.3);

/// The chance that no opponent cuts it out. They have `head_start` before it is struck.
pub(super) fn gets_through(scales: &Scales, strike: &Strike, head_start: Seconds) -> Fraction {
    let skills = &scales.game.constants().skills;
    let (from, length, briskness) = (strike.ball.spot(), strike.length().max(0.1), strike.briskness());
    let last = (1.0 - STEP_TO_MEET / length).max(0.5);
    // A high ball can be reached only as it leaves and as it drops.
    let drops = landing(strike.ball.position, strike.ball.velocity, skills.head_height)
        .filter(|_| strike.ball.velocity.z > 0.0)
        .map(|(_, time)| (time / strike.time.max(1e-3)).min(1.0));
    let mut chance = 1.0;
    for opponent in &scales.opponents {
        let at = opponent.at() + opponent.body.velocity * (0.2 + head_start);
        let nearest = along_segment(from, strike.target, at);
        if from.lerp(strike.target, nearest).distance(at) > 2.0 + strike.time * opponent.body.max_speed {
            continue;
        }
        let lead_at = |share: Fraction| {
            let point = from.lerp(strike.target, share);
            let hands = opponent.is_keeper() && scales.game.pitch().in_area_of(opponent.team, point, 0.0);
            let reach = if hands { 1.5 * skills.foot_reach } else { 0.8 * skills.foot_reach };
            let run = opponent.time_to(point - opponent.body.velocity * head_start, reach);
            if run == 0.0 {
                return -0.3;
            }
            run + (run * 4.0).min(1.0) * opponent.level.reaction_time * 0.6 - strike.time_at(share, briskness)
        };
        chance *= match drops {
            Some(drops) => {
                let rising = strike.height_at(strike.time_at(nearest, briskness)) < skills.head_height && nearest < 0.5;
                let blocked = if rising { scales.safety(lead_at(nearest.max(0.02))) } else { 1.0 };
                let stake = if opponent.is_keeper() { 0.95 } else { AERIAL_LOSS };
                blocked * (1.0 - stake * (1.0 - scales.safety(lead_at(drops).min(lead_at(1.0)))))
            }
            None => {
                // The ball slows as it goes, so his best chance may be some way past the nearest point.
                let first = nearest.max(0.02).min(last);
                scales.safety(lead_at(first).min(lead_at(first.midpoint(last))).min(lead_at(last)))
            }
        };
    }
    chance
}

/// The chance that it is hit well enough, and that the receiver is there in time.
pub(super) fn is_taken(scales: &Scales, strike: &Strike, receiver: &Player, error: Radians) -> Fraction {
    let miss = error * strike.length() * 1.3;
    let tolerance = TOLERANCE.0 + TOLERANCE.1 * strike.time;
    let spare = strike.time + 0.55 - receiver.time_to(strike.target, STEP_TO_MEET);
    scales.safety(spare) / (1.0 + (miss / tolerance).powi(2))
}

/// How much of a kick's chance is left when he must hit it back across his own run.
pub(super) fn balance(kicker: &Player, from: Vec2, target: Vec2) -> Fraction {
    let against = -kicker.body.velocity.dot((target - from).normalize_or_zero());
    1.0 - 0.3 * (against / kicker.body.max_speed).clamp(0.0, 1.0)
}
