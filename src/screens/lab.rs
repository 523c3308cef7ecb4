//! The Lab: a lesson for each idea of steering and game AI.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::drill::file::Shelf;
use crate::drill::play::Scene;
use crate::session::{Actions, Collection, Menu};
use crate::ui::shelf::{self, Heading};
use crate::ui::{Layout, LayoutSet, widgets};

/// Each needs only those before it.
const HEADINGS: [Heading; 11] = [
    (0, "Getting there"),
    (20, "Chasing, escaping and combining"),
    (30, "Places and flight"),
    (45, "Facing"),
    (55, "Crowds"),
    (70, "Planning"),
    (80, "Seeing and hearing"),
    (84, "Deciding"),
    (90, "Working together"),
    (94, "Learning"),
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
        widgets::note(
            ui,
            "Each lesson shows one idea and builds on those before: how to move, then how to see, decide and learn.",
        );
        actions.extend(shelf::show(ui, &HEADINGS, lessons, |ui, earlier, listing| {
            widgets::entry(
                ui,
                &format!("{}. {}", earlier + 1, listing.title),
                listing.shelf == scene.drill.file().shelf,
            )
        }));
    });
}
