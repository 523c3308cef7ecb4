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

/// The angle of a vector that is not zero, to within 0.00002, with no call and no branch.
#[inline]
pub(crate) fn quick_angle(vector: Vec2) -> Radians {
    use std::f32::consts::FRAC_PI_4;
    /// The arctangent from -1 to 1, in odd powers from the highest: Abramowitz and Stegun, 4.4.47.
    const SERIES: [f32; 5] = [0.020_835_1, -0.085_133, 0.180_141, -0.330_299_5, 0.999_866];
    let size = vector.abs();
    // The tangent of its angle from the diagonal of its quadrant.
    let tangent = (size.y - size.x) / (size.y + size.x);
    let from_diagonal = tangent * SERIES.iter().fold(0.0, |sum, term| sum * (tangent * tangent) + term);
    let from_up = (FRAC_PI_4 - from_diagonal).copysign(vector.x);
    (2.0 * FRAC_PI_4 - from_up).copysign(vector.y)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_angle_is_the_arctangent_all_the_way_round() {
        let round = (-1800..=1800).map(|tenths| Vec2::from_angle((tenths as f32 / 10.0).to_radians()));
        for direction in round.chain([Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y]) {
            for vector in [1e-4, 1.0, 1e6].map(|length| direction * length) {
                assert!((quick_angle(vector) - vector.y.atan2(vector.x)).abs() < 2e-5, "{vector}");
            }
        }
    }
}
