//! The pitch's page and footer, and the dock that stands in for them in free play.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy_egui::egui;
use touchline_steering::agent::Team;

use crate::drill::Parameter;
use crate::drill::play::Scene;
use crate::screens::live::{self, ScenePage};
use crate::session::{Action, Actions, Pace, Subjects, Trial};
use crate::ui::{Layout, footer, widgets};

/// Narrower than the panel's, so that no end of a slider leaves the team looking stuck.
const PLAYFUL_RANGES: [(Parameter, RangeInclusive<f32>); 4] = [
    (Parameter::MaxSpeed, 2.0..=12.0),
    (Parameter::MaxSteeringForce, 150.0..=2000.0),
    (Parameter::Mass, 30.0..=160.0),
    (Parameter::ArrivalDistance, 1.0..=30.0),
];

pub(super) fn show_page(mut layout: ResMut<Layout>, mut page: ScenePage, mut actions: ResMut<Actions>) {
    layout.page(&page.name(), |ui| {
        page.introduce(ui, &mut actions);
        page.details(ui, &mut actions);
    });
}

pub(super) fn show_footer(
    mut layout: ResMut<Layout>,
    scene: Res<Scene>,
    pace: Res<Pace>,
    trial: Res<Trial>,
    mut actions: ResMut<Actions>,
) {
    let mut keys = vec![("Click", "run there; Shift queues")];
    if scene.drill.count_of(Team::A) > 1 {
        keys.push(("Click or box", "select players; Esc clears"));
        keys.push(("Right-drag", "send them in formation"));
    }
    if scene.drill.file().ball.is_some() {
        keys.extend([("Right-click", "kick; Shift lofts, Ctrl curls"), ("Click ball, rival", "fetch it, mark him")]);
    }
    if scene.drill.file().shootout.is_some() {
        keys = vec![("Click", "shoot at that part of the goal")];
    }
    keys.push(("Space  .  S  R", "pause, step, slow, reset"));
    layout.footer(|ui| {
        live::transport(ui, &pace, &trial, Action::StartOrPause, &mut actions);
        footer::keys(ui, &keys);
    });
}

/// The four numbers that the game is about.
pub(super) fn show_sliders(
    mut layout: ResMut<Layout>,
    scene: Res<Scene>,
    subjects: Subjects,
    mut actions: ResMut<Actions>,
) {
    if layout.has_panel() || scene.drill.is_contest() {
        return;
    }
    let inspected = subjects.inspected();
    layout.dock("numbers", |ui| {
        widgets::slider_grid(ui, &PLAYFUL_RANGES, |ui, (parameter, range)| {
            actions
                .extend(live::body_slider(ui, &scene.drill, &inspected, *parameter, range.clone()).map(Action::Give));
        });
    });
    if !subjects.changes().is_empty() {
        let corner = layout.pitch_area().right_bottom() - egui::vec2(6.0, 6.0);
        let area = egui::Area::new("revert".into()).pivot(egui::Align2::RIGHT_BOTTOM).fixed_pos(corner).fade_in(false);
        let button =
            |ui: &mut egui::Ui| ui.add(egui::Button::new("Put the sliders back").wrap_mode(egui::TextWrapMode::Extend));
        if area.show(layout.context(), button).inner.clicked() {
            actions.push(Action::Begin(scene.drill.clone()));
        }
    }
}
