//! Clubs as the sheet shows them: a shirt, a result and the table.

use bevy_egui::egui::{self, Color32, RichText, Sense, Stroke, Ui, vec2};

use crate::art::Colour;
use crate::drill::file::{Kit, Pattern};
use crate::season::{CLUBS, OURS, Season};
use crate::ui::{theme, widgets};

pub(super) fn shirt(ui: &mut Ui, kit: &Kit, size: f32) {
    let (area, _) = ui.allocate_exact_size(vec2(size * 1.15, size), Sense::hover());
    let [main, trim] = [kit.shirt, kit.trim].map(|dye| Color32::from(Colour::from(dye)));
    let at = |x: f32, y: f32| area.center_top() + vec2(x, y) * size;
    let patch = |corners: [(f32, f32); 4], fill: Color32| {
        ui.painter().add(egui::Shape::convex_polygon(corners.map(|(x, y)| at(x, y)).to_vec(), fill, Stroke::NONE));
    };
    let block = |left: f32, top: f32, right: f32, bottom: f32, fill| {
        patch([(left, top), (right, top), (right, bottom), (left, bottom)], fill)
    };
    // A pale ground, for dark shirts to show against.
    ui.painter().rect_filled(area, size * 0.18, Color32::from_rgb(0x8b, 0x99, 0xa8));
    [1.0, -1.0]
        .into_iter()
        .for_each(|side| patch([(0.2 * side, 0.14), (0.5 * side, 0.32), (0.4 * side, 0.5), (0.2 * side, 0.4)], main));
    block(-0.26, 0.14, 0.26, 0.88, main);
    match kit.pattern {
        Pattern::Plain => {}
        Pattern::Stripes => [-0.16, 0.06].into_iter().for_each(|left| block(left, 0.14, left + 0.1, 0.88, trim)),
        Pattern::Hoops => [0.36, 0.62].into_iter().for_each(|top| block(-0.26, top, 0.26, top + 0.13, trim)),
        Pattern::Halves => block(0.0, 0.14, 0.26, 0.88, trim),
        Pattern::Sash => patch([(0.26, 0.16), (0.26, 0.34), (-0.26, 0.86), (-0.26, 0.68)], trim),
    }
}

/// Two clubs side by side, with `middle` between them.
pub(super) fn meeting(ui: &mut Ui, clubs: [(&str, &Kit); 2], middle: &str, size: f32) {
    ui.horizontal(|ui| {
        shirt(ui, clubs[0].1, size * 1.7);
        ui.label(RichText::new(clubs[0].0).size(size));
        ui.label(RichText::new(format!(" {middle} ")).size(size).color(theme::ACCENT));
        ui.label(RichText::new(clubs[1].0).size(size));
        shirt(ui, clubs[1].1, size * 1.7);
    });
}

pub(super) fn table(ui: &mut Ui, season: &Season) {
    widgets::section(ui, "The table");
    egui::Grid::new("table").min_col_width(20.0).spacing([10.0, 1.0]).show(ui, |ui| {
        ["", "", "", "P", "W", "D", "L", "Goals", "Points"].into_iter().for_each(|heading| widgets::note(ui, heading));
        ui.end_row();
        for (place, line) in (1..).zip(season.table()) {
            let ink = if line.club == OURS { theme::ACCENT } else { theme::TEXT };
            ui.colored_label(ink, place.to_string());
            shirt(ui, &CLUBS[line.club].kit, 19.0);
            ui.colored_label(ink, CLUBS[line.club].name).on_hover_text(CLUBS[line.club].style);
            for count in [line.played(), line.won, line.drawn, line.lost] {
                ui.colored_label(ink, count.to_string());
            }
            ui.colored_label(ink, format!("{}–{}", line.scored, line.conceded));
            ui.colored_label(ink, line.points().to_string());
            ui.end_row();
        }
    });
}

pub(super) fn ordinal(place: usize) -> &'static str {
    ["first", "second", "third", "fourth", "fifth"].get(place.wrapping_sub(1)).copied().unwrap_or("last")
}
