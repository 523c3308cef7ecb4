//! What is shown over the pitch before and after an attempt: the brief, the countdown and the result.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, RichText, vec2};
use touchline_steering::units::Seconds;

use super::result;
use crate::drill::Drill;
use crate::drill::file::Objective;
use crate::drill::play::{Attempt, Scene};
use crate::session::{Action, Actions, Collection, Editing, Phase, Trial};
use crate::ui::{Layout, theme, widgets};

/// After the end, play runs on for this long before the card appears.
const CARD_DELAY: Seconds = 0.5;

pub(super) fn show_cards(
    layout: Res<Layout>,
    (scene, trial, attempt): (Res<Scene>, Res<Trial>, If<Res<Attempt>>),
    collection: Res<Collection>,
    editing: Option<Res<Editing>>,
    mut actions: ResMut<Actions>,
) {
    match (trial.phase(), &attempt.outcome) {
        (Phase::Waiting, _) => actions.extend(brief(&layout, &scene.drill, &attempt.objective)),
        (Phase::Countdown { left, length }, _) => countdown(&layout, left / length * 3.0),
        (Phase::Over { since: since @ CARD_DELAY.. }, Some(outcome)) => {
            let has_next = editing.is_none() && collection.neighbour(&scene.drill, 1).is_some();
            card("result", Align2::CENTER_CENTER, layout.pitch_area().center()).show(layout.context(), |ui| {
                widgets::card().inner_margin(18).show(ui, |ui| {
                    ui.set_width(330.0);
                    ui.vertical_centered(|ui| {
                        result::verdict(ui, &attempt, outcome, &trial, since - CARD_DELAY);
                        ui.add_space(8.0);
                        actions.extend(result::ways_on(ui, has_next, outcome.medal.is_some()));
                    });
                });
            });
        }
        _ => {}
    }
}

fn card(name: &str, pivot: Align2, at: egui::Pos2) -> egui::Area {
    egui::Area::new(egui::Id::new(name)).pivot(pivot).fixed_pos(at).fade_in(false)
}

fn brief(layout: &Layout, drill: &Drill, objective: &Objective) -> Option<Action> {
    let text = match objective.tasks.first() {
        Some(task) if drill.file().brief.is_empty() => widgets::spoken(&task.describe()),
        _ => drill.file().brief.clone(),
    };
    let (area, mut started) = (layout.pitch_area(), false);
    card("brief", Align2::CENTER_BOTTOM, area.center_bottom() - vec2(0.0, 10.0)).show(layout.context(), |ui| {
        widgets::card().show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.vertical(|ui| {
                    ui.set_width((area.width() - 190.0).min(470.0));
                    ui.label(RichText::new(text).size(15.5));
                });
                started = widgets::primary(ui, "Start  (Space)").clicked();
            });
        });
    });
    started.then_some(Action::StartOrPause)
}

fn countdown(layout: &Layout, beats_left: f32) {
    let painter = layout.context().layer_painter(egui::LayerId::new(egui::Order::Background, "countdown".into()));
    let at = layout.pitch_area().center_top() + vec2(0.0, 120.0);
    painter.circle_filled(at, 36.0 + 10.0 * beats_left.fract(), theme::PANEL.gamma_multiply(0.85));
    let number = beats_left.ceil().clamp(1.0, 3.0).to_string();
    painter.text(at, Align2::CENTER_CENTER, number, FontId::proportional(48.0), theme::ACCENT);
}
