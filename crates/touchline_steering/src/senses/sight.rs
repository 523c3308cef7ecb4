//! The vision cone, and what blocks it.

use bevy::math::Vec2;

use super::acuity::Senses;
use crate::agent::{Agent, Surroundings};
use crate::geometry::{ObstacleKind, Obstacles, time_to_circle};
use crate::units::{Degrees, Metres};

/// Anything lower is seen over.
const EYE_HEIGHT: Metres = 1.5;
/// Between the rays of an outline.
const RAY_STEP: Degrees = 1.0;

impl Senses {
    /// Whether `point` is in range, in the cone, and not behind a tall solid obstacle or another agent.
    pub fn sees(&self, viewer: &Agent, point: Vec2, world: &Surroundings) -> bool {
        let (direction, distance) = (point - viewer.position).normalize_and_length();
        let off_centre = || Vec2::from_angle(viewer.heading).angle_to(direction).abs();
        distance <= self.sight_range
            && off_centre() <= self.sight_angle.to_radians() / 2.0
            && clear_view(viewer.position, direction, distance, Some(point), world) >= distance
    }

    /// The far edge of all that he can see, from his right to his left.
    pub fn outline(&self, viewer: &Agent, world: &Surroundings) -> Vec<Vec2> {
        let width = self.sight_angle.clamp(0.0, 360.0);
        let rays = (width / RAY_STEP).ceil().max(1.0);
        let end_of = |ray: u32| {
            let direction = Vec2::from_angle(viewer.heading + (width * (ray as f32 / rays - 0.5)).to_radians());
            viewer.position + direction * clear_view(viewer.position, direction, self.sight_range, None, world)
        };
        (0..=rays as u32).map(end_of).collect()
    }
}

/// How far the eye gets along `direction`. No body hides what is inside it: neither his own, nor the one `looked_at`.
fn clear_view(eye: Vec2, direction: Vec2, range: Metres, looked_at: Option<Vec2>, world: &Surroundings) -> Metres {
    let mut reach = to_first_wall(eye, direction, range, &world.obstacles);
    let (middle, half) = (eye + direction * reach / 2.0, reach / 2.0);
    world.around(middle, half + world.largest_radius, None, |_, body| {
        let Some(hit) = time_to_circle(eye - body.position, direction, body.radius) else { return };
        let holds = |point: Vec2| body.position.distance(point) <= body.radius;
        if !holds(eye) && !looked_at.is_some_and(holds) {
            reach = hit.min(reach);
        }
    });
    reach
}

/// The distance to the first obstacle that stops sight and muffles sound, or `range` if none is nearer.
pub(super) fn to_first_wall(from: Vec2, direction: Vec2, range: Metres, obstacles: &Obstacles) -> Metres {
    let mut reach = range;
    obstacles.near(from, from + direction * range, 0.0, |_, obstacle| {
        if obstacle.kind == ObstacleKind::Solid && obstacle.height >= EYE_HEIGHT {
            reach = obstacle.cast(from, direction, 0.0).map_or(reach, |hit| hit.min(reach));
        }
    });
    reach
}
