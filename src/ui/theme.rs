//! The interface's colours and the few widgets that every panel is made of.

use bevy_egui::egui::{self, Color32, CornerRadius, FontId, Response, RichText, Sense, Stroke, TextStyle, Ui, vec2};

use crate::drill::Medal;
use crate::settings::Quantity;

pub(super) const PANEL: Color32 = Color32::from_rgb(0x0f, 0x17, 0x20);
pub(super) const CARD: Color32 = Color32::from_rgb(0x1a, 0x26, 0x33);
const CONTROL: Color32 = Color32::from_rgb(0x27, 0x37, 0x49);
const HOVERED: Color32 = Color32::from_rgb(0x36, 0x4b, 0x62);
pub(super) const TEXT: Color32 = Color32::from_rgb(0xe8, 0xee, 0xf4);
pub(super) const QUIET: Color32 = Color32::from_rgb(0x9d, 0xae, 0xc0);
pub(super) const ACCENT: Color32 = Color32::from_rgb(0xff, 0xd2, 0x3f);
/// Team B's blue, light enough to read on the panel.
pub(super) const BLUE: Color32 = Color32::from_rgb(0x8f, 0xa9, 0xff);
pub(super) const BAD: Color32 = Color32::from_rgb(0xff, 0x8a, 0x8a);

/// Also enlarges the interface on a window much bigger than it was drawn for.
pub(super) fn apply(context: &egui::Context, window: bevy::math::Vec2) {
    let zoom = ((window.y / 860.0).min(window.x / 1400.0).clamp(1.0, 3.0) * 4.0).floor() / 4.0;
    if context.zoom_factor() != zoom {
        context.set_zoom_factor(zoom);
    }
    if context.global_style().visuals.panel_fill == PANEL {
        return;
    }
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.all_styles_mut(|style| {
        let sizes =
            [(TextStyle::Body, 13.5), (TextStyle::Button, 13.5), (TextStyle::Small, 12.0), (TextStyle::Heading, 19.0)];
        style.text_styles.extend(sizes.map(|(kind, size)| (kind, FontId::proportional(size))));
        style.text_styles.insert(TextStyle::Monospace, FontId::monospace(11.0));
        (style.spacing.item_spacing, style.spacing.button_padding) = (vec2(6.0, 4.0), vec2(8.0, 2.5));
        style.spacing.interact_size.y = 22.0;
        (style.spacing.slider_width, style.spacing.scroll) = (92.0, egui::style::ScrollStyle::thin());
        (style.interaction.selectable_labels, style.animation_time) = (false, 0.0);
        let mut visuals = egui::Visuals::dark();
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color, visuals.faint_bg_color) =
            (PANEL, CARD, Color32::from_rgb(8, 13, 19), CARD);
        (visuals.window_stroke, visuals.slider_trailing_fill, visuals.indent_has_left_vline) =
            (Stroke::new(1.0, CONTROL), true, false);
        (visuals.selection.bg_fill, visuals.selection.stroke) = (ACCENT, Stroke::new(1.0, PANEL));
        visuals.text_cursor.blink = false;
        let widgets = &mut visuals.widgets;
        for (widget, fill) in [
            (&mut widgets.noninteractive, CARD),
            (&mut widgets.inactive, CONTROL),
            (&mut widgets.hovered, HOVERED),
            (&mut widgets.active, HOVERED),
            (&mut widgets.open, HOVERED),
        ] {
            (widget.bg_fill, widget.weak_bg_fill, widget.corner_radius, widget.expansion) =
                (fill, fill, CornerRadius::same(5), 0.0);
            (widget.fg_stroke, widget.bg_stroke) = (Stroke::new(1.2, TEXT), Stroke::NONE);
        }
        widgets.noninteractive.bg_stroke = Stroke::new(1.0, CONTROL);
        style.visuals = visuals;
    });
}

pub(super) fn card() -> egui::Frame {
    egui::Frame::new().fill(PANEL).corner_radius(10).inner_margin(12)
}

pub(super) fn section(ui: &mut Ui, title: &str) {
    ui.add_space(7.0);
    ui.label(RichText::new(title.to_uppercase()).size(11.0).extra_letter_spacing(1.2).color(ACCENT));
}

pub(super) fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.label(RichText::new(text).small().color(QUIET));
}

/// The one button that most people want next.
pub(super) fn primary(ui: &mut Ui, text: &str) -> Response {
    ui.add(egui::Button::new(RichText::new(text).color(PANEL).size(14.5)).fill(ACCENT).min_size(vec2(0.0, 26.0)))
}

/// A full-width entry of a list.
pub(super) fn entry(ui: &mut Ui, text: &str, current: bool) -> Response {
    let button = egui::Button::new(RichText::new(text).color(if current { ACCENT } else { TEXT }))
        .right_text("")
        .fill(CARD)
        .truncate();
    ui.add_sized([ui.available_width(), 24.0], button)
}

/// A row of choices, one of them chosen. True if that changed.
pub(super) fn choice<T: PartialEq + Clone>(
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
pub(super) fn spoken(name: &str) -> String {
    let words = name.replace("max_steering_force", "force").replace("max_speed", "speed").replace('_', " ");
    words.chars().take(1).flat_map(char::to_uppercase).chain(words.chars().skip(1)).collect()
}

/// A label in a column of fixed width, then `add`'s widget.
pub(super) fn row<T>(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui) -> T) -> T {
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
pub(super) fn slider(ui: &mut Ui, name: &str, value: &mut f32) -> bool {
    let (low, high) = Quantity::named(name).slider;
    ranged_slider(ui, name, value, low..=high, egui::SliderClamping::Never)
}

pub(super) fn ranged_slider(
    ui: &mut Ui,
    name: &str,
    value: &mut f32,
    range: std::ops::RangeInclusive<f32>,
    clamping: egui::SliderClamping,
) -> bool {
    let (quantity, mut shown) = (Quantity::named(name.trim_end_matches(" x").trim_end_matches(" y")), *value);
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

pub(super) fn medal_colour(medal: Medal) -> Color32 {
    match medal {
        Medal::Gold => Color32::from_rgb(0xff, 0xc8, 0x28),
        Medal::Silver => Color32::from_rgb(0xcf, 0xd8, 0xe3),
        Medal::Bronze => Color32::from_rgb(0xcd, 0x7f, 0x42),
    }
}

/// With no medal, the empty place for one.
pub(super) fn paint_medal(painter: &egui::Painter, centre: egui::Pos2, radius: f32, medal: Option<Medal>) {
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

pub(super) fn medal(ui: &mut Ui, medal: Option<Medal>) {
    let (rect, _) = ui.allocate_exact_size(vec2(16.0, 16.0), Sense::hover());
    paint_medal(ui.painter(), rect.center(), 7.5, medal);
}
