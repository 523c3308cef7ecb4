//! Players and the ball as seen from above, in a square from -1 to 1, facing +x.

use std::f32::consts::TAU;

use bevy::math::{Quat, Vec2, Vec3};

use super::palette::{Colour, INK, SHADOW, WHITE};
use super::sketch::Sketch;

const SKIN: Colour = Colour::hex(0xe0a878);
const HAIR: Colour = Colour::hex(0x3a2417);
/// How far out the shoulders reach; the rest of the square is for the stride.
pub(crate) const SHOULDERS: f32 = 0.72;

fn oval(centre: Vec2, radii: Vec2, turn: f32) -> Vec<Vec2> {
    (0..40)
        .map(|step| centre + Vec2::from_angle(turn).rotate(Vec2::from_angle(step as f32 / 40.0 * TAU) * radii))
        .collect()
}

/// `swing` runs from -1, right foot forward, to 1, left foot forward.
pub(crate) fn player(sketch: &mut Sketch, shirt: Colour, trim: Colour, swing: f32) {
    let (unit, twist) = (sketch.scale, swing * 0.22);
    for side in [1.0, -1.0] {
        let (hip, foot) =
            (Vec2::new(0.0, 0.2 * side), Vec2::new(0.24 + 0.56 * swing * side - 0.2 * swing.abs(), 0.2 * side));
        sketch.line([hip, foot], 0.22 * unit, WHITE);
        sketch.fill(oval(foot + Vec2::X * 0.1, Vec2::new(0.2, 0.125), 0.0), INK);
        let shoulder = Vec2::from_angle(twist).rotate(Vec2::Y * 0.55 * side);
        let hand = shoulder + Vec2::new(0.2 - 0.4 * swing * side, 0.04 * side);
        sketch.line([shoulder, hand], 0.25 * unit, INK.faded(0.6));
        sketch.line([shoulder, hand], 0.19 * unit, SKIN);
    }
    let torso = Vec2::new(0.42, SHOULDERS);
    sketch.fill(oval(Vec2::NEG_X * 0.05, torso + 0.035, twist), trim.faded(0.85));
    sketch.fill(oval(Vec2::NEG_X * 0.05, torso - 0.02, twist), shirt);
    sketch.fill(oval(Vec2::NEG_X * 0.17, Vec2::new(0.18, 0.52), twist), INK.faded(0.1));
    sketch.disc(Vec2::X * 0.13, 0.255, SKIN);
    sketch.fill(oval(Vec2::X * 0.05, Vec2::new(0.24, 0.26), 0.0), HAIR);
    sketch.fill(oval(Vec2::new(0.05, 0.07), Vec2::new(0.12, 0.08), 0.0), WHITE.faded(0.12));
}

/// A keeper at full stretch, hands first.
pub(crate) fn diving(sketch: &mut Sketch, shirt: Colour, trim: Colour) {
    let unit = sketch.scale;
    for side in [1.0, -1.0] {
        let (foot, hand) = (Vec2::new(-0.8, 0.2 * side), Vec2::new(0.84, 0.13 * side));
        sketch.line([Vec2::new(-0.2, 0.11 * side), foot], 0.16 * unit, WHITE);
        sketch.fill(oval(foot, Vec2::new(0.14, 0.09), 0.0), INK);
        sketch.line([Vec2::new(0.25, 0.23 * side), hand], 0.17 * unit, trim.faded(0.85));
        sketch.line([Vec2::new(0.25, 0.23 * side), hand], 0.12 * unit, shirt);
        sketch.disc(hand, 0.11, WHITE);
    }
    sketch.fill(oval(Vec2::ZERO, Vec2::new(0.42, 0.32), 0.0), trim.faded(0.85));
    sketch.fill(oval(Vec2::ZERO, Vec2::new(0.38, 0.28), 0.0), shirt);
    sketch.disc(Vec2::X * 0.44, 0.16, HAIR);
}

/// The ball, rolled toward +x by `turn` of a full turn. Its twelve patches sit on the corners of an icosahedron.
pub(crate) fn ball(sketch: &mut Sketch, turn: f32) {
    const GOLDEN: f32 = 1.618;
    sketch.disc(Vec2::ZERO, 0.95, INK);
    sketch.disc(Vec2::ZERO, 0.87, WHITE);
    let roll = Quat::from_rotation_y(turn * TAU);
    let corners = [(1.0, GOLDEN), (-1.0, GOLDEN), (1.0, -GOLDEN), (-1.0, -GOLDEN)];
    for corner in
        corners.into_iter().flat_map(|(a, b)| [Vec3::new(0.0, a, b), Vec3::new(a, b, 0.0), Vec3::new(b, 0.0, a)])
    {
        let (middle, (across, up)) = (corner.normalize(), corner.normalize().any_orthonormal_pair());
        let edge = (0..5)
            .map(|step| Vec2::from_angle(step as f32 / 5.0 * TAU) * 0.29)
            .map(|step| (roll * (middle + across * step.x + up * step.y)).normalize());
        if (roll * middle).z > 0.05 {
            sketch.fill(edge.map(|point| point.truncate() * 0.87).collect::<Vec<_>>(), INK);
        }
    }
}

pub(crate) fn shadow(sketch: &mut Sketch) {
    (1..=14).for_each(|step| sketch.disc(Vec2::ZERO, 1.0 - step as f32 / 24.0, SHADOW.faded(0.13)));
}
