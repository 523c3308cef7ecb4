//! Setting up a match.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Ui;
use touchline_notation::FileError;
use touchline_steering::agent::Team;

use crate::drill::file::{Listing, Shelf};
use crate::drill::{Drill, Library};
use crate::football::Strength;
use crate::session::{Action, Actions, Collection, Menu, Opening};
use crate::ui::{Layout, LayoutSet, instructions, theme, widgets};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Menu::Match), choose_first);
    app.add_systems(EguiPrimaryContextPass, show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Match)));
}

#[derive(Component)]
struct Fixture {
    /// The drill's name.
    chosen: String,
    setup: Result<Setup, FileError>,
}

struct Setup {
    /// With the choices made so far.
    drill: Drill,
    formations: Vec<String>,
}

impl Fixture {
    fn load(chosen: String, library: &Library) -> Self {
        let setup =
            library.load(&chosen).map(|drill| Setup { formations: instructions::suitable_formations(&drill), drill });
        Self { chosen, setup }
    }
}

fn matches(collection: &Collection) -> impl Iterator<Item = &Listing> {
    collection.listings.iter().filter(|listing| matches!(listing.shelf, Some(Shelf::Match(_))))
}

/// After that, the choices stay as they were left.
fn choose_first(mut commands: Commands, collection: Res<Collection>, chosen: Query<&Fixture>) {
    if !chosen.is_empty() {
        return;
    }
    let first = matches(&collection).next().map(|listing| listing.id.clone()).unwrap_or_default();
    commands.spawn(Fixture::load(first, &collection.library));
}

fn show_page(
    mut layout: ResMut<Layout>,
    collection: Res<Collection>,
    mut fixture: Single<&mut Fixture>,
    mut actions: ResMut<Actions>,
) {
    layout.page("match", |ui| {
        widgets::section(ui, "Match");
        let mut chosen = fixture.chosen.clone();
        if widgets::choice(ui, &mut chosen, matches(&collection).map(|listing| (listing.id.clone(), &listing.title))) {
            **fixture = Fixture::load(chosen, &collection.library);
        }
        match &mut fixture.setup {
            Ok(setup) => actions.extend(set_up(ui, setup)),
            Err(error) => _ = ui.colored_label(theme::BAD, error.to_string()),
        }
    });
}

fn set_up(ui: &mut Ui, Setup { drill, formations }: &mut Setup) -> Option<Action> {
    let mut file = drill.file().clone();
    for squad in &mut file.squads {
        widgets::section(ui, if squad.team == Team::A { "Your team" } else { "The opponent" });
        widgets::choice(ui, &mut squad.formation, formations.iter().map(|name| (name.clone(), name)));
        if squad.team == Team::A {
            instructions::sliders(ui, &mut squad.instructions);
        } else {
            widgets::choice(
                ui,
                &mut squad.strength,
                [Strength::Amateur, Strength::Club, Strength::Elite]
                    .map(|strength| (strength, format!("{strength:?}"))),
            );
        }
    }
    if let Some(rules) = &mut file.rules {
        widgets::section(ui, "Each half");
        widgets::choice(
            ui,
            &mut rules.half_time,
            [1, 2, 5, 10, 45].map(|minutes| (minutes as f32 * 60.0, format!("{minutes} min"))),
        );
        ui.checkbox(&mut rules.offside, "Offside");
    }
    ui.add_space(8.0);
    let kick_off = widgets::primary(ui, "Kick off").clicked();
    if kick_off {
        file.seed = std::time::SystemTime::UNIX_EPOCH.elapsed().map_or(1, |since| since.as_secs() % 1_000_000);
    }
    if file != *drill.file() {
        *drill = drill.edited(|old| *old = file).unwrap_or(drill.clone());
    }
    kick_off.then(|| Action::Open(Opening::Play(drill.detached())))
}
