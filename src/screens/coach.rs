//! The coach's own drills and replays.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::drill::file::{Listing, Source};
use crate::files;
use crate::session::{Action, Actions, Collection, Menu, Opening};
use crate::ui::{Layout, LayoutSet, widgets};

const RESCAN: Duration = Duration::from_secs(2);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Menu::Coach), list_files);
    app.add_systems(Update, list_again.run_if(in_state(Menu::Coach)));
    app.add_systems(EguiPrimaryContextPass, show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Coach)));
}

#[derive(Component)]
struct OwnFiles {
    drills: Vec<Listing>,
    replays: Vec<PathBuf>,
    listed_at: Instant,
}

impl OwnFiles {
    fn list(collection: &Collection) -> Self {
        let listing = |path: PathBuf| Listing::of(Source::read(&path).ok(), path.display().to_string());
        Self {
            drills: files::list(&collection.own_drills(), "ron").into_iter().map(listing).collect(),
            replays: files::list(&collection.data_folder.join("replays"), "replay"),
            listed_at: Instant::now(),
        }
    }
}

fn list_files(mut commands: Commands, collection: Res<Collection>) {
    commands.spawn((OwnFiles::list(&collection), DespawnOnExit(Menu::Coach)));
}

fn list_again(collection: Res<Collection>, mut own: Single<&mut OwnFiles>) {
    if own.listed_at.elapsed() > RESCAN {
        **own = OwnFiles::list(&collection);
    }
}

fn show_page(
    mut layout: ResMut<Layout>,
    collection: Res<Collection>,
    own: Single<&OwnFiles>,
    mut actions: ResMut<Actions>,
) {
    layout.page("coach", |ui| {
        widgets::note(ui, "Sketch a move, watch real legs run it, and send it to the team.");
        if widgets::primary(ui, "New drill").clicked() {
            actions.push(Action::Open(Opening::Edit(None)));
        }
        widgets::section(ui, "Your drills");
        for listing in &own.drills {
            ui.horizontal(|ui| {
                if ui.button("Edit").clicked() {
                    actions.push(Action::Edit(listing.id.as_str().into()));
                }
                if widgets::entry(ui, &listing.title, false).on_hover_text(&listing.id).clicked() {
                    actions.push(Action::Play(listing.id.as_str().into()));
                }
            });
        }
        widgets::section(ui, "Your replays");
        for path in &own.replays {
            if widgets::entry(ui, &files::stem(path), false).clicked() {
                actions.push(Action::OpenFile(path.clone()));
            }
        }
        let folder = collection.data_folder.display();
        widgets::note(
            ui,
            format!("Kept in {folder}. Drop a drill, a replay or tracking data on the window to open it."),
        );
    });
}
