//! What bursts from behind a goal when the ball goes in.

use bevy::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::units::Seconds;

use super::picture::Picture;
use crate::art::Colour;
use crate::art::dabs::Painting;
use crate::art::palette::WHITE;

const PIECES: usize = 140;
const LIFE: Seconds = 2.4;
/// The air takes about two thirds of a piece's speed in this time.
const DRAG: Seconds = 0.45;

/// It follows from the picture's time alone, so it is the same when paused or wound back.
pub(super) fn paint_confetti(painting: &mut Painting, picture: &Picture, scale: f32) {
    let Some(goal) = picture.last_goal().filter(|goal| picture.time - goal.time < LIFE) else { return };
    let (age, mut random) = (picture.time - goal.time, Xoshiro256PlusPlus::seed_from_u64(goal.time.to_bits().into()));
    let (pitch, kit) = (&picture.stage.pitch, picture.stage.kits[usize::from(goal.at.x < 0.0)]);
    let colours: [Colour; 4] = [kit.shirt.into(), kit.shirt.into(), kit.trim.into(), WHITE];
    for piece in 0..PIECES {
        let post = if piece % 2 == 0 { 0.7 } else { -0.7 };
        let cannon = Vec2::new((pitch.half().x + 0.5) * goal.at.x.signum(), post * pitch.goal_width);
        let way = Vec2::from_angle(random.random_range(-1.3..1.3)) * -goal.at.x.signum();
        let reach = random.random_range(0.05f32..1.0).sqrt() * 0.2 * pitch.length.min(80.0);
        let at = cannon + way * reach * (1.0 - (-age / DRAG).exp()) + picture.up() * (1.6 - age) * age;
        let flutter = Vec2::from_angle(random.random_range(4.0..12.0) * (age + 1.0)) * 2.2 / scale;
        let colour = colours[piece / 2 % colours.len()].faded(((LIFE - age) * 2.0).min(1.0));
        painting.stroke(at - flutter, at + flutter, 1.5 / scale, colour);
    }
}
