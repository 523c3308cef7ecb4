//! Three ways to turn a list of points into a curve.

use bevy::math::Vec2;
use bevy::reflect::Reflect;
use serde::{Deserialize, Serialize};

use crate::settings::{Dial, Tunable, tunable};
use crate::units::{Fraction, Metres};

tunable! {
    /// The settings of [`Smoother::BSpline`].
    #[derive(Copy)]
    pub struct BSpline {
        /// 1 is the polyline, 2 has a continuous direction, 3 a continuous curvature.
        degree: usize = 2,
    }
}

/// A kind of curve. Each touches the first point and the last.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Reflect)]
#[non_exhaustive]
pub enum Smoother {
    /// Hermite pieces through every point, with tangents from its neighbours.
    Cubic,
    /// A chain of quadratics: through every other point, and pulled toward those between.
    Bezier,
    /// A clamped uniform B-spline, pulled toward every point.
    BSpline(BSpline),
}

impl Default for Smoother {
    fn default() -> Self {
        Self::BSpline(BSpline::default())
    }
}

impl Tunable for Smoother {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        if let Self::BSpline(spline) = self {
            spline.visit(name, visitor);
        }
    }
}

impl Smoother {
    /// A B-spline of the given degree.
    pub fn b_spline(degree: usize) -> Self {
        Self::BSpline(BSpline { degree })
    }

    /// The curve as points about `spacing` apart.
    pub fn sample(self, points: &[Vec2], spacing: Metres) -> Vec<Vec2> {
        let mut curve: Vec<Vec2> = points.first().copied().into_iter().collect();
        let last = points.len().saturating_sub(1);
        let mut add_piece = |hull: &[Vec2], at: &dyn Fn(Fraction) -> Vec2| {
            let count = ((polyline_length(hull) / spacing).ceil() as usize).clamp(4, 256);
            curve.extend((1..=count).map(|step| at(step as f32 / count as f32)));
        };
        match self {
            _ if last == 0 => {}
            Self::Cubic => {
                (0..last).for_each(|index| add_piece(&points[index..=index + 1], &|t| hermite(points, index, t)))
            }
            Self::Bezier => {
                for first in (0..last).step_by(2) {
                    let hull = [points[first], points[first + 1], points[(first + 2).min(last)]];
                    add_piece(&hull, &|t| hull[0].lerp(hull[1], t).lerp(hull[1].lerp(hull[2], t), t));
                }
            }
            Self::BSpline(BSpline { degree }) => {
                let degree = degree.clamp(1, last);
                for span in 0..=last - degree {
                    add_piece(&points[span..=span + degree], &|t| de_boor(points, degree, span as f32 + t));
                }
            }
        }
        curve.dedup_by(|next, kept| next.distance_squared(*kept) < spacing * spacing * 1e-7);
        curve
    }
}

/// Tangents are scaled to the piece, so that a short piece beside a long one does not loop.
fn hermite(points: &[Vec2], index: usize, t: Fraction) -> Vec2 {
    let (from, to) = (points[index], points[index + 1]);
    let tangent = |at: usize| {
        let (before, after) = (points[at.saturating_sub(1)], points[(at + 1).min(points.len() - 1)]);
        (after - before).normalize_or_zero() * from.distance(to)
    };
    let rest = 1.0 - t;
    from.lerp(to, t * t * (3.0 - 2.0 * t)) + (tangent(index) * rest - tangent(index + 1) * t) * (t * rest)
}

/// The point at `parameter` on the B-spline of `points`, by De Boor's algorithm.
///
/// The knots are the whole numbers from 0 to `points.len() - degree`, with both ends repeated `degree + 1` times.
/// A degree too high for the points is lowered, and no points give the origin.
pub fn de_boor(points: &[Vec2], degree: usize, parameter: f32) -> Vec2 {
    let Some(last) = points.len().checked_sub(1) else { return Vec2::ZERO };
    let degree = degree.min(last);
    let spans = points.len() - degree;
    let parameter = parameter.clamp(0.0, spans as f32);
    let span = (parameter as usize).min(spans - 1);
    let knot = |index: usize| index.saturating_sub(degree).min(spans) as f32;
    let mut blended = points[span..=span + degree].to_vec();
    for round in 1..=degree {
        for slot in (round..=degree).rev() {
            let (low, high) = (knot(span + slot), knot(span + slot + degree + 1 - round));
            blended[slot] = blended[slot - 1].lerp(blended[slot], (parameter - low) / (high - low));
        }
    }
    blended[degree]
}

/// The distance along `points`.
pub fn polyline_length(points: &[Vec2]) -> Metres {
    points.windows(2).map(|leg| leg[0].distance(leg[1])).sum()
}

/// One over the radius of the tightest bend of a sampled curve.
pub fn peak_curvature(curve: &[Vec2]) -> f32 {
    curve.windows(3).map(|bend| curvature(bend[0], bend[1], bend[2])).fold(0.0, f32::max)
}

/// The turn at `at` for each metre travelled.
pub(super) fn curvature(before: Vec2, at: Vec2, after: Vec2) -> f32 {
    let (incoming, outgoing) = (at - before, after - at);
    let turn = incoming.perp_dot(outgoing).atan2(incoming.dot(outgoing)).abs();
    2.0 * turn / (incoming.length() + outgoing.length()).max(1e-9)
}
