//! The Lab: a scene for each idea of steering.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::drill::file::Shelf;
use crate::drill::play::Scene;
use crate::session::{Actions, Collection, Menu};
use crate::ui::shelf::{self, Heading};
use crate::ui::{Layout, LayoutSet, widgets};

const HEADINGS: [Heading; 7] = [
    (0, "Getting there"),
    (20, "Chasing and escaping"),
    (30, "Facing"),
    (40, "Paths and places"),
    (55, "Crowds"),
    (70, "Combining and planning"),
    (100, "More"),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Lab)));
}

fn show_page(mut layout: ResMut<Layout>, collection: Res<Collection>, scene: Res<Scene>, mut actions: ResMut<Actions>) {
    let lessons = collection.listings.iter().filter_map(|listing| match listing.shelf {
        Some(Shelf::Lab(place)) => Some((place, listing)),
        _ => None,
    });
    layout.page("lab", |ui| {
        widgets::note(ui, "Each scene shows one idea, with its forces drawn and its numbers on sliders.");
        actions.extend(shelf::show(ui, &HEADINGS, lessons, |ui, _, listing| {
            widgets::entry(ui, &listing.title, listing.shelf == scene.drill.file().shelf)
        }));
    });
}
