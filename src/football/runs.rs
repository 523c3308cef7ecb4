//! From a player's state to the run that serves it, and how soon he can be anywhere.

use bevy::math::{Vec2, Vec3Swizzles};

use super::ball::Flight;
use super::play::Play;
use super::player::{Player, State, Who};
use crate::sim::Errand;
use crate::steering::Agent;
use crate::units::{Fraction, Metres, MetresPerSecond, Seconds};

/// Run-offs: enough not to brake at all, and enough to reach a still ball at a pace that can control it.
const FLAT_OUT: Metres = 30.0;
const GATHERING: Metres = 1.0;

impl Player {
    pub(super) fn top_speed(&self) -> MetresPerSecond {
        self.body.max_speed * self.level.pace_share
    }

    /// How long he needs to get within `reach` of `point`, given how he is moving now.
    #[inline]
    pub(super) fn time_to(&self, point: Vec2, reach: Metres) -> Seconds {
        let (direction, distance) = (point - self.body.position).normalize_and_length();
        let distance = distance - reach;
        if distance <= 0.0 {
            return 0.0;
        }
        let (top, acceleration) = (self.top_speed(), mean_acceleration(&self.body));
        let speed = self.body.velocity.dot(direction).min(top);
        let turning = self.body.velocity.perp_dot(direction).abs() * 0.3 / acceleration;
        let run_up = (top * top - speed * speed) / (2.0 * acceleration);
        turning
            + match distance < run_up {
                true => ((speed * speed + 2.0 * acceleration * distance).sqrt() - speed) / acceleration,
                false => (top - speed) / acceleration + (distance - run_up) / top,
            }
    }

    /// Where he will be after `time` of running for `to` at up to `speed`, and stopping within `run_off` of it.
    pub(super) fn position_after(&self, time: Seconds, to: Vec2, speed: MetresPerSecond, run_off: Metres) -> Vec2 {
        const STEPS: f32 = 6.0;
        let (mut body, dt) = (self.body, time.max(1e-3) / STEPS);
        for _ in 0..STEPS as usize {
            let (direction, distance) = (to - body.position).normalize_and_length();
            let stopping = crate::route::stopping_speed(distance + run_off, body.max_acceleration(), dt);
            let push =
                if stopping > body.velocity.length() { mean_acceleration(&body) } else { body.max_acceleration() };
            let after = body.velocity.move_towards(direction * speed.min(stopping), push * dt);
            (body.position, body.velocity) = (body.position + body.velocity.midpoint(after) * dt, after);
        }
        body.position
    }
}

fn mean_acceleration(body: &Agent) -> f32 {
    body.max_acceleration() * (1.0 - 0.45 * body.force_fade)
}

impl Play {
    /// The first place, no sooner than `earliest` and no later than `latest`, where `who` can meet the ball.
    pub(super) fn interception(&self, who: Who, earliest: Seconds, latest: Seconds) -> Option<(Seconds, Flight)> {
        let (player, skills) = (&self.players[who], &self.constants.skills);
        let (reach, top) = (skills.foot_reach * 0.5, player.body.max_speed);
        for (time, ball) in self.forecast.ahead(self.now).take_while(|(time, _)| *time <= latest) {
            let in_range = ball.spot().distance_squared(player.body.position) < (top * time + reach).powi(2);
            if in_range
                && time >= earliest
                && ball.position.z < skills.head_height * 0.85
                && player.time_to(ball.spot(), reach) <= time
            {
                return Some((time, *ball));
            }
        }
        let end = self.forecast.end();
        Some((player.time_to(end.spot(), reach), end)).filter(|(time, _)| *time <= latest)
    }

    pub(super) fn errand(&self, who: Who) -> Option<Errand> {
        let player = &self.players[who];
        let mut errand = match player.state {
            State::Free => return None,
            State::Shape(to) => self.stroll(player, to),
            State::Support(to) | State::Cover(to) | State::Restart(to) => {
                Errand { to, pace: 0.9, run_off: 0.0, polite: true }
            }
            State::Mark(opponent) => Errand { pace: 1.0, ..self.stroll(player, self.marking_place(who, opponent)) },
            State::Guard(to) | State::Save(to) => Errand { to, pace: 1.0, run_off: 0.0, polite: false },
            State::Hold => Errand { to: player.body.position, pace: 1.0, run_off: 0.0, polite: false },
            State::Press | State::Chase => self.chase(who, 0.0),
            State::Receive => self.receive(who),
            State::Dribble(_) => self.dribble(who),
        };
        errand.pace *= player.level.pace_share * if self.now < player.steady_at { 0.4 } else { 1.0 };
        Some(errand)
    }

    /// A jog when nearly in place, a sprint when far out of it.
    fn stroll(&self, player: &Player, to: Vec2) -> Errand {
        let tactics = &self.constants.tactics;
        let hurry: Fraction = (player.body.position.distance(to) / tactics.hurry_distance).min(1.0);
        Errand { to, pace: tactics.jog_share + (1.0 - tactics.jog_share) * hurry * hurry, run_off: 0.0, polite: true }
    }

    pub(super) fn chase(&self, who: Who, earliest: Seconds) -> Errand {
        // A dribbled ball will be touched again, so its forecast is good only for a moment.
        let dribbler = self.holder.filter(|&holder| holder != who).map(|holder| &self.players[holder].body);
        let soon = self.interception(who, earliest, if dribbler.is_some() { 0.6 } else { f32::INFINITY });
        let (to, speed) = soon.map(|(_, ball)| (ball.spot(), ball.velocity.xy().length())).unwrap_or_else(|| {
            let (velocity, player) = (dribbler.map_or(Vec2::ZERO, |body| body.velocity), &self.players[who]);
            let lead = (1..=8)
                .map(|step| step as f32 * 0.25)
                .find(|&time| player.time_to(self.ball.spot() + velocity * time, 0.5) <= time);
            (self.ball.spot() + velocity * lead.unwrap_or(2.0), velocity.length())
        });
        let to = if self.rules.is_some() { self.on_pitch(to, -0.5) } else { to };
        Errand { to, pace: 1.0, run_off: if speed > 3.0 { FLAT_OUT } else { GATHERING }, polite: false }
    }

    /// The player a pass was meant for meets it about where it was meant, and does not charge up the line at it.
    fn receive(&self, who: Who) -> Errand {
        let due = self.delivery.as_ref().map_or(0.0, |delivery| delivery.due_at - self.now);
        let player = &self.players[who];
        // With an opponent near he comes to meet it; and a wayward one he takes wherever he can.
        let rival_near = self
            .side(player.team.opponent())
            .any(|(_, rival)| rival.body.position.distance(player.body.position) < 6.0);
        let as_meant = self.interception(who, due * if rival_near { 0.85 } else { 1.0 } - 0.05, due.max(0.0) + 0.4);
        let Some((time, ball)) = as_meant else { return self.chase(who, 0.0) };
        let moving_on = player.body.velocity.length() > 3.0 && time - player.time_to(ball.spot(), 0.0) < 0.5;
        let in_time = player.body.position.distance(ball.spot()) / (time * player.top_speed()).max(0.1);
        let onward = player
            .goal
            .filter(|_| !self.is_free_to_choose(who))
            .map_or(FLAT_OUT, |goal| (goal - ball.spot()).dot(player.body.forward()).max(0.0));
        Errand {
            to: ball.spot(),
            pace: if moving_on { (in_time * 1.05).clamp(0.6, 1.0) } else { 1.0 },
            run_off: if moving_on { onward } else { 0.0 },
            polite: false,
        }
    }
}
