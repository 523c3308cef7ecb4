//! The camera, which shows what the view says.

use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;

use super::frame::FrameSet;
use super::viewport::View;

pub(super) fn plugin(app: &mut App) {
    // Shapes are feathered and sprites filtered, so multisampling would only cost time.
    app.add_systems(Startup, |mut commands: Commands| {
        commands.spawn((Camera2d, Msaa::Off, Tonemapping::None, DebandDither::Disabled));
    });
    app.add_systems(Update, aim_camera.in_set(FrameSet::Draw));
}

fn aim_camera(
    view: Res<View>,
    window: Single<&Window>,
    camera: Single<(&mut Transform, &mut Projection), With<Camera2d>>,
) {
    let (mut transform, mut projection) = camera.into_inner();
    transform.translation = view.to_pitch(window.size() / view.pixels_per_point / 2.0).extend(0.0);
    transform.rotation = Quat::from_rotation_z(view.turn());
    if let Projection::Orthographic(flat) = &mut *projection {
        flat.scale = 1.0 / (view.scale() * view.pixels_per_point);
    }
}
