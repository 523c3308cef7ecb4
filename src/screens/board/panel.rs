//! The board's page, with the searches side by side, and its footer.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, RichText, Ui, vec2};
use touchline_steering::route::{Cell, peak_curvature, polyline_length};

use super::cells::Cells;
use super::choices::{ALGORITHMS, CURVES, Choices};
use super::comparison::{Comparison, Searched};
use super::input::as_drawn;
use crate::drill::play::Scene;
use crate::screens::live::{self, ScenePage};
use crate::session::{Action, Actions, Pace, Trial};
use crate::ui::{Layout, footer, theme, widgets};

const EXPLORED: Color32 = Color32::from_rgb(0x2f, 0x7d, 0x43);

pub(super) fn show_page(
    mut layout: ResMut<Layout>,
    mut page: ScenePage,
    scene: Res<Scene>,
    mut choices: ResMut<Choices>,
    board: Single<(&Cells, &mut Comparison)>,
    mut actions: ResMut<Actions>,
) {
    let (cells, mut comparison) = board.into_inner();
    layout.page(&page.name(), |ui| {
        page.introduce(ui, &mut actions);
        if scene.drill.file().objective.is_some() {
            return page.details(ui, &mut actions);
        }
        let before = *choices;
        ui.scope(|ui| searches(ui, cells, &comparison, &mut choices.algorithm));
        curves(ui, &comparison, &mut choices);
        if *choices != before {
            *comparison = Comparison::of(cells, &choices);
        }
        if widgets::primary(ui, "Plan and run  (Space)").clicked() {
            actions.push(as_drawn(cells, &choices, &scene.drill, Action::Begin));
        }
    });
}

fn searches(ui: &mut Ui, cells: &Cells, comparison: &Comparison, chosen: &mut usize) {
    widgets::section(ui, "Search: cells or lines tried, length");
    ui.spacing_mut().button_padding.x = 2.0;
    ui.columns(ALGORITHMS.len(), |columns| {
        for (index, (ui, search)) in columns.iter_mut().zip(&comparison.searches).enumerate() {
            ui.spacing_mut().item_spacing.y = 1.0;
            let map = thumbnail(ui, cells, search);
            let name = ui.selectable_label(*chosen == index, RichText::new(ALGORITHMS[index].1).small());
            if map.clicked() || name.clicked() {
                *chosen = index;
            }
            let length = format!("{:.1} m", polyline_length(&search.route));
            widgets::note(ui, (search.explored.len() + search.lines.len()).to_string());
            widgets::note(ui, if search.route.is_empty() { "none".to_owned() } else { length });
        }
    });
}

fn thumbnail(ui: &mut Ui, cells: &Cells, search: &Searched) -> egui::Response {
    let side = ui.available_width() / cells.count.x as f32;
    let (rect, response) =
        ui.allocate_exact_size(vec2(cells.count.x as f32, cells.count.y as f32) * side, egui::Sense::click());
    let square = |cell: &Cell| {
        egui::Rect::from_min_size(
            rect.left_bottom() + vec2(cell.x as f32, -1.0 - cell.y as f32) * side,
            egui::Vec2::splat(side),
        )
    };
    let mut mesh = egui::Mesh::default();
    mesh.add_colored_rect(rect, theme::CARD);
    search.explored.iter().for_each(|cell| mesh.add_colored_rect(square(cell), EXPLORED));
    cells.blocked.iter().for_each(|cell| mesh.add_colored_rect(square(cell), theme::QUIET));
    ui.painter().add(mesh);
    let on_map = |point: Vec2| {
        let Vec2 { x, y } = (point - cells.origin) / cells.side;
        rect.left_bottom() + vec2(x, -y) * side
    };
    let painter = ui.painter_at(rect);
    for line in &search.lines {
        painter.line_segment([on_map(line.from), on_map(line.to)], (1.0, EXPLORED));
    }
    painter.line(search.route.iter().map(|&point| on_map(point)).collect(), (1.6, theme::ACCENT));
    response
}

fn curves(ui: &mut Ui, comparison: &Comparison, choices: &mut Choices) {
    widgets::section(ui, "Curve: length, peak curvature");
    egui::Grid::new("curves").spacing([12.0, 2.0]).show(ui, |ui| {
        for (index, (curve, (name, colour))) in comparison.curves.iter().zip(CURVES).enumerate() {
            ui.radio_value(&mut choices.curve, index, RichText::new(name).color(colour));
            ui.label(format!("{:.1} m", polyline_length(curve)));
            ui.label(format!("{:.2} /m", peak_curvature(curve)));
            ui.end_row();
        }
    });
    widgets::row(ui, "B-spline degree", |ui| ui.add(egui::Slider::new(&mut choices.degree, 1..=7)));
    ui.checkbox(&mut choices.keep_clear, "Pull taut and keep clear, like Navigate");
}

pub(super) fn show_footer(
    mut layout: ResMut<Layout>,
    pace: Res<Pace>,
    trial: Res<Trial>,
    mut actions: ResMut<Actions>,
) {
    layout.footer(|ui| {
        live::transport(ui, &pace, &trial, Action::TogglePause, &mut actions);
        footer::keys(ui, &[("Click, drag", "draw or erase; move the ends"), ("Space", "plan and run")]);
    });
}
