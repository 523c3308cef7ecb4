//! Putting up the stadium or the training ground, and bringing its crowd to its feet.

use bevy::prelude::*;
use touchline_steering::units::{Metres, Seconds};

use super::brushes::{Brushes, mipmapped};
use super::frame::FrameSet;
use super::layers::SortingLayer;
use super::picture::Picture;
use crate::art::venues::{stadium, training_ground};
use crate::art::{Canvas, Colour, Sketch, palette};
use crate::drill::file::Kit;
use crate::sim::Pitch;

const JUMP: Metres = 0.3;
const JOY: Seconds = 4.0;
const BOARD_PIXELS: UVec2 = UVec2::new(512, 64);
const BOARD_MIP_LEVELS: u32 = 4;
/// Each with the colours of its letters and its ground.
const SLOGANS: [(&str, Colour, Colour); 3] = [
    ("TOUCHLINE", palette::KITS[0], Colour::hex(0x14233a)),
    ("SEEK & ARRIVE", palette::WHITE, Colour::hex(0x9e2f35)),
    ("F = m a", palette::INK, Colour::hex(0xc7d0d9)),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (build_venue, animate_venue).chain().in_set(FrameSet::Draw));
}

/// The parent of all of it, with what it was built for.
#[derive(Component, Clone, Copy, PartialEq)]
#[require(Transform, Visibility)]
struct Built {
    pitch: Pitch,
    kits: [Kit; 2],
    is_stadium: bool,
}

/// Part of the crowd, and how far out of step it jumps.
#[derive(Component)]
struct Fans(f32);

fn build_venue(
    mut commands: Commands,
    (picture, brushes): (Res<Picture>, Res<Brushes>),
    (mut meshes, mut images): (ResMut<Assets<Mesh>>, ResMut<Assets<Image>>),
    old: Option<Single<(Entity, &Built)>>,
    mut faces: Local<Vec<Handle<Image>>>,
) {
    let stage = &picture.stage;
    let wanted = Built { pitch: stage.pitch, kits: stage.kits, is_stadium: stage.is_stadium };
    match old.as_deref() {
        Some((_, built)) if **built == wanted => return,
        Some((entity, _)) => commands.entity(*entity).despawn(),
        None => *faces = SLOGANS.into_iter().map(|slogan| images.add(board_face(slogan))).collect(),
    }
    let venue = if wanted.is_stadium { stadium(&stage.pitch, stage.kits) } else { training_ground(&stage.pitch) };
    commands.insert_resource(ClearColor(venue.backdrop.into()));
    let mut whole = commands.spawn(wanted);
    whole.with_child((brushes.show(&venue.ground, &mut meshes), SortingLayer::Surround.at(Vec2::ZERO, 0)));
    whole.with_child((brushes.show(&venue.light, &mut meshes), SortingLayer::Terrain.at(Vec2::ZERO, 3)));
    for (index, group) in venue.crowd.iter().enumerate() {
        whole.with_child((
            Fans(index as f32),
            brushes.show(group, &mut meshes),
            SortingLayer::Surround.at(Vec2::ZERO, 1),
        ));
    }
    for (board, face) in venue.boards.iter().zip(faces.iter().cycle()) {
        let size = Vec2::new(board.size().max_element(), board.size().min_element());
        let reads_along =
            if board.width() > board.height() { Vec2::X } else { Vec2::NEG_Y * board.center().x.signum() };
        let place =
            SortingLayer::Surround.at(board.center(), 2).with_rotation(Quat::from_rotation_z(reads_along.to_angle()));
        whole.with_child((Sprite { image: face.clone(), custom_size: Some(size), ..default() }, place));
    }
}

fn board_face((words, ink, ground): (&str, Colour, Colour)) -> Image {
    let mut pixels = Vec::new();
    for mut canvas in (0..BOARD_MIP_LEVELS).filter_map(|level| Canvas::new(BOARD_PIXELS >> level, Vec2::ZERO)) {
        let (mut sketch, height) = (Sketch::new(1.0), canvas.pixels.height() as f32);
        // Written three times over, for bold.
        for shift in [-0.025, 0.0, 0.025] {
            sketch.text(Vec2::X * shift * height, words, height * 0.85, ink);
        }
        canvas.clear(ground);
        canvas.draw(&sketch);
        pixels.extend(canvas.pixels.data());
    }
    mipmapped(BOARD_PIXELS, BOARD_MIP_LEVELS, pixels)
}

fn animate_venue(
    picture: Res<Picture>,
    mut whole: Single<&mut Transform, With<Built>>,
    mut groups: Query<(&Fans, &mut Transform), Without<Built>>,
) {
    // It stays as it is on the screen when the teams change ends.
    whole.rotation = Quat::from_rotation_z(Vec2::Y.angle_to(picture.up()));
    let joy = picture.last_goal().map_or(0.0, |goal| (1.0 - (picture.time - goal.time) / JOY).clamp(0.0, 1.0).sqrt());
    for (Fans(lag), mut transform) in &mut groups {
        transform.translation.y = JUMP * joy * (picture.time * 7.0 + lag).sin().abs();
    }
}
