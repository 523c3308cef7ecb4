//! One thing standing in the way: a box with rounded corners, of which a disc is the special case.

use bevy::math::{Rect, Vec2};

use super::vectors::{nearest_on_segment, time_to_circle};
use crate::units::{Metres, Radians};

/// How an obstacle treats those who meet it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ObstacleKind {
    /// Stops every body.
    Solid,
    /// Is steered round and reports a touch, but stops nobody.
    Cone,
    /// Solid, and low enough for `Jump` to go over.
    Hurdle,
    /// A frame that stops agents, and leaves it to the game to say what else it stops.
    GoalFrame,
}

/// A fixed shape that agents steer round.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Obstacle {
    /// Its middle.
    pub centre: Vec2,
    /// Half its sides before rounding; zero for a disc.
    pub half_size: Vec2,
    /// The unit direction of its own x axis.
    pub axis: Vec2,
    /// How far it reaches beyond `half_size`; zero for a block.
    pub radius: Metres,
    /// A body above this passes over it.
    pub height: Metres,
    /// How it treats those who meet it.
    pub kind: ObstacleKind,
}

impl Obstacle {
    /// A round obstacle, 2 m high.
    pub fn disc(centre: Vec2, radius: Metres) -> Self {
        Self { centre, half_size: Vec2::ZERO, axis: Vec2::X, radius, height: 2.0, kind: ObstacleKind::Solid }
    }

    /// A rectangular obstacle, 2 m high, turned by `angle` about its centre.
    pub fn block(centre: Vec2, size: Vec2, angle: Radians) -> Self {
        Self { half_size: size / 2.0, axis: Vec2::from_angle(angle), ..Self::disc(centre, 0.0) }
    }

    /// The same shape, of another height.
    pub fn with_height(self, height: Metres) -> Self {
        Self { height, ..self }
    }

    /// The same shape, of another kind.
    pub fn with_kind(self, kind: ObstacleKind) -> Self {
        Self { kind, ..self }
    }

    /// The smallest upright rectangle that holds it.
    pub fn bounds(&self) -> Rect {
        let half = self.axis.abs() * self.half_size.x + self.axis.perp().abs() * self.half_size.y;
        Rect::from_center_half_size(self.centre, half + self.radius)
    }

    /// The distance from `point` to the surface (negative inside), and the unit direction that leads away.
    pub fn distance(&self, point: Vec2) -> (Metres, Vec2) {
        let (distance, away) = self.distance_from_core(self.local(point));
        (distance - self.radius, self.axis.rotate(away))
    }

    /// The least distance from a segment to the surface, and the direction that leads away at that place.
    pub fn distance_to_segment(&self, from: Vec2, to: Vec2) -> (Metres, Vec2) {
        let (from, to) = (self.local(from), self.local(to));
        let mut nearest = self.distance_from_core(from);
        if enter_box(from, to - from, self.half_size).is_some_and(|share| share <= 1.0) {
            return (nearest.0.min(0.0) - self.radius, self.axis.rotate(nearest.1));
        }
        let at_end = self.distance_from_core(to);
        if at_end.0 < nearest.0 {
            nearest = at_end;
        }
        for corner in self.core_corners() {
            let away = nearest_on_segment(from, to, corner) - corner;
            if away.length_squared() < nearest.0 * nearest.0 {
                nearest = (away.length(), away.normalize_or(nearest.1));
            }
        }
        (nearest.0 - self.radius, self.axis.rotate(nearest.1))
    }

    /// How far a disc of `radius` can travel from `origin` along the unit `direction` before it touches.
    pub fn cast(&self, origin: Vec2, direction: Vec2, radius: Metres) -> Option<Metres> {
        let (from, along) = (self.local(origin), self.local(self.centre + direction));
        let reach = self.radius + radius;
        let (distance, away) = self.distance_from_core(from);
        if distance <= reach {
            return (along.dot(away) < 0.0).then_some(0.0);
        }
        enter_box(from, along, self.half_size + reach)?;
        let faces = [Vec2::X, Vec2::Y].map(|side| enter_box(from, along, self.half_size + side * reach));
        let corners = self.core_corners().map(|corner| time_to_circle(from - corner, along, reach));
        faces.into_iter().chain(corners).flatten().min_by(f32::total_cmp)
    }

    /// Its corners before rounding, anticlockwise.
    pub fn corners(&self) -> [Vec2; 4] {
        self.core_corners().map(|corner| self.centre + self.axis.rotate(corner))
    }

    fn core_corners(&self) -> [Vec2; 4] {
        let Vec2 { x, y } = self.half_size;
        [Vec2::new(x, y), Vec2::new(-x, y), Vec2::new(-x, -y), Vec2::new(x, -y)]
    }

    fn local(&self, point: Vec2) -> Vec2 {
        let offset = point - self.centre;
        Vec2::new(offset.dot(self.axis), self.axis.perp_dot(offset))
    }

    fn distance_from_core(&self, point: Vec2) -> (Metres, Vec2) {
        let beyond = point.abs() - self.half_size;
        let outside = beyond.max(Vec2::ZERO);
        let distance = outside.length();
        if distance > 1e-9 {
            (distance, outside / distance * point.signum())
        } else if beyond.x > beyond.y {
            (beyond.x, Vec2::X * point.x.signum())
        } else {
            (beyond.y, Vec2::Y * point.y.signum())
        }
    }
}

/// The multiple of `along` at which a ray from `from` is first inside an upright box about the origin.
fn enter_box(from: Vec2, along: Vec2, half_size: Vec2) -> Option<f32> {
    let (mut enter, mut leave) = (0.0_f32, f32::INFINITY);
    for axis in 0..2 {
        if along[axis].abs() < 1e-9 {
            if from[axis].abs() > half_size[axis] {
                return None;
            }
        } else {
            let [low, high] = [-half_size[axis], half_size[axis]].map(|side| (side - from[axis]) / along[axis]);
            enter = enter.max(low.min(high));
            leave = leave.min(low.max(high));
        }
    }
    (enter <= leave).then_some(enter)
}
