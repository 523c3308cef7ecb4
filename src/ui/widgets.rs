//! The few widgets that every panel is made of.

use bevy_egui::egui::{self, FontId, Response, RichText, Sense, Ui, vec2};

use super::lettering;
use super::theme::{ACCENT, CARD, PANEL, QUIET, TEXT};
use crate::limits::quantity;

pub(crate) fn card() -> egui::Frame {
    egui::Frame::new().fill(PANEL).corner_radius(10).inner_margin(12)
}

pub(crate) fn section(ui: &mut Ui, title: &str) {
    ui.add_space(7.0);
    ui.label(RichText::new(title.to_uppercase()).size(11.0).extra_letter_spacing(1.2).color(ACCENT));
}

pub(crate) fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.label(RichText::new(text).small().color(QUIET));
}

/// The one button that most people want next.
pub(crate) fn primary(ui: &mut Ui, text: &str) -> Response {
    ui.add(egui::Button::new(RichText::new(text).color(PANEL).size(14.5)).fill(ACCENT).min_size(vec2(0.0, 26.0)))
}

/// A full-width entry of a list.
pub(crate) fn entry(ui: &mut Ui, text: &str, current: bool) -> Response {
    lettering::provide_for(ui.ctx(), text);
    let button = egui::Button::new(RichText::new(text).color(if current { ACCENT } else { TEXT }))
        .right_text("")
        .fill(CARD)
        .truncate();
    ui.add_sized([ui.available_width(), 24.0], button)
}

/// A row of choices, one of them chosen. True if that changed.
pub(crate) fn choice<T: PartialEq + Clone>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, impl Into<String>)>,
) -> bool {
    let before = value.clone();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        for (option, label) in options {
            if ui
                .add(egui::Button::new(label.into()).selected(*value == option).wrap_mode(egui::TextWrapMode::Extend))
                .clicked()
            {
                *value = option;
            }
        }
    });
    *value != before
}

/// `name` as a file spells it, as a label.
pub(crate) fn spoken(name: &str) -> String {
    let words = name.replace("max_steering_force", "force").replace("max_speed", "speed").replace('_', " ");
    words.chars().take(1).flat_map(char::to_uppercase).chain(words.chars().skip(1)).collect()
}

/// A clause of an error's message, standing by itself.
pub(crate) fn spoken_sentence(clause: &str) -> String {
    clause.chars().take(1).flat_map(char::to_uppercase).chain(clause.chars().skip(1)).chain(['.']).collect()
}

/// A label in a column of fixed width, then `add`'s widget. Within a line, a slider takes the room that is left.
pub(crate) fn row<T>(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui) -> T) -> T {
    const VALUE_AND_GAP: f32 = 88.0;
    if ui.layout().is_horizontal() {
        ui.label(RichText::new(label).size(12.5));
        ui.spacing_mut().slider_width = (ui.available_width() - VALUE_AND_GAP).clamp(40.0, 220.0);
        return add(ui);
    }
    ui.horizontal(|ui| {
        let (rect, response) = ui.allocate_exact_size(vec2(94.0, 18.0), Sense::hover());
        ui.painter().with_clip_rect(rect.intersect(ui.clip_rect())).text(
            rect.left_center(),
            egui::Align2::LEFT_CENTER,
            label,
            FontId::proportional(12.5),
            TEXT,
        );
        response.on_hover_text(label);
        add(ui)
    })
    .inner
}

/// A slider for the number that files call `name`. A typed value may go beyond it, but not beyond a file's limits.
pub(crate) fn slider(ui: &mut Ui, name: &str, value: &mut f32) -> bool {
    let (low, high) = quantity(name).slider;
    ranged_slider(ui, name, value, low..=high, egui::SliderClamping::Never)
}

pub(crate) fn ranged_slider(
    ui: &mut Ui,
    name: &str,
    value: &mut f32,
    range: std::ops::RangeInclusive<f32>,
    clamping: egui::SliderClamping,
) -> bool {
    let (quantity, mut shown) = (quantity(name.trim_end_matches(" x").trim_end_matches(" y")), *value);
    let decimals = if (range.end() - range.start()).abs() > 60.0 { 0 } else { 2 };
    let slider = egui::Slider::new(&mut shown, range)
        .clamping(clamping)
        .custom_formatter(|value, _| (value as f32).to_string())
        .max_decimals(decimals);
    let response =
        row(ui, &spoken(name), |ui| ui.add(slider.suffix(format!(" {}", quantity.unit).trim_end().to_owned())));
    // Rounding for display counts as a change to egui, and must not as an order.
    let changed = response.changed()
        && (response.dragged()
            || response.clicked()
            || response.has_focus()
            || response.lost_focus()
            || response.drag_stopped()
            || response.is_pointer_button_down_on());
    let accepted = changed && shown != *value && quantity.check(f64::from(shown)).is_ok();
    *value = if accepted { shown } else { *value };
    accepted
}

/// A slider for each of `items`, side by side for as many as fit, and stretched to fill the width.
pub(crate) fn slider_grid<T>(ui: &mut Ui, items: &[T], mut add: impl FnMut(&mut Ui, &T)) {
    const NARROWEST: f32 = 240.0;
    let across = ((ui.available_width() / NARROWEST) as usize).clamp(1, items.len().max(1));
    let across = items.len().div_ceil(items.len().div_ceil(across).max(1)).max(1);
    for row in items.chunks(across) {
        ui.columns(across, |columns| {
            for (ui, item) in columns.iter_mut().zip(row) {
                ui.horizontal(|ui| add(ui, item));
            }
        });
    }
}

/// A labelled drop-down. `options` is called only while it is open.
pub(crate) fn menu<T: PartialEq + Clone>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    name: impl Fn(&T) -> String,
    options: impl FnOnce() -> Vec<T>,
) {
    row(ui, label, |ui| {
        egui::ComboBox::from_id_salt(label).width(160.0).selected_text(name(value)).show_ui(ui, |ui| {
            options().into_iter().for_each(|option| _ = ui.selectable_value(value, option.clone(), name(&option)));
        });
    });
}
