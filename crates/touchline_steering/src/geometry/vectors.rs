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

/// Where two segments cross, if they do and are not parallel.
pub(crate) fn crossing(first: [Vec2; 2], second: [Vec2; 2]) -> Option<Vec2> {
    let (along_first, along_second, apart) = (first[1] - first[0], second[1] - second[0], second[0] - first[0]);
    let skew = along_first.perp_dot(along_second);
    let shares = [apart.perp_dot(along_second) / skew, apart.perp_dot(along_first) / skew];
    let is_oblique = skew * skew > 1e-10 * along_first.length_squared() * along_second.length_squared();
    (is_oblique && shares.iter().all(|share| (0.0..=1.0).contains(share))).then(|| first[0] + along_first * shares[0])
}

/// When a point moving from `origin` at `velocity` first comes within `radius` of the coordinate origin.
/// Zero if it is already inside and closing.
pub fn time_to_circle(origin: Vec2, velocity: Vec2, radius: f32) -> Option<f32> {
    let closing = -origin.dot(velocity);
    let outside = origin.length_squared() - radius * radius;
    let discriminant = closing * closing - velocity.length_squared() * outside;
    (closing > 0.0 && discriminant >= 0.0).then(|| (outside / (closing + discriminant.sqrt())).max(0.0))
}

/// Where a segment crosses a circle.
pub(crate) fn side_meets_circle([from, to]: [Vec2; 2], centre: Vec2, radius: f32) -> [Option<Vec2>; 2] {
    let (direction, length) = (to - from).normalize_and_length();
    let (along, aside) = (direction.dot(centre - from), direction.perp_dot(centre - from));
    let half_chord = (radius * radius - aside * aside).sqrt();
    [along - half_chord, along + half_chord].map(|at| (0.0..=length).contains(&at).then(|| from + direction * at))
}
