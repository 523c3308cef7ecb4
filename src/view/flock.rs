//! Every light agent as one triangle of one mesh: a single draw call however many there are.

use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;

use super::frame::FrameSet;
use super::layers::SortingLayer;
use super::mesh::{Easel, Triangles};
use super::picture::{Picture, drawn_radius};
use crate::art::palette;
use crate::drill::file::Part;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, |mut commands: Commands, mut easel: Easel| {
        commands.spawn((Batch, easel.blank(), NoFrustumCulling, SortingLayer::Flocks.at(Vec2::ZERO, 0)));
    });
    app.add_systems(Update, draw_flocks.in_set(FrameSet::Draw));
}

#[derive(Component)]
struct Batch;

fn draw_flocks(
    picture: Res<Picture>,
    mut easel: Easel,
    batch: Single<&Mesh2d, With<Batch>>,
    mut was_empty: Local<bool>,
) {
    let (scale, kits, mut triangles) =
        (easel.view.scale(), palette::KITS.map(|kit| Color::from(kit).to_linear()), Triangles::default());
    for (_, actor, pose) in picture.bodies().filter(|(_, actor, _)| actor.part == Part::Light) {
        let direction = pose.velocity.try_normalize().unwrap_or_else(|| Vec2::from_angle(pose.heading));
        let forward = direction * drawn_radius(actor, scale);
        let corners = [forward * 1.6, forward.perp() * 0.75 - forward, -forward.perp() * 0.75 - forward];
        // Paler one way than the other, so that streams stand out from each other.
        let colour = kits[actor.team as usize]
            .mix(&LinearRgba::WHITE, 0.4 * (0.5 + 0.35 * (direction.x + direction.y)).powi(2) * 2.0);
        triangles.positions.extend(corners.map(|corner| (pose.position + corner).extend(0.0).to_array()));
        triangles.colours.extend([colour.to_f32_array(); 3]);
    }
    triangles.indices = (0..triangles.positions.len() as u32).collect();
    if !(std::mem::replace(&mut *was_empty, triangles.indices.is_empty()) && *was_empty) {
        easel.set(&batch, triangles);
    }
}
