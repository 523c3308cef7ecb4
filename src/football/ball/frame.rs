//! Posts, bar and net. They need height, which Rapier's flat world lacks, so the ball is swept against them here.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};
use touchline_steering::geometry::time_to_circle;

use crate::football::constants::BallConstants;
use crate::sim::{BallState, POST_RADIUS, Pitch};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rebound {
    Woodwork,
    Net,
}

/// Corrects the ball's travel on this tick for whichever goal it is near.
pub(crate) fn rebound(ball: &mut BallState, pitch: &Pitch, constants: &BallConstants) -> Option<Rebound> {
    let line = pitch.length / 2.0;
    if ball.position.x.abs().max(ball.before.x.abs()) < line - 1.0 - ball.radius {
        return None;
    }
    // Work at the +x end, with the ball's centre.
    let (mirror, lift) = (Vec3::new(ball.position.x.signum(), 1.0, 1.0), Vec3::Z * ball.radius);
    let (from, to, velocity) = (ball.before * mirror + lift, ball.position * mirror + lift, ball.velocity * mirror);
    let (kind, position, velocity) = if let Some((share, normal)) = woodwork(from, to, ball.radius, pitch) {
        let bounced = |vector: Vec3| vector - normal * vector.dot(normal).min(0.0) * (1.0 + constants.frame_share);
        (Rebound::Woodwork, from.lerp(to, share) + normal * 1e-3, bounced(velocity))
    } else {
        let (position, stopped) = net(from, to, ball.radius, pitch)?;
        (
            Rebound::Net,
            position,
            Vec3::select(stopped, (-velocity).clamp_length_max(constants.net_speed), velocity * 0.6),
        )
    };
    ball.position = ((position - lift) * mirror).with_z((position.z - ball.radius).max(0.0));
    ball.velocity = velocity * mirror;
    Some(kind)
}

/// How far along the travel the ball first meets a post or the bar, and the direction it is pushed.
fn woodwork(from: Vec3, to: Vec3, radius: f32, pitch: &Pitch) -> Option<(f32, Vec3)> {
    let (x, side, top) =
        (pitch.length / 2.0 - POST_RADIUS, pitch.goal_width / 2.0 + POST_RADIUS, pitch.goal_height + POST_RADIUS);
    // Each is a cylinder: a point on its axis, and the two coordinates that lie across it.
    let (across_post, across_bar) = (Vec3::new(1.0, 1.0, 0.0), Vec3::new(1.0, 0.0, 1.0));
    let cylinders = [
        (Vec3::new(x, side, 0.0), across_post),
        (Vec3::new(x, -side, 0.0), across_post),
        (Vec3::new(x, 0.0, top), across_bar),
    ];
    let hits = cylinders.into_iter().filter_map(|(axis, across)| {
        let flat = |vector: Vec3| Vec2::new(vector.x, (vector * across).yz().element_sum());
        let share =
            time_to_circle(flat(from - axis), flat(to - from), radius + POST_RADIUS).filter(|&share| share <= 1.0)?;
        let at = from.lerp(to, share);
        (at.z <= top + radius && at.y.abs() <= side + radius + POST_RADIUS)
            .then(|| (share, ((at - axis) * across).normalize_or_zero()))
    });
    hits.min_by(|a, b| a.0.total_cmp(&b.0))
}

/// Where the net holds the ball, from inside or out, and along which axes it stopped it.
fn net(from: Vec3, to: Vec3, radius: f32, pitch: &Pitch) -> Option<(Vec3, bevy::math::BVec3)> {
    let line = pitch.length / 2.0;
    let far = Vec3::new(line + pitch.net_depth(), pitch.goal_width / 2.0, pitch.goal_height);
    let fold = |point: Vec3| point.with_y(point.y.abs());
    if to.x <= line {
        return None;
    }
    let entry = if from.x < line { from.lerp(to, (line - from.x) / (to.x - from.x)) } else { from };
    if fold(entry).cmplt(far).all() {
        let inner = (far - radius).max(fold(entry));
        let held = to.min(inner).with_y(to.y.max(-inner.y).min(inner.y));
        return (held != to).then(|| (held, held.cmpne(to)));
    }
    // From outside, the side and back netting stop the ball. It rolls off the roof, which slopes to the back.
    let outside = fold(entry).cmpge(far);
    if !fold(to).cmplt(far).all() {
        None
    } else if outside.z {
        Some((Vec3::new(to.x + radius, to.y, entry.z), bevy::math::BVec3::new(false, false, true)))
    } else {
        Some((entry, outside))
    }
}
