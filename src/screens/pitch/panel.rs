//! The pitch's page and footer, and the dock that stands in for them in free play.

use bevy::prelude::*;
use touchline_steering::agent::Team;

use crate::drill::play::Scene;
use crate::screens::live::{self, ScenePage};
use crate::session::{Action, Actions, Pace, Subjects, Trial};
use crate::ui::dials::MAIN_PARAMETERS;
use crate::ui::{Layout, footer, widgets};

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
    }
    if scene.drill.file().ball.is_some() {
        keys.extend([("Right-click", "kick; Shift lofts, Ctrl curls"), ("Click ball, rival", "fetch it, mark him")]);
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
        widgets::slider_grid(ui, &MAIN_PARAMETERS, |ui, &parameter| {
            actions.extend(live::body_slider(ui, &scene.drill, &inspected, parameter).map(Action::Give));
        });
    });
}
