//! Messages at the foot of the pitch, and the question about unsaved work.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Color32, FontId, RichText, pos2, vec2};

use super::layout::{Layout, LayoutSet};
use super::{theme, widgets};
use crate::session::{Action, Actions, Answer, Editing, HeldBack, Notices};

const MOST_SHOWN: usize = 4;
const WIDEST: f32 = 720.0;
/// Left under them, for a tip or the keys.
const FOOTROOM: f32 = 44.0;
const BROKEN: Color32 = Color32::from_rgb(0x7a, 0x1c, 0x24);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, (paint_notices, ask_about_unsaved).in_set(LayoutSet::Front));
}

/// Painted, not laid out as widgets, so that clicks go through them to the pitch.
fn paint_notices(layout: Res<Layout>, notices: Res<Notices>) {
    let broken = notices
        .broken
        .iter()
        .map(|error| (format!("{error}\nThe last good values stay in force until this is mended."), BROKEN));
    let passing = notices.latest_first().take(MOST_SHOWN).map(|text| (text.to_owned(), theme::CARD));
    let painter = layout.context().layer_painter(egui::LayerId::new(egui::Order::Foreground, "messages".into()));
    let area = layout.pitch_area();
    let mut bottom = area.bottom() - FOOTROOM;
    for (text, fill) in broken.chain(passing) {
        let galley = painter.layout(text, FontId::proportional(14.0), theme::TEXT, (area.width() - 80.0).min(WIDEST));
        let rect =
            egui::Rect::from_center_size(pos2(area.center().x, bottom - 8.0 - galley.size().y / 2.0), galley.size());
        painter.rect_filled(rect.expand2(vec2(12.0, 8.0)), 8, fill);
        painter.galley(rect.min, galley, theme::TEXT);
        bottom = rect.top() - 14.0;
    }
}

fn ask_about_unsaved(
    layout: Res<Layout>,
    held_back: Res<HeldBack>,
    editing: If<Res<Editing>>,
    mut actions: ResMut<Actions>,
) {
    if !held_back.is_asking() {
        return;
    }
    egui::Modal::new("unsaved".into()).frame(widgets::card().inner_margin(18)).show(layout.context(), |ui| {
        ui.set_width(320.0);
        ui.label(RichText::new("Save your drill first?").heading());
        ui.label(format!("“{}” has changes that are not saved.", editing.drill().name()));
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            let buttons = [
                (widgets::primary(ui, "Save"), Answer::Save),
                (ui.button("Discard changes"), Answer::Discard),
                (ui.button("Keep editing"), Answer::KeepEditing),
            ];
            for (_, answer) in buttons.into_iter().filter(|(button, _)| button.clicked()) {
                actions.push(Action::Answer(answer));
            }
        });
    });
}
