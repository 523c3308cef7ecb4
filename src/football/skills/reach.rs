//! Who can reach the ball: on this tick, and farther along its path.

use bevy::math::{Vec2, Vec3Swizzles};
use touchline_steering::geometry::nearest_on_segment;
use touchline_steering::units::{Fraction, Metres, Seconds};

use super::possession::Possession;
use super::situation::Situation;
use crate::football::ball::Flight;
use crate::football::ground::Ground;
use crate::football::intention::{Job, Post};
use crate::football::players::{Player, Players, Who};
use crate::football::touch::Deed;
use crate::sim::Pitch;

/// How long a keeper needs to get from standing to full stretch.
const DIVE_TIME: Seconds = 0.4;
/// And any player to get a foot out.
const LEG_TIME: Seconds = 0.6;
/// A wall jumps, but cannot time it as a header can.
const WALL_HEIGHT: Metres = 2.0;

/// The share of his leg that a player can get to a pass `time` after it is struck.
fn leg_share(time: Seconds) -> Fraction {
    (0.3 + time / LEG_TIME).min(1.0)
}

/// Where and when a player can first get to the ball.
#[derive(Clone, Copy, Debug)]
pub(in crate::football) struct Meeting {
    pub time: Seconds,
    pub ball: Flight,
}

impl Possession {
    /// Whether `who` would use his hands on the ball where it is. Not if his run would carry it out of his area.
    pub(super) fn uses_hands(&self, who: Who, scene: &Situation) -> bool {
        let player = &scene.players[who];
        let in_area = |point: Vec2| scene.ground.pitch.in_area_of(player.team, point, 0.0);
        player.is_keeper()
            && self.holder != Some(who)
            && scene.referee.may_handle(player)
            && in_area(self.ball.spot())
            && in_area(player.stopping_place())
    }

    /// How far his hands can get to this ball, which is less the less time he has had.
    pub(super) fn hand_reach(&self, who: Who, scene: &Situation) -> Metres {
        let constants = &scene.ground.constants;
        // In a small goal a full-length dive would cover everything.
        let smallness = (scene.ground.pitch.goal_width / Pitch::default().goal_width).min(1.0);
        let full = (constants.keeper.hand_reach * smallness.powf(1.5)).max(constants.skills.foot_reach);
        let stretched = ((scene.now - self.touched_at) / DIVE_TIME).min(1.0);
        let standing = (scene.players[who].body.radius * 2.0).min(full);
        standing + (full - standing) * stretched
    }

    /// How much of his reach `who` needs to touch the ball during this tick, if he can at all.
    pub(super) fn stretch(&self, who: Who, scene: &Situation) -> Option<Fraction> {
        let (player, constants) = (&scene.players[who], &scene.ground.constants);
        let offset = self.ball.spot() - player.at();
        let travel = (self.ball.velocity.xy() - player.body.velocity) * scene.dt;
        let widest = constants.skills.foot_reach.max(constants.keeper.hand_reach) + player.body.radius;
        if offset.length_squared() > 2.0 * (widest * widest + travel.length_squared()) {
            return None;
        }
        let (reach, height) = if self.uses_hands(who, scene) {
            (self.hand_reach(who, scene), constants.keeper.hand_height)
        } else {
            let foot = constants.skills.foot_reach.max(player.body.radius + 2.0 * constants.ball.radius);
            let in_wall = matches!(scene.intentions[who].job, Job::Go(Post::Wall, _));
            let height = if in_wall { WALL_HEIGHT } else { constants.skills.head_height };
            let leg = (1.0 - 0.3 * self.difficulty(who, scene)).min(self.readiness(who, scene));
            (player.body.radius + (foot - player.body.radius) * leg, height)
        };
        let stretch = nearest_on_segment(offset, offset + travel, Vec2::ZERO).length() / reach;
        (stretch <= 1.0 && self.ball.position.z <= height && scene.now >= self.legs[who].ready_at).then_some(stretch)
    }

    /// How far he has had time to stick out a leg. He throws himself at a shot or a cross, but a pass surprises him.
    fn readiness(&self, who: Who, scene: &Situation) -> Fraction {
        let along_the_grass = self.ball.velocity.z <= 0.0;
        let pass = self.delivery.filter(|kick| kick.deed == Deed::Pass && along_the_grass);
        let theirs = pass.filter(|kick| scene.players[kick.from].team != scene.players[who].team);
        theirs.map_or(1.0, |kick| leg_share(scene.now - kick.kicked_at))
    }

    /// From 0 for a ball anyone can trap to 1 for one that can only be blocked. Expecting it helps.
    pub(super) fn difficulty(&self, who: Who, scene: &Situation) -> Fraction {
        let skills = &scene.ground.constants.skills;
        let pace = (self.ball.velocity.length() - skills.easy_speed) / (skills.hard_speed - skills.easy_speed).max(0.1);
        let ready = match scene.intentions[who].job {
            Job::Receive | Job::Carry => 0.15,
            Job::Chase(_) => 0.4,
            _ => 1.0,
        };
        pace.clamp(0.0, 1.0) * ready
    }

    /// The first place, no sooner than `earliest` and no later than `latest`, where `player` can meet the ball.
    pub(in crate::football) fn meeting(
        &self,
        player: &Player,
        earliest: Seconds,
        latest: Seconds,
        ground: &Ground,
        now: Seconds,
    ) -> Option<Meeting> {
        let skills = &ground.constants.skills;
        let (reach, top) = (skills.foot_reach * 0.6, player.body.max_speed);
        // Outside his area a keeper lets it drop, since there is nobody behind him if he misjudges a header.
        let highest = |ball: Flight| match player.is_keeper() {
            true if ground.pitch.in_area_of(player.team, ball.spot(), 0.0) => ground.constants.keeper.hand_height,
            true => skills.chest_height,
            false => skills.head_height,
        };
        for (time, &ball) in self.forecast.ahead(now).take_while(|(time, _)| *time <= latest) {
            let in_range = ball.spot().distance_squared(player.at()) < (top * time + reach).powi(2);
            if in_range
                && time >= earliest
                && ball.position.z < highest(ball) * 0.92
                && player.time_to(ball.spot(), reach) <= time
            {
                return Some(Meeting { time, ball });
            }
        }
        let end = self.forecast.end();
        let time = player.time_to(end.spot(), reach);
        let at_rest_by = self.forecast.ahead(now).last().map_or(0.0, |(time, _)| time);
        Some(Meeting { time: time.max(at_rest_by), ball: end }).filter(|meeting| meeting.time <= latest)
    }

    /// Where the receiver of a pass takes it, if it is going about where it was meant to.
    pub(in crate::football) fn reception(
        &self,
        player: &Player,
        players: &Players,
        ground: &Ground,
        now: Seconds,
    ) -> Option<Meeting> {
        let due = self.delivery.map_or(0.0, |delivery| delivery.due_at - now);
        // With an opponent near he comes to meet it.
        let hurried = players.gap_to(player.team.opponent(), player.at(), 0.0) < 6.0;
        let as_meant =
            self.meeting(player, due * if hurried { 0.85 } else { 1.0 } - 0.02, due.max(0.0) + 0.4, ground, now);
        as_meant.filter(|meeting| ground.in_play(meeting.ball.spot(), 0.0) == meeting.ball.spot())
    }
}
