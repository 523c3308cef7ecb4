//! The panel while a drill plays: its brief, its medals and dials if it has an objective, and the inspector if not.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use super::{inspector, instructions};
use crate::drill::*;
use crate::record::progress::Record;
use crate::steering::Team;
use crate::ui::course::{self, Trial};
use crate::ui::editor::{self, Editor};
use crate::ui::session::{self, Request, Session};
use crate::ui::{board, exports, pace, theme};
use crate::view::overlay::{Overlay, Overlays};

pub(super) fn show(ui: &mut Ui, world: &mut World) {
    let drill = session::current(world);
    let is_trial_run = world.contains_resource::<Editor>();
    ui.horizontal(|ui| {
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            for (step, arrow, help) in [(1, "›", "Next (N)"), (-1, "‹", "Previous")] {
                if !is_trial_run
                    && world.resource::<Session>().neighbour(&drill, step).is_some()
                    && ui.button(arrow).on_hover_text(help).clicked()
                {
                    course::next(world, step);
                }
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.add(egui::Label::new(RichText::new(drill.name()).heading()).truncate())
            });
        });
    });
    if !drill.file().brief.is_empty() {
        ui.label(RichText::new(&drill.file().brief).color(theme::QUIET));
    }
    if is_trial_run && theme::primary(ui, "Back to the editor  (Esc)").clicked() {
        return editor::try_out(world, false);
    }
    if drill.0.source != session::current(world).0.source {
        return;
    }
    let plays_football = drill.0.players.iter().any(|player| player.file.role.is_some());
    let has_a_team = drill.0.players.iter().any(|player| player.file.role.is_some() && player.file.team == Team::A);
    if has_a_team && let Some(order) = instructions::show(ui, world.resource(), world.resource()) {
        world.resource_mut::<Orders>().give(order);
    }
    if plays_football {
        theme::section(ui, "Team play");
        legend(ui, world, &[Overlay::Control, Overlay::States]);
    }
    match &drill.file().objective {
        Some(objective) => targets(ui, world, &drill, objective),
        None if world.contains_resource::<board::Board>() => return board::panel(ui, world),
        None if plays_football && world.resource::<crate::ui::coaching::Coaching>().selection.is_empty() => {
            theme::note(ui, "With nobody selected, a click sends your player nearest the ball. Select one to tune him.")
        }
        None => inspector::show(ui, world),
    }
    if drill.file().objective.is_some() || plays_football {
        egui::CollapsingHeader::new(RichText::new("Show the forces").small())
            .show_unindented(ui, |ui| legend(ui, world, &Overlay::STEERING));
    } else {
        theme::section(ui, "Show");
        legend(ui, world, &Overlay::STEERING);
    }
    if !is_trial_run {
        theme::section(ui, "This drill");
        ui.horizontal(|ui| {
            if ui.button("Edit").clicked() {
                session::request(world, Request::Edit(Some(drill.clone())));
            }
            if ui.button("Save diagram").clicked() {
                exports::save_diagram(world, drill.clone());
            }
        });
    }
    let load = world.resource::<pace::Load>();
    theme::note(
        ui,
        format!(
            "CPU before rendering: {:.1} ms ({:.2} a tick)",
            load.frame.as_secs_f32() * 1e3,
            load.tick.as_secs_f32() * 1e3
        ),
    );
}

/// Each overlay as a switch in its own colour.
fn legend(ui: &mut Ui, world: &mut World, overlays: &[Overlay]) {
    let mut shown = world.resource_mut::<Overlays>();
    for pair in overlays.chunks(2) {
        ui.columns(2, |columns| {
            for (ui, &overlay) in columns.iter_mut().zip(pair) {
                let ((name, colour), on) = (overlay.legend(), shown.shows(overlay));
                let (rect, response) =
                    ui.allocate_exact_size(egui::vec2(ui.available_width(), 14.0), egui::Sense::click());
                let swatch =
                    egui::Rect::from_center_size(rect.left_center() + egui::vec2(6.0, 0.0), egui::Vec2::splat(11.0));
                ui.painter().rect(
                    swatch,
                    3,
                    colour.faded(if on { 1.0 } else { 0.0 }),
                    egui::Stroke::new(1.0, colour.faded(0.7)),
                    egui::StrokeKind::Inside,
                );
                let ink = if on || response.hovered() { theme::TEXT } else { theme::QUIET };
                ui.painter().text(
                    rect.left_center() + egui::vec2(18.0, 0.0),
                    egui::Align2::LEFT_CENTER,
                    name,
                    egui::FontId::proportional(12.5),
                    ink,
                );
                if response.clicked() {
                    shown.toggle(overlay);
                }
            }
        });
    }
}

fn targets(ui: &mut Ui, world: &mut World, drill: &Drill, objective: &Objective) {
    objective.medals.inspect(|_| theme::section(ui, "Medals"));
    ui.horizontal_wrapped(|ui| {
        for (medal, needed) in objective.thresholds() {
            theme::medal(ui, Some(medal));
            ui.label(objective.measure.show(needed) + " ");
        }
    });
    if let Some((_, result, _)) = world.resource::<Session>().progress.best(drill) {
        ui.label(format!("Your best: {}", objective.measure.show(result)));
    }
    if let Some(Record { medal: Some(medal), earlier: true, .. }) = world.resource::<Session>().progress.record(drill) {
        ui.label(format!("You won {medal} on an earlier version of this drill."));
    }
    let rules: Vec<String> = objective.limits.iter().map(Limit::describe).collect();
    theme::note(ui, rules.join(" "));
    let Some(puzzle) = &objective.tuning else { return };
    let tuning = world
        .resource::<Scene>()
        .entity(&puzzle.who)
        .and_then(|entity| world.get::<Tuning>(entity))
        .copied()
        .unwrap_or_default();
    let spent = puzzle.spent(&tuning);
    theme::section(ui, &format!("Budget: {spent:.0} of {:.0} spent", puzzle.budget));
    ui.add(egui::ProgressBar::new(spent / puzzle.budget.max(1e-3)).desired_height(6.0));
    ui.add_enabled_ui(world.resource::<Trial>().is_waiting(), |ui| {
        for dial in &puzzle.dials {
            let mut value = tuning.get(dial.parameter).unwrap_or(dial.from);
            let affordable = ((puzzle.budget - spent + dial.price(value)) / dial.cost).clamp(0.0, 1.0);
            if theme::ranged_slider(
                ui,
                dial.parameter.name(),
                &mut value,
                dial.from..=dial.to,
                egui::SliderClamping::Edits,
            ) {
                // Dragged past what the budget allows, a dial stops at the last hundredth of its range that it does.
                let most = dial.from + (dial.to - dial.from) * (affordable * 100.0).floor() / 100.0;
                let value = if dial.price(value) > dial.cost * affordable { (most * 1e3).round() / 1e3 } else { value };
                world.resource_mut::<Orders>().give(Order::Tune(Tune {
                    parameter: dial.parameter,
                    value,
                    who: vec![puzzle.who.clone()],
                }));
            }
        }
    });
    theme::note(
        ui,
        if world.resource::<Trial>().is_waiting() {
            "Moving a dial to the right spends the budget."
        } else {
            "Press R to tune again."
        },
    );
}
