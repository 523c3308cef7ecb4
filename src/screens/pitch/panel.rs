//! The pitch's page and footer.

use bevy::prelude::*;
use touchline_steering::agent::Team;

use crate::drill::play::Scene;
use crate::screens::live::{self, ScenePage};
use crate::session::{Action, Actions, Pace, Trial};
use crate::ui::{Layout, footer};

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
