//! Passes and shots: solving the kick, and spoiling it a little.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};

use super::ball::Flight;
use super::play::{Delivery, Play};
use super::player::{State, Who};
use crate::sim::EventKind;
use crate::steering::projectile::{landing, launch_at_angle, launch_at_speed};
use crate::units::{Fraction, MetresPerSecond, Seconds};

/// A pass is played a little short of where a runner could get to, which leaves him pace in hand for its error.
const LEAD: Fraction = 0.86;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Aim {
    /// Into his path.
    Mate(Who),
    Spot(Vec2),
    /// At this distance left of the goal's middle along y, or with none at the side the keeper leaves open.
    Goal(Option<f32>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Kick {
    pub aim: Aim,
    pub loft: bool,
}

/// A kick as it would go if struck perfectly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strike {
    pub velocity: Vec3,
    pub target: Vec2,
    pub time: Seconds,
}

impl Play {
    pub fn solve(&self, kicker: Who, kick: Kick) -> Strike {
        let skills = &self.constants.skills;
        match kick.aim {
            Aim::Spot(spot) => self.send(spot, kick.loft, skills.spot_arrival_speed),
            Aim::Goal(side) => self.shoot(kicker, side, kick.loft),
            Aim::Mate(mate) => {
                // Where he will be depends on how long the ball takes, which depends on where he will be.
                let mut strike = self.send(self.players[mate].body.position, kick.loft, skills.pass_arrival_speed);
                for _ in 0..if self.players[mate].kind.role.is_some() { 1 } else { 3 } {
                    strike =
                        self.send(self.expected_place(mate, strike.time * LEAD), kick.loft, skills.pass_arrival_speed);
                }
                strike
            }
        }
    }

    fn expected_place(&self, who: Who, time: Seconds) -> Vec2 {
        let player = &self.players[who];
        let place = match (player.errand, player.goal) {
            (Some(errand), _) => player.position_after(time, errand.to, player.body.max_speed * errand.pace, 0.0),
            (None, Some(goal)) => player.position_after(time, goal, player.body.max_speed, 0.0),
            (None, None) => player.body.position + player.body.velocity * time,
        };
        if self.rules.is_some() { self.on_pitch(place, 1.5) } else { place }
    }

    /// Along the grass with `arrival` left, or through the air to land on the spot.
    fn send(&self, target: Vec2, loft: bool, arrival: MetresPerSecond) -> Strike {
        let (ball, skills) = (&self.constants.ball, &self.constants.skills);
        let (direction, distance) = (target - self.ball.spot()).normalize_and_length();
        let speed = ball.launch_speed(distance, arrival);
        // Grass kills a long pass, and a ball in the air cannot be rolled: both go by air, on a flatter arc.
        let high = self.ball.position.z > skills.chest_height;
        if !loft && !high && speed <= skills.max_kick_speed {
            return Strike {
                velocity: (direction * speed).extend(0.0),
                target,
                time: ball.rolling_time(speed, arrival),
            };
        }
        let angle = skills.loft_angle.to_radians() * if loft { 1.0 } else { 0.5 };
        let velocity = launch_at_angle(self.ball.position, target.extend(0.0), angle)
            .unwrap_or(Vec3::ZERO)
            .clamp_length_max(skills.max_kick_speed);
        let (target, time) = landing(self.ball.position, velocity, 0.0).unwrap_or((target, 0.0));
        Strike { velocity, target, time }
    }

    fn shoot(&self, kicker: Who, side: Option<f32>, loft: bool) -> Strike {
        let (team, skills) = (self.players[kicker].team, &self.constants.skills);
        let (goal, from) = (self.pitch.goal_for(team), self.ball.position);
        let corner = (self.pitch.goal_width / 2.0 - 0.6).max(0.0);
        let target = goal
            + Vec2::Y
                * side.unwrap_or_else(|| {
                    let keeper =
                        self.nearest(team.opponent(), goal, |_| true).map(|keeper| self.players[keeper].body.position);
                    let room = |y: f32| {
                        keeper.map(|keeper| {
                            (goal + Vec2::Y * y - from.xy()).normalize_or_zero().perp_dot(keeper - from.xy()).abs()
                        })
                    };
                    if keeper.is_none() {
                        0.0
                    } else if room(corner) > room(-corner) {
                        corner
                    } else {
                        -corner
                    }
                });
        let speed = if from.z > skills.chest_height { skills.header_speed } else { skills.shot_speed };
        let driven = launch_at_speed(from, target.extend(self.pitch.goal_height * 0.3), speed).map(|[flat, _]| flat);
        let chipped =
            || launch_at_angle(from, target.extend(self.pitch.goal_height * 0.55), skills.loft_angle.to_radians());
        let velocity =
            driven.filter(|_| !loft).or_else(chipped).unwrap_or((goal.normalize_or_zero() * speed).extend(0.0));
        let velocity = velocity.clamp_length_max(skills.max_kick_speed);
        Strike { velocity, target, time: target.distance(from.xy()) / velocity.xy().length().max(0.1) }
    }

    /// From 0 with nobody near to 1 with an opponent on top of him.
    pub(super) fn pressure_on(&self, who: Who) -> Fraction {
        let player = &self.players[who];
        let nearest = self
            .side(player.team.opponent())
            .map(|(_, other)| other.body.position.distance_squared(player.body.position));
        (1.0 - nearest.fold(f32::INFINITY, f32::min).sqrt() / self.constants.skills.pressure_radius).max(0.0)
    }

    pub(super) fn strike(&mut self, who: Who, kick: Kick) {
        let (skills, shot) = (self.constants.skills, matches!(kick.aim, Aim::Goal(_)));
        if self.ball.position.z <= skills.chest_height && !kick.loft {
            self.ball.position.z = 0.0;
        }
        let strike = self.solve(who, kick);
        let player = &self.players[who];
        let error = if shot { skills.shot_error } else { skills.pass_error }.to_radians()
            * (1.0 - player.kind.skill.accuracy)
            * (1.0 + skills.pressure_factor * self.pressure_on(who))
            * player.level.error_factor;
        let along = Vec2::from_angle(self.scatter() * error).rotate(strike.velocity.xy())
            * (1.0 + self.scatter() * error * 0.5);
        let lift = if strike.velocity.z == 0.0 {
            0.0
        } else {
            strike.velocity.z + self.scatter() * error * along.length() * 0.4
        };

        let team = self.players[who].team;
        let to = match kick.aim {
            Aim::Mate(mate) => Some(mate),
            Aim::Spot(_) => {
                let mates = self.side(team).filter(|(mate, player)| *mate != who && !player.is_keeper());
                mates.min_by_key(|(_, mate)| mate.time_to(strike.target, 0.0).to_bits()).map(|(mate, _)| mate)
            }
            Aim::Goal(_) => None,
        };
        self.report(if shot { EventKind::Shot } else { EventKind::Pass }, Some(who), to);
        let offside = self.offside_players(who);
        self.release(who, along.extend(lift));
        self.delivery =
            Some(Delivery { from: who, to, shot, kicked_at: self.now, due_at: self.now + strike.time, offside });
        if let Some(receiver) = to.filter(|&receiver| receiver != who) {
            self.players[receiver].state = State::Receive;
        }
        self.resume_play();
    }

    /// `who` sends the ball off, and cannot touch it again at once.
    pub(super) fn release(&mut self, who: Who, velocity: Vec3) {
        self.set_ball(who, velocity);
        let player = &mut self.players[who];
        (player.state, player.kick, player.ready_at) =
            (State::Free, None, self.now + self.constants.skills.recovery_time);
        (self.holder, self.think_at) = (None, 0.0);
    }

    pub(super) fn set_ball(&mut self, who: Who, velocity: Vec3) {
        self.ball = Flight { velocity, ..self.ball };
        (self.last_touch, self.touched_at) = (Some(who), self.now);
        self.forecast.make(self.ball, self.now, &self.constants.ball);
    }
}
