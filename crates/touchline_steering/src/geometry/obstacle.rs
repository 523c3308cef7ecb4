//! One convex thing standing in the way: a rounded box, which may be a disc or a rod, or a triangle of a polygon.

use bevy::math::{Rect, Vec2};
use bevy::reflect::Reflect;

use super::hull::Hull;
use super::triangles::triangulate;
use super::vectors::{nearest_on_segment, time_to_circle};
use crate::units::{Metres, Radians};

/// How an obstacle treats those who meet it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Reflect)]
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

/// A convex shape that agents steer round. Walls and polygons are made of several.
#[derive(Clone, Copy, Debug, PartialEq, Reflect)]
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
    /// In its own frame, anticlockwise. With one, `half_size` only bounds the shape.
    triangle: Option<[Vec2; 3]>,
}

impl Obstacle {
    /// A round obstacle, 2 m high.
    pub fn disc(centre: Vec2, radius: Metres) -> Self {
        let kind = ObstacleKind::Solid;
        Self { centre, half_size: Vec2::ZERO, axis: Vec2::X, radius, height: 2.0, kind, triangle: None }
    }

    /// A rectangular obstacle, 2 m high, turned by `angle` about its centre.
    pub fn block(centre: Vec2, size: Vec2, angle: Radians) -> Self {
        Self { half_size: size / 2.0, axis: Vec2::from_angle(angle), ..Self::disc(centre, 0.0) }
    }

    /// A straight wall with round ends, 2 m high. Its thickness may be zero.
    pub fn rod(from: Vec2, to: Vec2, thickness: Metres) -> Self {
        let (axis, length) = (to - from).normalize_and_length();
        Self { half_size: Vec2::X * length / 2.0, axis, ..Self::disc(from.midpoint(to), thickness / 2.0) }
    }

    /// A wall through `points`, as one [`rod`](Self::rod) for each stretch.
    pub fn polyline(points: &[Vec2], thickness: Metres) -> Vec<Self> {
        points.windows(2).map(|ends| Self::rod(ends[0], ends[1], thickness)).collect()
    }

    /// The triangles that fill `outline`, which may be concave and may run either way round.
    /// None if it crosses itself or encloses nothing.
    ///
    /// ```
    /// use bevy::math::vec2;
    /// use touchline_steering::geometry::{Obstacle, Obstacles};
    ///
    /// let arrowhead = [vec2(0.0, 0.0), vec2(-3.0, 2.0), vec2(4.0, 0.0), vec2(-3.0, -2.0)];
    /// let rock = Obstacles::new(Obstacle::polygon(&arrowhead).unwrap());
    /// assert!(rock.is_clear(vec2(-9.0, 0.0), vec2(-1.0, 0.0), 0.5));
    /// assert!(!rock.is_clear(vec2(1.0, 0.0), vec2(1.0, 0.0), 0.1));
    /// ```
    pub fn polygon(outline: &[Vec2]) -> Option<Vec<Self>> {
        let piece = |corners: [Vec2; 3]| {
            let centre = corners.iter().sum::<Vec2>() / 3.0;
            let own = corners.map(|corner| corner - centre);
            let half_size = own[0].abs().max(own[1].abs()).max(own[2].abs());
            Self { half_size, triangle: Some(own), ..Self::disc(centre, 0.0) }
        };
        Some(triangulate(outline)?.into_iter().map(piece).collect())
    }

    /// Its corners, anticlockwise, if it is a piece of a [`polygon`](Self::polygon).
    pub fn triangle(&self) -> Option<[Vec2; 3]> {
        self.triangle.map(|own| own.map(|corner| self.centre + self.axis.rotate(corner)))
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
        if let Some([a, b, c]) = self.triangle() {
            return Rect { min: a.min(b).min(c) - self.radius, max: a.max(b).max(c) + self.radius };
        }
        let half = self.axis.abs() * self.half_size.x + self.axis.perp().abs() * self.half_size.y;
        Rect { min: self.centre - (half + self.radius), max: self.centre + (half + self.radius) }
    }

    /// The distance from `point` to the surface (negative inside), and the unit direction that leads away.
    pub fn distance(&self, point: Vec2) -> (Metres, Vec2) {
        if self.triangle.is_some() {
            return self.hull().distance(point);
        }
        let (distance, away) = self.distance_from_core(self.local(point));
        (distance - self.radius, self.axis.rotate(away))
    }

    /// The least distance from a segment to the surface, and the direction that leads away at that place.
    pub fn distance_to_segment(&self, from: Vec2, to: Vec2) -> (Metres, Vec2) {
        if self.triangle.is_some() {
            return self.hull().distance_to_segment(from, to);
        }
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
        if self.triangle.is_some() {
            return self.hull().cast(origin, direction, radius);
        }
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

    /// Its corners before rounding, anticlockwise. A triangle gives its last twice.
    pub fn corners(&self) -> [Vec2; 4] {
        let own = self.triangle.map_or_else(|| self.core_corners(), |[a, b, c]| [a, b, c, c]);
        own.map(|corner| self.centre + self.axis.rotate(corner))
    }

    pub(crate) fn hull(&self) -> Hull {
        Hull::new(self.corners(), self.radius)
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
