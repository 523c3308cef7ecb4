//! What is shown over the pitch before and after an attempt: the countdown and the result.

use std::cmp::Ordering;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, RichText, vec2};
use touchline_steering::units::Seconds;

use super::result::{self, Way};
use crate::drill::play::{Attempt, Scene};
use crate::season;
use crate::session::{Action, Actions, Collection, Editing, League, Menu, Phase, Racing, Struggle, Trial};
use crate::sim::Score;
use crate::ui::{Layout, theme, widgets};

/// After the end, play runs on for this long before the card appears.
const CARD_DELAY: Seconds = 0.9;

pub(super) fn show_cards(
    layout: Res<Layout>,
    (scene, trial, attempt): (Res<Scene>, Res<Trial>, If<Res<Attempt>>),
    (collection, league, struggle): (Res<Collection>, Res<League>, Res<Struggle>),
    (editing, score, racing): (Option<Res<Editing>>, Res<Score>, Option<Res<Racing>>),
    mut actions: ResMut<Actions>,
) {
    let (shown_for, outcome) = match (trial.phase(), &attempt.outcome) {
        (Phase::Countdown { left, length }, _) => return countdown(&layout, left / length * 3.0),
        (Phase::Over { since: since @ CARD_DELAY.. }, Some(outcome)) => (since - CARD_DELAY, outcome),
        _ => return,
    };
    let drill = &scene.drill;
    let onward = if editing.is_some() {
        None
    } else if racing.as_ref().is_some_and(|racing| racing.0.is_made_up) {
        Some(Way { text: "Lab", action: Action::ShowMenu(Menu::Lab) })
    } else if collection.neighbour(drill, 1).is_some() {
        Some(Way { text: "Next (N)", action: Action::PlayNeighbour(1) })
    } else {
        Some(Way { text: "Course", action: Action::ShowMenu(Menu::Course) })
    };
    let card = egui::Area::new("result".into()).pivot(Align2::CENTER_CENTER).fade_in(false);
    card.fixed_pos(layout.pitch_area().center()).show(layout.context(), |ui| {
        widgets::card().inner_margin(18).show(ui, |ui| {
            ui.set_width(330.0);
            ui.vertical_centered(|ui| {
                if season::is_match(drill) {
                    ui.label(RichText::new(verdict_on(*score)).size(26.0));
                    let is_asked = widgets::primary(ui, "Match report").clicked();
                    return actions.extend(is_asked.then_some(Action::ShowMenu(Menu::Season)));
                }
                result::verdict(ui, &attempt, outcome, &trial, shown_for);
                racing.iter().for_each(|racing| result::against_winner(ui, &attempt, outcome, &racing.0));
                if drill.file().shootout.is_some() && outcome.result.is_some() {
                    ui.label(RichText::new(&outcome.reason).color(theme::HELP));
                }
                result::help(ui, drill, &struggle);
                ui.add_space(8.0);
                actions.extend(result::ways_on(ui, onward, outcome.medal.is_some()));
                if editing.is_none() && league.is_training(drill) && ui.link("Back to the season").clicked() {
                    actions.push(Action::ShowMenu(Menu::Season));
                }
            });
        });
    });
}

fn verdict_on(Score([ours, theirs]): Score) -> String {
    let verb = match ours.cmp(&theirs) {
        Ordering::Greater => "won",
        Ordering::Equal => "drew",
        Ordering::Less => "lost",
    };
    format!("You {verb} {ours}–{theirs}")
}

fn countdown(layout: &Layout, beats_left: f32) {
    let painter = layout.context().layer_painter(egui::LayerId::new(egui::Order::Background, "countdown".into()));
    let at = layout.pitch_area().center_top() + vec2(0.0, 120.0);
    painter.circle_filled(at, 36.0 + 10.0 * beats_left.fract(), theme::PANEL.gamma_multiply(0.85));
    let number = beats_left.ceil().clamp(1.0, 3.0).to_string();
    painter.text(at, Align2::CENTER_CENTER, number, FontId::proportional(48.0), theme::ACCENT);
}
