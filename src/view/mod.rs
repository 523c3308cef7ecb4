//! Drawing. It shows a [`Picture`] on entities of its own, and never writes a body.

mod acting;
mod brushes;
mod camera;
mod confetti;
mod figures;
mod flock;
mod frame;
mod framing;
mod labels;
mod layers;
mod live;
mod mesh;
pub(crate) mod minds;
pub(crate) mod overlay;
mod picture;
mod pitch;
mod rolling;
mod spacing;
mod stage;
mod switches;
mod venue;
mod viewport;

use bevy::prelude::*;

pub(crate) use frame::{FrameSet, Sketches};
pub(crate) use framing::action_frame;
pub(crate) use labels::{label_players, spotlight};
pub(crate) use live::{LastTicks, remember_tick};
pub(crate) use mesh::egui_shape;
pub(crate) use picture::{Happening, Picture, drawn_radius};
pub(crate) use stage::Stage;
pub(crate) use switches::{Overlay, Overlays};
pub(crate) use viewport::View;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<View>().init_resource::<Overlays>().init_resource::<brushes::Brushes>();
    app.add_plugins((
        frame::plugin,
        live::plugin,
        labels::plugin,
        camera::plugin,
        pitch::plugin,
        venue::plugin,
        figures::plugin,
        flock::plugin,
    ));
}
