//! An obstacle as a convex core of up to four corners, rounded by a radius: the form that searches test fastest.

use bevy::math::{Rect, Vec2};
use wide::f32x4;

use super::vectors::{crossing, nearest_on_segment, time_to_circle};
use crate::units::Metres;

/// A straight stretch, with its direction and length worked out once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub from: Vec2,
    pub direction: Vec2,
    pub length: Metres,
}

impl Stretch {
    #[inline]
    pub fn between(from: Vec2, to: Vec2) -> Self {
        let (direction, length) = (to - from).normalize_and_length();
        Self { from, direction, length }
    }

    #[inline]
    pub fn end(&self) -> Vec2 {
        self.from + self.direction * self.length
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hull {
    /// The corners' coordinates, anticlockwise, with the first repeated to make up four.
    x: f32x4,
    y: f32x4,
    corners: [Vec2; 4],
    /// The unit direction from each corner to the next.
    sides: [Vec2; 4],
    count: usize,
    pub radius: Metres,
}

impl Hull {
    /// `outline` runs anticlockwise. Corners that coincide count once, so a disc has one and a rod two.
    pub fn new(outline: [Vec2; 4], radius: Metres) -> Self {
        let (mut corners, mut count) = ([outline[0]; 4], 1);
        for corner in outline {
            if !corners.contains(&corner) && count < 4 {
                corners[count] = corner;
                count += 1;
            }
        }
        let sides = std::array::from_fn(|place| (corners[(place + 1) % count] - corners[place]).normalize_or_zero());
        let (x, y) = (corners.map(|corner| corner.x).into(), corners.map(|corner| corner.y).into());
        Self { x, y, corners, sides, count, radius }
    }

    pub fn corners(&self) -> &[Vec2] {
        &self.corners[..self.count]
    }

    pub fn bounds(&self) -> Rect {
        let [a, b, c, d] = self.corners;
        Rect { min: a.min(b).min(c).min(d) - self.radius, max: a.max(b).max(c).max(d) + self.radius }
    }

    /// The direction from a corner to the next; zero for a disc.
    pub fn side(&self, corner: usize) -> Vec2 {
        self.sides[corner]
    }

    /// The ends of each side. A disc has one, of no length.
    pub fn edges(&self) -> impl Iterator<Item = [Vec2; 2]> + '_ {
        (0..self.count).map(|place| [self.corners[place], self.corners[(place + 1) & 3]])
    }

    /// The distance from `point` to the surface (negative inside), and the unit direction that leads away.
    pub fn distance(&self, point: Vec2) -> (Metres, Vec2) {
        let (mut outside, mut facing) = (f32::NEG_INFINITY, 0);
        for place in 0..self.count {
            let beyond = (point - self.corners[place]).perp_dot(self.sides[place]);
            if beyond > outside {
                (outside, facing) = (beyond, place);
            }
        }
        let outward = (-self.sides[facing].perp()).normalize_or(Vec2::X);
        if outside <= 0.0 && self.count > 2 {
            return (outside - self.radius, outward);
        }
        // The side that the point is farthest beyond holds its nearest point, if only at one end.
        let away = point - nearest_on_segment(self.corners[facing], self.corners[(facing + 1) & 3], point);
        (away.length() - self.radius, away.normalize_or(outward))
    }

    /// Roughly how far along `stretch` it lies, if it comes within `gap` of it.
    #[inline]
    pub fn blocks(&self, stretch: &Stretch, gap: Metres) -> Option<Metres> {
        let reach = self.radius + gap;
        let (x, y) = (self.x - stretch.from.x, self.y - stretch.from.y);
        let aside = y * stretch.direction.x - x * stretch.direction.y;
        let ahead = x * stretch.direction.x + y * stretch.direction.y;
        let all_beyond = |values: f32x4, limit: Metres| values.simd_ge(f32x4::splat(limit)).all();
        if all_beyond(aside, reach)
            | all_beyond(-aside, reach)
            | all_beyond(-ahead, reach)
            | all_beyond(ahead, stretch.length + reach)
        {
            return None;
        }
        let (aside, ahead) = (aside.to_array(), ahead.to_array());
        let mut first = f32::INFINITY;
        for here in 0..4 {
            let next = (here + 1) & 3;
            let mut meet = |along: Metres| {
                if along >= 0.0 && along <= stretch.length {
                    first = first.min(along);
                }
            };
            if aside[here].abs() < reach {
                meet(ahead[here]);
            }
            if (aside[here] < 0.0) != (aside[next] < 0.0) {
                meet(ahead[here] + (ahead[next] - ahead[here]) * aside[here] / (aside[here] - aside[next]));
            }
        }
        if first.is_finite() {
            Some(first)
        } else if self.distance(stretch.from).0 < gap {
            Some(0.0)
        } else {
            (self.distance(stretch.end()).0 < gap).then_some(stretch.length)
        }
    }

    /// A point of its core and a point of the other's that are as close as any. They coincide if the cores meet.
    pub fn bridge_to(&self, other: &Self) -> [Vec2; 2] {
        let mut pairs = self.edges().flat_map(|own| other.edges().map(move |theirs| (own, theirs)));
        if let Some(point) = pairs.find_map(|(own, theirs)| crossing(own, theirs)) {
            return [point; 2];
        }
        let from_mine = self.corners().iter().map(|&corner| [corner, other.nearest_in_core(corner)]);
        let from_theirs = other.corners().iter().map(|&corner| [self.nearest_in_core(corner), corner]);
        let span = |[mine, theirs]: &[Vec2; 2]| mine.distance_squared(*theirs);
        from_mine.chain(from_theirs).min_by(|a, b| span(a).total_cmp(&span(b))).unwrap_or_default()
    }

    /// The least distance from a segment to the surface, and the direction that leads away at that place.
    pub fn distance_to_segment(&self, from: Vec2, to: Vec2) -> (Metres, Vec2) {
        let [on_core, on_segment] = self.bridge_to(&Self::new([from, to, to, to], 0.0));
        let (at_start, away) = self.distance(from);
        ((on_core.distance(on_segment) - self.radius).min(at_start), (on_segment - on_core).normalize_or(away))
    }

    /// How far a disc of `radius` can travel from `origin` along the unit `direction` before it touches.
    pub fn cast(&self, origin: Vec2, direction: Vec2, radius: Metres) -> Option<Metres> {
        let (distance, away) = self.distance(origin);
        if distance <= radius {
            return (direction.dot(away) < 0.0).then_some(0.0);
        }
        let reach = self.radius + radius;
        let faces = self.edges().zip(self.sides).filter_map(|([start, end], side)| {
            let travel = ((origin - start).perp_dot(side) - reach) / side.perp_dot(direction);
            let along = (origin + direction * travel - start).dot(side);
            (travel >= 0.0 && side.perp_dot(direction) > 0.0 && along >= 0.0 && along <= start.distance(end))
                .then_some(travel)
        });
        let corners = self.corners().iter().filter_map(|&corner| time_to_circle(origin - corner, direction, reach));
        faces.chain(corners).min_by(f32::total_cmp)
    }

    fn nearest_in_core(&self, point: Vec2) -> Vec2 {
        let (distance, away) = self.distance(point);
        point - away * (distance + self.radius).max(0.0)
    }
}
