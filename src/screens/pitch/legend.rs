//! The names of the overlay colours that this scene has used, in a line under the pitch.

use bevy::prelude::*;
use bevy_egui::egui::vec2;

use crate::art::{Colour, Shape};
use crate::session::Staged;
use crate::ui::Layout;
use crate::ui::scoreboard::{self, Piece};
use crate::view::{Overlay, Overlays, Sketches};

/// An entry stays once it has appeared, so that the line does not flicker with the arrows.
#[derive(Resource, Default)]
pub(super) struct Seen(Overlays);

pub(super) fn forget_seen(_: On<Staged>, mut seen: ResMut<Seen>) {
    *seen = Seen::default();
}

pub(super) fn show_legend(layout: Res<Layout>, shown: Res<Overlays>, sketches: Res<Sketches>, mut seen: ResMut<Seen>) {
    let in_use = |colour: Colour| {
        sketches
            .over
            .shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Stroke { colour: own, .. } if own.0[..3] == colour.0[..3]))
    };
    let mut pieces: Vec<Piece> = Vec::new();
    for overlay in Overlay::STEERING.into_iter().filter(|&overlay| shown.shows(overlay)) {
        let (name, colour) = overlay.legend();
        if !seen.0.shows(overlay) && in_use(colour) {
            seen.0.toggle(overlay);
        }
        if seen.0.shows(overlay) {
            pieces.push((format!("— {name}"), colour.into()));
        }
    }
    if !pieces.is_empty() {
        scoreboard::pill(&layout.pitch_painter(), layout.pitch_area().center_bottom() - vec2(0.0, 16.0), 12.0, &pieces);
    }
}
