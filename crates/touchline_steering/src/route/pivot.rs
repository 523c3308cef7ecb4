//! What a taut route bends round, and the straight line from one such thing to the next.

use std::f32::consts::TAU;

use bevy::math::Vec2;

use crate::geometry::{Hull, Stretch, nearest_on_segment, side_meets_circle};
use crate::units::{Metres, Radians};

/// A turn the wrong way that is smaller than this is rounding, and counts as none.
const NO_TURN: Radians = 2e-3;

/// A circle to be passed on a given side, or a point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pivot {
    pub centre: Vec2,
    /// Positive if the route keeps it on the left, and so turns anticlockwise round it.
    pub radius: Metres,
}

impl Pivot {
    pub fn point(centre: Vec2) -> Self {
        Self { centre, radius: 0.0 }
    }

    /// Where a route touches it while heading that way.
    #[inline]
    pub fn touch(&self, heading: Vec2) -> Vec2 {
        self.centre - heading.perp() * self.radius
    }

    /// The line that leaves it and touches `next`. There is none if they overlap so as to shut the way.
    #[inline]
    pub fn tangent_to(&self, next: &Self) -> Option<Stretch> {
        let (apart, sidestep) = (next.centre - self.centre, next.radius - self.radius);
        let squared = apart.length_squared() - sidestep * sidestep;
        (squared > 0.0).then(|| {
            let length = squared.sqrt();
            let direction = (apart * length - apart.perp() * sidestep) / apart.length_squared();
            Stretch { from: self.touch(direction), direction, length }
        })
    }

    /// How far round it a route goes to change from one heading to another, from none to a whole turn.
    #[inline]
    pub fn turn(&self, from: Vec2, to: Vec2) -> Radians {
        let angle = (from.perp_dot(to) * self.radius.signum()).atan2(from.dot(to));
        if angle < -NO_TURN { angle + TAU } else { angle.max(0.0) }
    }

    /// The heading after going `turn` round it.
    pub fn turned(&self, heading: Vec2, turn: Radians) -> Vec2 {
        Vec2::from_angle(turn * self.radius.signum()).rotate(heading)
    }

    /// Whether the arc that starts at `heading` comes within `gap` of `hull`. Its start is taken to be clear.
    pub fn arc_meets(&self, heading: Vec2, turn: Radians, hull: &Hull, gap: Metres) -> bool {
        let is_too_close = |heading: Vec2| hull.distance(self.touch(heading)).0 < gap;
        // Between its ends, an arc is closest where it points straight at a side or a corner, or runs into one.
        let closest_toward = hull.edges().flat_map(|edge| {
            let [enters, leaves] = side_meets_circle(edge, self.centre, self.radius);
            [Some(edge[0]), Some(nearest_on_segment(edge[0], edge[1], self.centre)), enters, leaves]
        });
        let mut headings = closest_toward
            .flatten()
            .filter_map(|point| (point - self.centre).try_normalize())
            .map(|outward| outward.perp() * self.radius.signum());
        is_too_close(self.turned(heading, turn))
            || headings.any(|at| is_too_close(at) && self.turn(heading, at) <= turn)
    }
}
