//! The ground that one agent is about to need.

use bevy::math::{Rect, Vec2};

use crate::geometry::Stretch;
use crate::units::{Fraction, Metres};

/// A bend of a way is left out if it is within this share of the body's radius of the straight line.
const TOLERANCE: Fraction = 0.04;

#[derive(Clone, Debug)]
pub(super) struct Way {
    /// At least one.
    stretches: Vec<Stretch>,
    /// Of the body that will run it.
    pub radius: Metres,
    /// Round its middle line.
    bounds: Rect,
}

/// Where a point lies beside a way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beside {
    /// From the edge of the body as it passes.
    pub gap: Metres,
    pub along: Metres,
    pub heading: Vec2,
}

impl Way {
    /// The first `length` of a line of points that begins at `start`.
    pub fn new(start: Vec2, line: impl IntoIterator<Item = Vec2>, mut length: Metres, radius: Metres) -> Self {
        let (mut stretches, mut bounds) = (Vec::new(), Rect { min: start, max: start });
        let (mut from, mut last, mut first_heading) = (start, start, None::<Vec2>);
        for point in line {
            let point = last.move_towards(point, length);
            length -= last.distance(point);
            let strays = |heading: Vec2| {
                heading.perp_dot(point - from).abs() > 4.0 * TOLERANCE * radius || heading.dot(point - last) < 0.0
            };
            if first_heading.is_some_and(strays) {
                stretches.push(Stretch::between(from, last));
                (from, first_heading) = (last, None);
            }
            first_heading = first_heading.or_else(|| (point - from).try_normalize());
            (last, bounds) = (point, bounds.union_point(point));
            if length <= radius * TOLERANCE {
                break;
            }
        }
        stretches.push(Stretch::between(from, last));
        Self { stretches, radius, bounds }
    }

    pub fn start(&self) -> Vec2 {
        self.stretches[0].from
    }

    pub fn beside(&self, point: Vec2) -> Beside {
        let (mut nearest, mut least, mut so_far) = (Beside { gap: 0.0, along: 0.0, heading: Vec2::X }, f32::MAX, 0.0);
        for &Stretch { from, direction, length } in &self.stretches {
            let along = (point - from).dot(direction).max(0.0).min(length);
            let squared = (from + direction * along).distance_squared(point);
            if squared < least {
                (least, nearest.along, nearest.heading) = (squared, so_far + along, direction);
            }
            so_far += length;
        }
        Beside { gap: least.sqrt() - self.radius, ..nearest }
    }

    /// Whether `point` is ahead of its start, and within `gap` of the body as it passes.
    pub fn passes(&self, point: Vec2, gap: Metres) -> bool {
        let is_passed = |beside: Beside| beside.gap < gap && beside.along > 0.0;
        self.bounds.inflate(self.radius + gap).contains(point) && is_passed(self.beside(point))
    }

    /// A circle round its middle line.
    pub fn surround(&self) -> (Vec2, Metres) {
        (self.bounds.center(), self.bounds.half_size().length())
    }

    /// Points along it, about a radius apart, each with the heading there.
    pub fn steps(&self) -> impl Iterator<Item = (Vec2, Vec2)> + '_ {
        self.stretches.iter().flat_map(|stretch| {
            let count = (stretch.length / self.radius).ceil().min(200.0);
            let at = move |step: usize| stretch.from + stretch.direction * (stretch.length * step as f32 / count);
            (0..count as usize).map(move |step| (at(step), stretch.direction))
        })
    }
}
