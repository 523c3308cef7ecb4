//! The interface's colours and sizes.

use bevy_egui::egui::{self, Color32, CornerRadius, FontId, Stroke, TextStyle, vec2};

use crate::art::Colour;
use crate::drill::file::Kit;

pub(crate) const PANEL: Color32 = Color32::from_rgb(0x0f, 0x17, 0x20);
pub(super) const SHEET: Color32 = Color32::from_rgb(0x12, 0x1d, 0x28);
pub(crate) const CARD: Color32 = Color32::from_rgb(0x1a, 0x26, 0x33);
pub(crate) const CONTROL: Color32 = Color32::from_rgb(0x27, 0x37, 0x49);
pub(crate) const HOVERED: Color32 = Color32::from_rgb(0x36, 0x4b, 0x62);
pub(crate) const TEXT: Color32 = Color32::from_rgb(0xe8, 0xee, 0xf4);
pub(crate) const QUIET: Color32 = Color32::from_rgb(0x9d, 0xae, 0xc0);
pub(crate) const ACCENT: Color32 = Color32::from_rgb(0xff, 0xd2, 0x3f);
/// Light enough to read on the panel.
pub(crate) const BLUE: Color32 = Color32::from_rgb(0x8f, 0xa9, 0xff);
/// For hints, and whatever else goes with a ghost.
pub(crate) const HELP: Color32 = Color32::from_rgb(0x6f, 0xf3, 0xff);
pub(crate) const BAD: Color32 = Color32::from_rgb(0xff, 0x8a, 0x8a);

/// Also enlarges the interface on a window much bigger than it was drawn for.
pub(crate) fn apply(context: &egui::Context, window: bevy::math::Vec2) {
    let zoom = ((window.y / 720.0).min(window.x / 1280.0).clamp(1.0, 3.0) * 4.0).floor() / 4.0;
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
        visuals.hyperlink_color = BLUE;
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

/// A shirt's colour, lightened until it reads on the panel.
pub(crate) fn club_ink(kit: &Kit) -> Color32 {
    let shirt = Color32::from(Colour::from(kit.shirt));
    shirt.lerp_to_gamma(Color32::WHITE, (1.0 - shirt.intensity() / 0.75).max(0.0) * 0.75)
}
