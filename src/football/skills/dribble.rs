//! Running with the ball: each touch, and the way round whatever is in the way of the two of them.

use bevy::math::{Vec2, Vec3Swizzles};
use touchline_steering::route::{Request, Track};
use touchline_steering::units::{Fraction, Metres, MetresPerSecond};

use super::possession::{Detour, Possession};
use super::situation::Situation;
use crate::football::ball::Flight;
use crate::football::players::Who;
use crate::football::touch::{Deed, Limb};

/// The room that a dribble needs beyond the body, since the ball runs ahead of the feet.
const BALL_ROOM: Metres = 0.9;
/// How far along a detour he aims, and how far past that he may run, which sets his pace on it.
const AIM_AHEAD: Metres = 2.5;
const DETOUR_RUN_OFF: Metres = 0.3;
/// How far off he starts to go round someone who is standing in his way.
const SIDESTEP_RANGE: Metres = 8.0;
/// A dribbler lets the ball run if it will be within this of where he wants it.
const GOOD_ENOUGH: Metres = 0.3;

/// Where a dribbler is making for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heading {
    pub to: Vec2,
    pub pace: Fraction,
    /// How far past it he may run.
    pub run_off: Metres,
}

impl Possession {
    pub(super) fn heading(&self, who: Who, scene: &Situation) -> Heading {
        let (player, intention) = (&scene.players[who], &scene.intentions[who]);
        let pace = scene.ground.constants.skills.dribble_share;
        let follows_goal = player.kind.role.is_none() || intention.ordered;
        let own = match (intention.course, player.goal) {
            (Some(course), _) => Heading { to: course.to, pace: course.pace.min(pace), run_off: 0.0 },
            (None, Some(to)) if follows_goal => Heading { to, pace, run_off: scene.walk.run_off },
            _ => Heading { to: player.stopping_place(), pace, run_off: 0.0 },
        };
        let via = self.detour.via.filter(|_| self.held_since < scene.now);
        via.map_or(own, |(to, run_off)| Heading { to, run_off, ..own })
    }

    /// Pushes the ball to where he will be a stride or two from now, give or take `heaviness`.
    pub(super) fn push(&mut self, who: Who, heaviness: MetresPerSecond, scene: &Situation) {
        let (player, constants) = (&scene.players[who], &scene.ground.constants);
        let (heading, time, ball) = (self.heading(who, scene), constants.skills.touch_time, &constants.ball);
        let feet = player.position_after(time, heading.to, player.top_speed() * heading.pace, heading.run_off);
        let resting = (self.ball.spot() - player.at()).normalize_or(Vec2::X);
        let ahead = if heading.to.distance(feet) > 0.5 { (heading.to - feet).normalize() } else { resting };
        let mut wanted = feet + ahead * constants.skills.touch_distance;
        if scene.intentions[who].course.is_some() {
            wanted = scene.ground.pitch.within(wanted, 0.4);
        }

        let just_gained = self.held_since == scene.now;
        if !just_gained && self.forecast.after(scene.now, time).spot().distance(wanted) < GOOD_ENOUGH {
            return;
        }
        let (direction, distance) = (wanted - self.ball.spot()).normalize_and_length();
        let mean = distance / time;
        let running = mean + (ball.rolling_slowing + ball.rolling_drag * mean * mean) * time / 2.0;
        let speed = if mean < ball.rolling_slowing * time / 2.0 { ball.launch_speed(distance, 0.0) } else { running };
        let mut velocity = direction * speed;
        if heaviness > 0.0 {
            let onward = self.ball.velocity.xy().normalize_or_zero() * self.dice.scatter().abs();
            velocity += (onward + self.dice.direction() * 0.5) * heaviness;
        }
        // A cushioned ball drops dead; it does not go on bouncing.
        let drop = if self.ball.position.z > 0.0 { -1.0 } else { 0.0 };
        let position = self.ball.position.with_z(self.ball.position.z.min(0.15));
        self.set_ball(who, Flight { position, velocity: velocity.extend(drop), curl: 0.0 }, scene.ground, scene.now);
        if !just_gained {
            self.note(who, Deed::Dribble, Limb::Foot, None);
        }
    }

    pub(super) fn find_detour(&mut self, scene: &Situation) {
        self.detour.via = None;
        let Some(holder) = self.holder.filter(|_| scene.walk.navigates && !self.in_hands) else {
            self.detour.route = None;
            return;
        };
        let (to, ball, obstacles) = (self.heading(holder, scene).to, self.ball.spot(), scene.obstacles);
        let radius = scene.players[holder].body.radius;
        let clearance = |at: Vec2| obstacles.clearance(at, at, radius + BALL_ROOM);
        let room = clearance(to).min(clearance(ball)) * 0.9;
        if ball.distance(to) < AIM_AHEAD || obstacles.is_clear(ball, to, room.max(0.05)) {
            self.detour.route = None;
            // One who plays by himself has weighed the opponents already, and means to take them on.
            if scene.intentions[holder].course.is_none() {
                self.detour.via = sidestep(holder, to, scene);
            }
            return;
        }
        let Detour { planner, route, via } = &mut self.detour;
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
}

/// A point beside the first player who stands on the line to `to`, and the run that is left after it.
fn sidestep(who: Who, to: Vec2, scene: &Situation) -> Option<(Vec2, Metres)> {
    let own = &scene.players[who].body;
    let (course, left) = (to - own.position).normalize_and_length();
    let standing =
        scene.players.playing().filter(|(other, player)| *other != who && player.body.velocity.length() < 1.0);
    let in_the_way = standing.filter_map(|(_, other)| {
        let (offset, room) = (other.at() - own.position, own.radius + other.body.radius + BALL_ROOM);
        let (ahead, aside) = (offset.dot(course), course.perp_dot(offset));
        let beside = other.at() + course.perp() * if aside < -0.05 { room } else { -room } + course * BALL_ROOM;
        ((0.0..SIDESTEP_RANGE.min(left - room)).contains(&ahead) && aside.abs() < room).then_some((ahead, beside))
    });
    in_the_way.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(ahead, beside)| (beside, left - ahead))
}
