//! Drawing. It shows a [`Picture`] on entities of its own, and never writes a body.

mod camera;
mod figures;
mod flock;
mod frame;
mod labels;
mod layers;
mod live;
mod mesh;
pub(crate) mod overlay;
mod picture;
mod pitch;
mod switches;
mod viewport;

use bevy::prelude::*;

pub(crate) use frame::{FrameSet, Sketches};
pub(crate) use labels::label_players;
pub(crate) use live::{LastTicks, remember_tick};
pub(crate) use mesh::egui_shape;
pub(crate) use picture::{Picture, Stage, drawn_radius};
pub(crate) use switches::{Overlay, Overlays};
pub(crate) use viewport::View;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<View>().init_resource::<Overlays>();
    app.add_plugins((
        frame::plugin,
        live::plugin,
        labels::plugin,
        camera::plugin,
        pitch::plugin,
        figures::plugin,
        flock::plugin,
    ));
}
