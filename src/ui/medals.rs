//! Medals.

use bevy_egui::egui::{self, Color32, FontId, Sense, Stroke, Ui, vec2};

use super::theme::HOVERED;
use crate::drill::Medal;

pub(crate) fn medal_colour(medal: Medal) -> Color32 {
    match medal {
        Medal::Gold => Color32::from_rgb(0xff, 0xc8, 0x28),
        Medal::Silver => Color32::from_rgb(0xcf, 0xd8, 0xe3),
        Medal::Bronze => Color32::from_rgb(0xcd, 0x7f, 0x42),
    }
}

/// With no medal, the empty place for one.
pub(crate) fn paint_medal(painter: &egui::Painter, centre: egui::Pos2, radius: f32, medal: Option<Medal>) {
    let Some(colour) = medal.map(medal_colour) else {
        painter.circle_stroke(centre, radius, Stroke::new(1.0, HOVERED));
        return;
    };
    painter.circle_filled(centre, radius, colour);
    painter.circle_stroke(centre, radius * 0.8, Stroke::new((radius * 0.07).max(0.8), Color32::from_black_alpha(70)));
    painter.text(
        centre,
        egui::Align2::CENTER_CENTER,
        "★",
        FontId::proportional((radius * 1.15).round().max(4.0)),
        Color32::from_black_alpha(120),
    );
}

pub(crate) fn medal(ui: &mut Ui, medal: Option<Medal>) {
    let (rect, _) = ui.allocate_exact_size(vec2(16.0, 16.0), Sense::hover());
    paint_medal(ui.painter(), rect.center(), 7.5, medal);
}
