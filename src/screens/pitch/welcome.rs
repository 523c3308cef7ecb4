//! The hint for someone who has won nothing yet.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, vec2};

use crate::drill::file::Shelf;
use crate::drill::play::Scene;
use crate::session::{Action, Actions, Collection, WARM_UP};
use crate::ui::{Layout, widgets};

pub(super) fn show_welcome(
    layout: Res<Layout>,
    scene: Res<Scene>,
    collection: Res<Collection>,
    mut actions: ResMut<Actions>,
    mut dismissed: Local<bool>,
) {
    if *dismissed || !collection.progress.is_empty() || scene.drill.0.source.stem() != WARM_UP {
        return;
    }
    let Some(first) = collection.listings.iter().find(|listing| matches!(listing.shelf, Some(Shelf::Course(_)))) else {
        return;
    };
    let at = layout.pitch_area().center_top() + vec2(0.0, 4.0);
    egui::Area::new("first visit".into()).pivot(Align2::CENTER_TOP).fixed_pos(at).fade_in(false).show(
        layout.context(),
        |ui| {
            widgets::card().inner_margin(egui::Margin::symmetric(12, 4)).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.label("Click anywhere on the grass. Ready for a medal?");
                    if widgets::primary(ui, "Play the first drill").clicked() {
                        actions.push(Action::Play(first.id.as_str().into()));
                    }
                    *dismissed = ui.button("×").clicked();
                });
            });
        },
    );
}
