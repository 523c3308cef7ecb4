//! Where a dribbler takes the ball: to his goal, and round whatever is in the way of the two of them.

use bevy::math::Vec2;

use super::play::Play;
use super::player::{State, Who};
use crate::geometry::Obstacles;
use crate::route::{Planner, Request, Track};
use crate::sim::Errand;
use crate::units::{Fraction, Metres};

/// The room that a dribble needs beyond the body, since the ball runs ahead of the feet.
const BALL_ROOM: Metres = 0.9;
/// How far along a detour he aims, and how far past that he may run, which sets his pace on it.
const AIM_AHEAD: Metres = 2.5;
const DETOUR_RUN_OFF: Metres = 0.3;
/// How far off he starts to go round someone who is standing in his way.
const SIDESTEP_RANGE: Metres = 8.0;

/// The holder's way round, while the straight line is blocked.
#[derive(Debug, Default)]
pub(super) struct Detour {
    /// Whether his behaviour is one that finds its own way. Where choosing the line is the drill, it is not.
    pub allowed: bool,
    planner: Planner,
    /// The goal it leads to, the route, and how far along it the ball has come.
    route: Option<(Vec2, Track, Metres)>,
    via: Option<(Vec2, Metres)>,
}

impl Play {
    pub(super) fn find_detour(&mut self, obstacles: &Obstacles) {
        self.detour.via = None;
        let Some(holder) = self.holder.filter(|_| self.detour.allowed) else {
            self.detour.route = None;
            return;
        };
        let (to, ball, radius) = (self.dribble_course(holder).0, self.ball.spot(), self.players[holder].body.radius);
        let room =
            obstacles.clearance(to, to, radius + BALL_ROOM).min(obstacles.clearance(ball, ball, radius + BALL_ROOM))
                * 0.9;
        if ball.distance(to) < AIM_AHEAD || obstacles.is_clear(ball, to, room.max(0.05)) {
            self.detour.route = None;
            // One who plays by himself has weighed the opponents already, and means to take them on.
            self.detour.via = self.sidestep(holder, to).filter(|_| !self.is_free_to_choose(holder));
            return;
        }
        let Detour { planner, route, via, .. } = &mut self.detour;
        route.take_if(|(goal, track, progress)| {
            goal.distance(to) > 1.0 || track.point_at(*progress).distance(ball) > AIM_AHEAD
        });
        let (_, track, progress) = route.get_or_insert_with(|| {
            let roomy = planner.plan(obstacles, Request::new(ball, to, radius + BALL_ROOM));
            let plan = if roomy.reaches_goal { roomy } else { planner.plan(obstacles, Request::new(ball, to, radius)) };
            (to, Track::new(plan.curve), 0.0)
        });
        *progress = track.progress(ball, *progress, AIM_AHEAD);
        *via = Some((track.point_at(*progress + AIM_AHEAD), DETOUR_RUN_OFF));
    }

    /// A point beside the first player who stands on the line to `to`, and the run that is left after it.
    fn sidestep(&self, who: Who, to: Vec2) -> Option<(Vec2, Metres)> {
        let own = &self.players[who].body;
        let (course, left) = (to - own.position).normalize_and_length();
        let standing = self
            .players
            .iter()
            .enumerate()
            .filter(|(other, player)| *other != who && player.body.velocity.length() < 1.0);
        let in_the_way = standing.filter_map(|(_, other)| {
            let (offset, room) = (other.body.position - own.position, own.radius + other.body.radius + BALL_ROOM);
            let (ahead, aside) = (offset.dot(course), course.perp_dot(offset));
            let beside =
                other.body.position + course.perp() * if aside < -0.05 { room } else { -room } + course * BALL_ROOM;
            ((0.0..SIDESTEP_RANGE.min(left - room)).contains(&ahead) && aside.abs() < room).then_some((ahead, beside))
        });
        in_the_way.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(ahead, beside)| (beside, left - ahead))
    }

    /// Where a dribbler is making for, at what speed, and how far past it he may run.
    pub(super) fn dribble_course(&self, who: Who) -> (Vec2, Fraction, Metres) {
        let (player, pace) = (&self.players[who], self.constants.skills.dribble_share);
        if let Some((via, run_off)) = self.detour.via.filter(|_| self.held_since < self.now) {
            return (via, pace, run_off);
        }
        match (player.state, player.goal) {
            (State::Dribble(Some(to)), _) => (to, pace, 0.0),
            (_, Some(goal)) if player.kind.role.is_none() || self.now < player.obeys_until => {
                (goal, pace, player.run_off)
            }
            _ => (
                player.body.position
                    + player.body.velocity * player.body.velocity.length() * 0.5 / player.body.max_acceleration(),
                pace,
                0.0,
            ),
        }
    }

    /// He runs his course while the ball lies on it, and goes for the ball when it does not.
    pub(super) fn dribble(&self, who: Who) -> Errand {
        let (player, reach) = (&self.players[who], self.constants.skills.foot_reach);
        let (to, pace, run_off) = self.dribble_course(who);
        let to_ball = self.ball.spot() - player.body.position;
        let (course, left) = (to - player.body.position).normalize_and_length();
        let on_course =
            to_ball.dot(course) > 0.0 && to_ball.perp_dot(course).abs() < reach * 0.6 && to_ball.length() < left;
        if to_ball.length() < reach || (on_course && player.kick.is_none()) {
            return Errand { to, pace, run_off, polite: false };
        }
        Errand { run_off: self.ball.velocity.length_squared() / player.body.max_acceleration(), ..self.chase(who, 0.0) }
    }
}
