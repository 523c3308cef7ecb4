//! Painting what the screens have sketched over the players.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align2, FontId, vec2};

use super::layout::{Layout, LayoutSet};
use super::lettering;
use crate::art::Shape;
use crate::art::palette::INK;
use crate::drill::play::Scene;
use crate::view::{Picture, Sketches, View, egui_shape};

const MOST_NAMES: usize = 100;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, (paint_sketch, provide_fonts).in_set(LayoutSet::Sketch));
}

fn paint_sketch(layout: Res<Layout>, view: Res<View>, sketches: Res<Sketches>) {
    let painter = layout.pitch_painter();
    for shape in &sketches.over.shapes {
        if let Shape::Text { at, text, size, colour, shadowed } = shape {
            let at = egui::Pos2::from(view.to_screen(*at).to_array());
            let passes = [(vec2(1.0, 1.0), INK.faded(0.85)), (vec2(0.0, 0.0), *colour), (vec2(0.5, 0.0), *colour)];
            for (shift, colour) in passes.into_iter().skip(usize::from(!shadowed)) {
                painter.text(at + shift, Align2::CENTER_CENTER, text, FontId::proportional(*size), colour.into());
            }
        }
        painter.extend(egui_shape(shape, |point| view.to_screen(point)));
    }
}

fn provide_fonts(layout: Res<Layout>, scene: Res<Scene>, picture: Res<Picture>) {
    lettering::provide_for(layout.context(), &scene.drill.words());
    picture.stage.cast.iter().take(MOST_NAMES).for_each(|actor| lettering::provide_for(layout.context(), &actor.name));
}
