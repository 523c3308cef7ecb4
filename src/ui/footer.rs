//! What the foot of the panel is made of: the buttons that run time, and the list of keys.

use bevy_egui::egui::{self, Ui, vec2};

use super::widgets;
use crate::session::{Action, Actions, Pace};

const SPEEDS: [(f32, &str); 5] = [(0.1, "0.1×"), (0.25, "¼×"), (0.5, "½×"), (1.0, "1×"), (2.0, "2×")];

/// A row of the screen's own buttons, which `add` puts in, and then those for the view and the speed.
pub(crate) fn transport(ui: &mut Ui, pace: &Pace, actions: &mut Actions, add: impl FnOnce(&mut Ui, &mut Actions)) {
    ui.horizontal(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 6.0);
        add(ui, actions);
        if button(ui, "Fit", "Show the whole pitch (F)") {
            actions.push(Action::FitView);
        }
        let shown = SPEEDS.iter().find(|(speed, _)| *speed == pace.speed).map_or("", |(_, name)| name);
        egui::ComboBox::from_id_salt("speed").width(44.0).selected_text(shown).show_ui(ui, |ui| {
            for (speed, name) in SPEEDS {
                if ui.selectable_label(speed == pace.speed, name).clicked() {
                    actions.push(Action::SetSpeed(speed));
                }
            }
        });
    });
}

/// True if it was clicked.
pub(crate) fn button(ui: &mut Ui, text: &str, help: &str) -> bool {
    ui.add(egui::Button::new(text).min_size(vec2(30.0, 24.0))).on_hover_text(help).clicked()
}

pub(crate) fn play_button(ui: &mut Ui, is_stopped: bool) -> bool {
    button(ui, if is_stopped { "▶" } else { "⏸" }, "Play or pause (Space)")
}

/// The screen's own keys, each with what it does, and then those that move the view.
pub(crate) fn keys(ui: &mut Ui, own: &[(&str, &str)]) {
    egui::Grid::new("keys").spacing([8.0, 0.0]).min_row_height(15.0).show(ui, |ui| {
        for &(key, effect) in own.iter().chain([&("Wheel, arrows", "zoom, pan (or middle-drag)")]) {
            ui.small(key);
            widgets::note(ui, effect);
            ui.end_row();
        }
    });
}
