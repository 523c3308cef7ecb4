//! A fence, a path, a clubhouse and trees.

use bevy::math::{Rect, Vec2};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::units::Metres;

use super::plot::{Side, Venue};
use crate::art::dabs::Painting;
use crate::art::palette::{Colour, GRASS, SHADOW, WHITE};
use crate::sim::Pitch;

const MEADOW: Colour = Colour::hex(0x24603a);
const GRAVEL: Colour = Colour::hex(0x9a8b6c);
const TIMBER: Colour = Colour::hex(0xc9a66b);
const TILES: Colour = Colour::hex(0xa84a38);
const LEAVES: [Colour; 4] =
    [Colour::hex(0x1d5a31), Colour::hex(0x2a6e35), Colour::hex(0x4b7a2c), Colour::hex(0x1a5240)];

pub(crate) fn training_ground(pitch: &Pitch) -> Venue {
    // Everything is in proportion to the pitch, so that it frames any size of it.
    let pace: Metres = pitch.length.max(pitch.width) / 55.0;
    let nets = if pitch.goals { pitch.net_depth() } else { 0.0 };
    let half = pitch.half() + Vec2::new(nets + 1.5 * pace, 1.3 * pace);
    let (mut venue, mut random) = (Venue::on(MEADOW), Xoshiro256PlusPlus::seed_from_u64(1));
    let ground = &mut venue.ground;
    ground.rectangle(Rect::from_center_half_size(Vec2::ZERO, half), GRASS[0].lit(0.88));
    for side in Side::all(half) {
        ground.panel(side.band(0.45 * pace, 1.5 * pace), GRAVEL);
        put_up_fence(ground, side, pace);
    }
    let clubhouse =
        Rect::from_center_half_size(Vec2::new(-half.x - 4.6 * pace, half.y * 0.3), Vec2::new(2.6, 5.0) * pace);
    build_clubhouse(ground, clubhouse, pace);
    for out in [11.0, 7.0, 3.6].map(|out| out * pace) {
        for side in Side::all(half) {
            for along in side.places(out, 4.2 * pace) {
                let at = side.at(along, out)
                    + Vec2::new(random.random_range(-0.9..0.9), random.random_range(-0.9..0.9)) * pace;
                if !clubhouse.inflate(2.0 * pace).contains(at) && random.random_bool(0.85) {
                    plant_tree(ground, at, random.random_range(1.5..2.3) * pace, &mut random);
                }
            }
        }
    }
    venue.light.haze(Vec2::ZERO, half, Colour::hex(0xe9ff9c).faded(0.04));
    for along in Side::all(half)[0].places(0.0, 5.0 * pace) {
        let shade = Vec2::new(random.random_range(3.0..5.0), random.random_range(2.0..4.5)) * pace;
        venue.light.haze(Vec2::new(along, half.y), shade, SHADOW.faded(0.7));
    }
    venue
}

fn put_up_fence(ground: &mut Painting, side: Side, pace: Metres) {
    let (one, other, post) = (side.at(-side.half_length, 0.0), side.at(side.half_length, 0.0), Vec2::Y * 0.6 * pace);
    let cast = Vec2::new(0.3, -0.2) * pace;
    ground.stroke(one + cast, other + cast, 0.09 * pace, SHADOW);
    for height in [0.4, 0.85] {
        ground.stroke(one + post * height, other + post * height, 0.055 * pace, TIMBER.lit(0.85));
    }
    for at in side.places(0.0, 2.2 * pace).map(|along| side.at(along, 0.0)).chain([one, other]) {
        ground.stroke(at, at + post, 0.1 * pace, TIMBER);
    }
}

fn build_clubhouse(ground: &mut Painting, roof: Rect, pace: Metres) {
    let cast = Vec2::new(0.6, -0.6) * pace;
    ground.rectangle(Rect { min: roof.min + cast, max: roof.max + cast }, SHADOW);
    ground
        .rectangle(Rect { min: roof.min - Vec2::Y * 0.9 * pace, max: roof.max }.inflate(-0.15 * pace), WHITE.lit(0.85));
    let courses = 10;
    for course in 0..courses {
        let edge = |course: u32| roof.min.x + roof.width() * course as f32 / courses as f32;
        let light = if course < courses / 2 { 1.1 } else { 0.8 } - 0.06 * (course % 2) as f32;
        ground.rectangle(Rect::new(edge(course), roof.min.y, edge(course + 1), roof.max.y), TILES.lit(light));
    }
    ground.stroke(roof.center().with_y(roof.min.y), roof.center().with_y(roof.max.y), 0.12 * pace, TILES.lit(1.3));
}

fn plant_tree(ground: &mut Painting, at: Vec2, radius: Metres, random: &mut Xoshiro256PlusPlus) {
    let leaves = LEAVES[random.random_range(0..LEAVES.len())];
    ground.haze(at + Vec2::new(0.45, -0.45) * radius, Vec2::splat(1.5 * radius), SHADOW.faded(1.6));
    for (light, spread, size) in [(0.75, 0.55, 0.5), (1.0, 0.42, 0.42), (1.28, 0.26, 0.27)] {
        let sunward = Vec2::new(-0.4, 0.4) * (light - 0.75) * radius;
        for bough in 0..6 {
            let way = Vec2::from_angle(bough as f32 * 1.05 + random.random_range(0.0..0.7));
            ground.dot(at + sunward + way * spread * radius, size * radius, leaves.lit(light));
        }
    }
}
