//! The ball. Its twelve patches sit on the corners of an icosahedron.

use bevy::math::{Quat, Vec2, Vec3};
use touchline_steering::units::Metres;

use crate::art::dabs::Painting;
use crate::art::palette::{INK, WHITE};

const GOLDEN: f32 = 1.618;

pub(crate) fn paint_ball(painting: &mut Painting, centre: Vec2, radius: Metres, roll: Quat) {
    painting.dot(centre, radius * 1.14, INK);
    painting.dot(centre, radius, WHITE);
    for (a, b) in [(1.0, GOLDEN), (-1.0, GOLDEN), (1.0, -GOLDEN), (-1.0, -GOLDEN)] {
        for corner in [Vec3::new(0.0, a, b), Vec3::new(a, b, 0.0), Vec3::new(b, 0.0, a)] {
            let patch = roll * corner.normalize();
            if patch.z > 0.15 {
                painting.dot(centre + patch.truncate() * radius * 0.88, radius * 0.26 * patch.z.sqrt(), INK);
            }
        }
    }
}
