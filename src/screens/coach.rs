//! The coach's own drills and replays, and a training plan made of some of them.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use crate::drill::file::{Listing, Source};
use crate::editor::draft::Draft;
use crate::files;
use crate::session::{Action, Actions, Collection, Export, Menu, Opening, Purpose};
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
    /// Unsaved drawings that a crash left behind.
    drafts: Vec<Listing>,
    listed_at: Instant,
}

/// The training plan being put together.
#[derive(Default)]
struct Plan {
    title: String,
    /// The drills' paths, in the order that they were ticked.
    drills: Vec<String>,
}

impl OwnFiles {
    fn list(collection: &Collection) -> Self {
        let listing = |path: PathBuf| Listing::of(Source::read(&path).ok(), path.display().to_string());
        Self {
            drills: files::list(&collection.own_drills(), "ron").into_iter().map(listing).collect(),
            replays: files::list(&collection.data_folder.join("replays"), "replay"),
            drafts: Draft::left_behind(&collection.drafts()).into_iter().map(listing).collect(),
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
    mut plan: Local<Plan>,
    mut actions: ResMut<Actions>,
) {
    layout.page("coach", |ui| {
        widgets::note(ui, "Sketch a move, watch real legs run it, and send it to the team.");
        ui.horizontal(|ui| {
            if widgets::primary(ui, "New drill").clicked() {
                actions.push(Action::Open(Opening::Edit(None)));
            }
            if ui.button("Open…").on_hover_text("A drill, a replay or tracking data").clicked() {
                actions.push(Action::Browse(Purpose::Open));
            }
        });
        for (index, draft) in own.drafts.iter().enumerate() {
            (index == 0).then(|| widgets::section(ui, "Left unsaved"));
            if widgets::entry(ui, &format!("Recover “{}”", draft.title), false).clicked() {
                actions.push(Action::Recover(draft.id.as_str().into()));
            }
        }
        widgets::section(ui, "Your drills");
        plan.drills.retain(|id| own.drills.iter().any(|listing| listing.id == *id));
        own.drills.iter().for_each(|listing| show_drill(ui, listing, &mut plan, &mut actions));
        if !own.drills.is_empty() {
            show_plan(ui, &mut plan, &collection, &mut actions);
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

fn show_drill(ui: &mut Ui, listing: &Listing, plan: &mut Plan, actions: &mut Actions) {
    ui.horizontal(|ui| {
        let place = plan.drills.iter().position(|id| *id == listing.id);
        let mark = place.map_or("+".to_owned(), |place| (place + 1).to_string());
        let tick = egui::Button::new(mark).selected(place.is_some()).min_size(egui::vec2(26.0, 0.0));
        match (ui.add(tick).on_hover_text("In the training plan").clicked(), place) {
            (true, Some(place)) => drop(plan.drills.remove(place)),
            (true, None) => plan.drills.push(listing.id.clone()),
            (false, _) => {}
        }
        if ui.button("Edit").clicked() {
            actions.push(Action::Edit(listing.id.as_str().into()));
        }
        if widgets::entry(ui, &listing.title, false).on_hover_text(&listing.id).clicked() {
            actions.push(Action::Play(listing.id.as_str().into()));
        }
    });
}

fn show_plan(ui: &mut Ui, plan: &mut Plan, collection: &Collection, actions: &mut Actions) {
    const UNTITLED: &str = "Training plan";
    widgets::section(ui, UNTITLED);
    if plan.drills.is_empty() {
        return widgets::note(ui, "Press + by each drill, in order, to put it on pages that you can print.");
    }
    ui.add(egui::TextEdit::singleline(&mut plan.title).hint_text("Its title").desired_width(f32::INFINITY));
    if ui.button("Save the plan as PDF").clicked() {
        let title = if plan.title.trim().is_empty() { UNTITLED } else { &plan.title }.to_owned();
        match plan.drills.iter().map(|path| collection.library.load(path)).collect() {
            Ok(drills) => actions.push(Action::Export(Export::Plan { title, drills })),
            Err(error) => actions.tell(error),
        }
    }
}
