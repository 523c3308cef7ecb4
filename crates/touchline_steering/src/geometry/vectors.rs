//! Sums on vectors, angles and segments.

use bevy::math::Vec2;

use crate::units::{Fraction, Radians};

/// `vector`, shortened if need be to `length`.
#[inline]
pub fn limit(vector: Vec2, length: f32) -> Vec2 {
    let squared = vector.length_squared();
    if squared > length * length { vector * (length / squared.sqrt()) } else { vector }
}

/// The same direction as an angle from -π to π, which is the shortest way round.
pub fn wrap_angle(angle: Radians) -> Radians {
    use std::f32::consts::{PI, TAU};
    if angle.abs() <= PI { angle } else { (angle + PI).rem_euclid(TAU) - PI }
}

/// How far along the segment its nearest point to `point` lies.
#[inline]
pub fn along_segment(from: Vec2, to: Vec2, point: Vec2) -> Fraction {
    let span = to - from;
    ((point - from).dot(span) / span.length_squared().max(1e-12)).clamp(0.0, 1.0)
}

/// The point of a segment that is nearest to `point`.
#[inline]
pub fn nearest_on_segment(from: Vec2, to: Vec2, point: Vec2) -> Vec2 {
    from + (to - from) * along_segment(from, to, point)
}

/// The shortest step from one segment to another; zero where they cross.
#[inline]
pub(crate) fn between_segments(first: [Vec2; 2], second: [Vec2; 2]) -> Vec2 {
    let (along_first, along_second) = (first[1] - first[0], second[1] - second[0]);
    let apart = first[0] - second[0];
    let (first_squared, second_squared) =
        (along_first.length_squared().max(1e-12), along_second.length_squared().max(1e-12));
    let (shared, on_first, on_second) =
        (along_first.dot(along_second), along_first.dot(apart), along_second.dot(apart));
    let skew = (first_squared * second_squared - shared * shared).max(1e-12);
    let s = ((shared * on_second - on_first * second_squared) / skew).clamp(0.0, 1.0);
    let t = ((shared * s + on_second) / second_squared).clamp(0.0, 1.0);
    let s = ((shared * t - on_first) / first_squared).clamp(0.0, 1.0);
    along_second * t - along_first * s - apart
}

/// When a point moving from `origin` at `velocity` first comes within `radius` of the coordinate origin.
/// Zero if it is already inside and closing.
pub fn time_to_circle(origin: Vec2, velocity: Vec2, radius: f32) -> Option<f32> {
    let closing = -origin.dot(velocity);
    let outside = origin.length_squared() - radius * radius;
    let discriminant = closing * closing - velocity.length_squared() * outside;
    (closing > 0.0 && discriminant >= 0.0).then(|| (outside / (closing + discriminant.sqrt())).max(0.0))
}
