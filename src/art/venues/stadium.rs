//! Boards, four stands with a crowd in the teams' colours, and the roof's shadow.

use bevy::math::{Rect, Vec2};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::units::Metres;

use super::plot::{Side, Venue};
use crate::art::figures::{HAIR, SKINS};
use crate::art::palette::{Colour, GRASS, INK, MUD, SHADOW};
use crate::drill::file::Kit;
use crate::sim::Pitch;

const ROWS: u32 = 15;
const CONCRETE: Colour = Colour::hex(0x3a4554);
const ROOF: Colour = Colour::hex(0x161e29);
const SEAT: Colour = Colour::hex(0x24405f);
const COATS: [Colour; 5] =
    [Colour::hex(0x8793a3), Colour::hex(0x272d38), Colour::hex(0x9c4a42), Colour::hex(0xd5d9df), Colour::hex(0x4c6a58)];

pub(crate) fn stadium(pitch: &Pitch, kits: [Kit; 2]) -> Venue {
    // The size of a seat. A small pitch is shown larger, so it gets smaller ones.
    let seat: Metres = (pitch.length.max(pitch.width) / 105.0).powf(0.6).max(pitch.length.max(pitch.width) / 200.0);
    let half = pitch.half() + Vec2::new(pitch.net_depth() + 2.2 * seat, 2.6 * seat);
    let (mut venue, mut random) = (Venue::on(ROOF), Xoshiro256PlusPlus::seed_from_u64(1));
    venue.ground.rectangle(Rect::from_center_half_size(Vec2::ZERO, half), GRASS[0].lit(0.86));
    for side in Side::all(half) {
        venue.ground.panel(side.band(0.0, 2.2 * seat), CONCRETE.lit(0.7));
        (0..ROWS).rev().for_each(|row| fill_row(&mut venue, side, row, seat, kits, &mut random));
        let back = (2.2 + ROWS as f32) * seat;
        venue.ground.panel(side.band(back, back + 0.5 * seat), CONCRETE.lit(1.3));
        put_up_boards(&mut venue, side, seat);
    }
    cast_light(&mut venue, pitch, half);
    venue
}

fn fill_row(venue: &mut Venue, side: Side, row: u32, seat: Metres, kits: [Kit; 2], random: &mut Xoshiro256PlusPlus) {
    let out = (2.7 + row as f32) * seat;
    // The back rows are under the roof.
    let light = 1.0 - 0.55 * (row as f32 / ROWS as f32).powi(2);
    let step = CONCRETE.lit(light * if row.is_multiple_of(2) { 1.0 } else { 0.88 });
    venue.ground.panel(side.band(out - 0.5 * seat, out + 0.5 * seat), step);
    for along in side.places(out, 0.85 * seat) {
        let is_aisle = (along / seat + 8.0).rem_euclid(16.0) < 1.3 || along.abs() > side.half_length + out - seat;
        let at = side.at(along + random.random_range(-0.1..0.1) * seat, out);
        if is_aisle {
            continue;
        } else if random.random_bool(0.13) {
            venue.ground.dot(at, 0.27 * seat, SEAT.lit(light));
            continue;
        }
        let kit = kits[usize::from(at.x > side.half_length * 0.5)];
        let coat = match random.random_range(0..10) {
            0..4 => kit.shirt.into(),
            4 => kit.trim.into(),
            other => COATS[other - 5],
        };
        let (group, looks) = (&mut venue.crowd[random.random_range(0..3)], random.random_range(0..SKINS.len()));
        let head = if side.outward.y < 0.0 { HAIR[looks] } else { SKINS[looks] };
        group.dot(at, 0.34 * seat, coat.lit(light * 0.8));
        group.dot(at + Vec2::Y * 0.3 * seat, 0.2 * seat, head.lit(light * 0.85));
    }
}

fn put_up_boards(venue: &mut Venue, side: Side, seat: Metres) {
    let height = 1.15 * seat;
    venue.ground.panel(side.band(-0.06 * seat, height + 0.06 * seat), INK);
    let places: Vec<Metres> = side.places(0.0, 9.5 * height).collect();
    let half_width = side.half_length / places.len() as f32 - 0.08 * seat;
    let face =
        |along: &Metres| Rect::from_corners(side.at(along - half_width, 0.0), side.at(along + half_width, height));
    venue.boards.extend(places.iter().map(face));
}

fn cast_light(venue: &mut Venue, pitch: &Pitch, half: Vec2) {
    let (light, corner) = (&mut venue.light, Vec2::new(-half.x, half.y));
    for end in [1.0, -1.0] {
        let goalmouth = Vec2::X * (pitch.half().x - pitch.goal_width * 0.22) * end;
        light.haze(goalmouth, Vec2::new(0.3, 0.55) * pitch.goal_width, MUD.lit(1.3).faded(0.5));
    }
    light.haze(half * Vec2::new(0.15, -0.1), half * 0.95, Colour::hex(0xe9ff9c).faded(0.045));
    light.fade(corner, half, Vec2::NEG_Y * half.y * 0.42, SHADOW);
    light.fade(corner, -half, Vec2::X * half.x * 0.25, SHADOW.faded(0.8));
}
