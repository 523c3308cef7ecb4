//! From the kick that a player has in mind to the strike that would do it, and how far he is likely to miss by.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};
use touchline_steering::projectile::{GRAVITY, launch_at_speed};
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Radians, Seconds};

use super::possession::Possession;
use crate::football::ball::Strike;
use crate::football::constants::Constants;
use crate::football::ground::Ground;
use crate::football::intention::{Aim, Kick, Lift};
use crate::football::players::{Player, Players, Who};
use crate::football::touch::Limb;

/// A pass is played a little short of where a runner could get to, which leaves him pace in hand for its error.
const LEAD: Fraction = 0.86;
/// A longer throw than this is for the head.
const THROW_TO_FEET: Metres = 11.0;
/// How far inside the post a shot is aimed.
const INSIDE_POST: Metres = 0.7;

/// How the ball is hit, which says how well it can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::football) enum Stroke {
    Settled,
    FirstTime,
    Header,
    DeadBall,
    Throw,
}

impl Stroke {
    pub(super) fn limb(self) -> Limb {
        match self {
            Self::Header => Limb::Head,
            Self::Throw => Limb::Hands,
            Self::Settled | Self::FirstTime | Self::DeadBall => Limb::Foot,
        }
    }
}

/// A player about to hit the ball from `from`.
#[derive(Clone, Copy)]
pub(crate) struct Aiming<'a> {
    pub(in crate::football) ground: &'a Ground,
    pub(in crate::football) players: &'a Players,
    pub(in crate::football) possession: &'a Possession,
    pub(in crate::football) who: Who,
    pub(in crate::football) from: Vec3,
    pub(in crate::football) stroke: Stroke,
}

impl<'a> Aiming<'a> {
    /// `who` with the ball at his feet where it lies.
    #[cfg(feature = "window")]
    pub fn now(ground: &'a Ground, players: &'a Players, possession: &'a Possession, who: Who) -> Self {
        Self { ground, players, possession, who, from: possession.ball.position, stroke: Stroke::Settled }
    }

    pub fn solve(&self, kick: Kick) -> Strike {
        let skills = &self.ground.constants.skills;
        let strike = match kick.aim {
            Aim::Spot(spot) | Aim::Away(spot) => self.send(spot, kick.lift, skills.spot_arrival_speed),
            Aim::Ahead(_, spot) => {
                self.send(spot, kick.lift, skills.spot_arrival_speed.midpoint(skills.pass_arrival_speed))
            }
            Aim::Net(spot) => self.send(spot, kick.lift, skills.pass_arrival_speed),
            Aim::Goal(side) => self.shoot(side, kick.lift),
            Aim::Mate(mate) => {
                // Where he will be depends on how long the ball takes, which depends on where he will be.
                let mut strike = self.send(self.players[mate].at(), kick.lift, skills.pass_arrival_speed);
                for _ in 0..if self.players[mate].kind.role.is_some() { 1 } else { 3 } {
                    let place = self.expected_place(mate, strike.time * LEAD);
                    strike = self.send(place, kick.lift, skills.pass_arrival_speed);
                }
                strike
            }
        };
        strike.curled(kick.curl)
    }

    fn expected_place(&self, who: Who, time: Seconds) -> Vec2 {
        let player = &self.players[who];
        let place = match (self.possession.errand(who), player.goal) {
            // One who is only shifting with the team stops for the ball, and one at speed runs on.
            (Some(_), _) if player.kind.role.is_some() => {
                player.at() + player.body.velocity * time * (player.body.velocity.length() / 6.0).clamp(0.5, 1.0)
            }
            (Some(errand), _) => player.position_after(time, errand.to, player.body.max_speed * errand.pace, 0.0),
            (None, Some(goal)) => player.place_on_run(goal, time),
            (None, None) => player.at() + player.body.velocity * time,
        };
        self.ground.in_play(place, 1.2)
    }

    /// The fastest that this stroke can send the ball.
    pub(in crate::football) fn most_speed(&self) -> MetresPerSecond {
        let skills = &self.ground.constants.skills;
        match self.stroke {
            Stroke::Header => skills.header_speed,
            Stroke::Throw => (GRAVITY * skills.throw_range).sqrt() * 1.15,
            Stroke::Settled | Stroke::FirstTime | Stroke::DeadBall => skills.max_kick_speed,
        }
    }

    fn send(&self, target: Vec2, lift: Lift, arrival: MetresPerSecond) -> Strike {
        let Constants { ball, skills, technique, .. } = &self.ground.constants;
        let flighted = |height: Metres, angle: f32| {
            Strike::flighted(self.from, target.extend(height), angle.to_radians(), self.most_speed())
        };
        let from_above = matches!(self.stroke, Stroke::Header | Stroke::Throw);
        let rolls = || ball.launch_speed(target.distance(self.from.xy()), arrival) <= skills.max_kick_speed;
        match lift {
            Lift::Lofted => flighted(0.0, skills.loft_angle),
            Lift::Whipped => flighted(skills.chest_height.midpoint(skills.head_height) - 0.1, technique.cross_angle),
            _ if self.stroke == Stroke::Throw && target.distance(self.from.xy()) > THROW_TO_FEET => {
                flighted(skills.chest_height.midpoint(skills.head_height), skills.loft_angle * 0.8)
            }
            _ if from_above => flighted(0.0, (target.distance(self.from.xy()) * 1.2).min(skills.loft_angle)),
            Lift::Low if rolls() => Strike::rolled(self.from.xy(), target, arrival, ball),
            Lift::Low | Lift::Driven => {
                let driven = Strike::driven(self.from.xy(), target, arrival, ball);
                let in_range = driven.ball.velocity.length() <= skills.max_kick_speed;
                if in_range { driven } else { flighted(0.0, skills.loft_angle * 0.7) }
            }
        }
    }

    fn shoot(&self, side: Option<Metres>, lift: Lift) -> Strike {
        let (pitch, skills) = (&self.ground.pitch, &self.ground.constants.skills);
        let target = pitch.goal_for(self.players[self.who].team) + Vec2::Y * side.unwrap_or_else(|| self.open_side());
        // A whipped shot gives up pace to go over a wall and dip under the bar.
        let (height, pace) = if lift == Lift::Whipped { (0.72, 0.88) } else { (0.3, 1.0) };
        let speed = (skills.shot_speed * pace).min(self.most_speed());
        match launch_at_speed(self.from, target.extend(pitch.goal_height * height), speed) {
            Some([flat, _]) if lift != Lift::Lofted => {
                Strike::new(self.from, flat, target, target.distance(self.from.xy()) / flat.xy().length().max(0.1))
            }
            _ => {
                let under_bar = target.extend(pitch.goal_height * 0.55);
                Strike::flighted(self.from, under_bar, skills.loft_angle.to_radians(), self.most_speed())
            }
        }
    }

    /// The y of the corner that the keeper leaves more room in.
    fn open_side(&self) -> Metres {
        let (team, from) = (self.players[self.who].team, self.from.xy());
        let goal = self.ground.pitch.goal_for(team);
        let Some(keeper) = self.players.nearest(team.opponent(), goal, |_| true) else { return 0.0 };
        let corner = (self.ground.pitch.goal_width / 2.0 - INSIDE_POST).max(0.0);
        let room = |y: Metres| {
            (goal + Vec2::Y * y - from).normalize_or_zero().perp_dot(self.players[keeper].at() - from).abs()
        };
        if room(corner) > room(-corner) { corner } else { -corner }
    }
}

/// The standard deviation of a kick's direction, with the nearest opponent `gap` away.
pub(in crate::football) fn kicking_error(
    player: &Player,
    kick: Kick,
    stroke: Stroke,
    gap: Metres,
    constants: &Constants,
) -> Radians {
    let (skills, technique) = (&constants.skills, &constants.technique);
    let base = match (kick.aim, kick.lift) {
        (Aim::Goal(_), _) => skills.shot_error,
        (Aim::Away(_), _) => skills.shot_error * technique.loft_factor,
        (_, Lift::Whipped | Lift::Lofted) => skills.pass_error * technique.loft_factor,
        (_, Lift::Low | Lift::Driven) => skills.pass_error,
    };
    let stroke = match stroke {
        Stroke::Settled | Stroke::Throw => 1.0,
        Stroke::FirstTime => technique.first_time_factor,
        Stroke::Header => technique.header_factor,
        Stroke::DeadBall => technique.dead_ball_factor,
    };
    let pressure = 1.0 + skills.pressure_factor * (1.0 - gap / skills.pressure_radius).max(0.0);
    let running = 1.0 + (technique.running_factor - 1.0) * player.body.velocity.length() / player.body.max_speed;
    base.to_radians() * (1.0 - player.kind.skill.accuracy) * stroke * pressure * running * player.level.error_factor
}
