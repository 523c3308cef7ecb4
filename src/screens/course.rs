//! The course: every drill with an objective, and the medal won on it.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align2, FontId, Ui, vec2};

use crate::drill::Medal;
use crate::drill::file::{Listing, Shelf};
use crate::drill::play::Scene;
use crate::record::progress::Record;
use crate::session::{Actions, Collection, Menu};
use crate::ui::shelf::{self, Heading};
use crate::ui::{Layout, LayoutSet, medals, theme, widgets};

const HEADINGS: [Heading; 5] = [(0, "Movement"), (20, "Tuning puzzles"), (30, "Ball"), (40, "Team"), (100, "More")];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Menu::Course), read_records);
    app.add_systems(EguiPrimaryContextPass, show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Course)));
}

/// The finest thing done on each drill, in the course's order.
#[derive(Component)]
struct Records(Vec<Option<Record>>);

fn course(collection: &Collection) -> impl Iterator<Item = (u32, &Listing)> {
    collection.listings.iter().filter_map(|listing| match listing.shelf {
        Some(Shelf::Course(place)) => Some((place, listing)),
        _ => None,
    })
}

fn read_records(mut commands: Commands, collection: Res<Collection>) {
    let record = |listing: &Listing| collection.progress.record(&collection.library.load(&listing.id).ok()?);
    let records = course(&collection).map(|(_, listing)| record(listing)).collect();
    commands.spawn((Records(records), DespawnOnExit(Menu::Course)));
}

fn show_page(
    mut layout: ResMut<Layout>,
    collection: Res<Collection>,
    scene: Res<Scene>,
    records: Single<&Records>,
    mut actions: ResMut<Actions>,
) {
    layout.page("course", |ui| {
        ui.horizontal(|ui| {
            for kind in [Medal::Gold, Medal::Silver, Medal::Bronze] {
                medals::medal(ui, Some(kind));
                ui.label(format!(
                    "{}  ",
                    records.0.iter().flatten().filter(|record| record.medal == Some(kind)).count()
                ));
            }
            widgets::note(ui, format!("of {} drills", records.0.len()));
        });
        actions.extend(shelf::show(ui, &HEADINGS, course(&collection), |ui, number, listing| {
            let entry = widgets::entry(
                ui,
                &format!("{}. {}", number + 1, listing.title),
                listing.shelf == scene.drill.file().shelf,
            );
            with_medal(ui, entry, records.0.get(number).and_then(Option::as_ref))
        }));
    });
}

fn with_medal(ui: &Ui, entry: egui::Response, record: Option<&Record>) -> egui::Response {
    let centre = entry.rect.right_center() - vec2(14.0, 0.0);
    medals::paint_medal(ui.painter(), centre, 8.0, record.and_then(|record| record.medal));
    if !record.is_some_and(|record| record.medal.is_some() && record.earlier) {
        return entry;
    }
    ui.painter().text(
        centre - vec2(13.0, 0.0),
        Align2::RIGHT_CENTER,
        "earlier version",
        FontId::proportional(11.0),
        theme::QUIET,
    );
    entry.on_hover_text("The drill has changed since you won this. The medal is yours to keep.")
}
