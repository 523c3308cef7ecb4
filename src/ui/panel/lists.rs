//! The tabs' lists: the course with its medals, a match to set up, the Lab's scenes, and the coach's own files.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::instructions;
use crate::drill::{Drill, Listing, Medal, Shelf, Source};
use crate::files;
use crate::football::Strength;
use crate::record::progress::Record;
use crate::steering::Team;
use crate::ui::session::{self, Request, Session, Tab};
use crate::ui::{input, theme};

const RESCAN: Duration = Duration::from_secs(2);

/// What a list had to read files to know.
#[derive(Resource, Default)]
struct Known {
    records: Option<Vec<Option<Record>>>,
    own: Option<(Instant, Vec<Listing>, Vec<PathBuf>)>,
    /// The match being set up, and the formations that suit it.
    fixture: Option<(Drill, Vec<String>)>,
}

/// Makes the next list look at the files again.
pub(super) fn forget(world: &mut World) {
    world.remove_resource::<Known>();
    let mut session = world.resource_mut::<Session>();
    session.listings = session.library.listings();
    session.progress.refresh();
}

pub(super) fn show(ui: &mut Ui, world: &mut World, tab: Tab) {
    let mut known = world.remove_resource::<Known>().unwrap_or_default();
    match tab {
        Tab::Course => course(ui, world, &mut known),
        Tab::Match => fixture(ui, world, &mut known),
        Tab::Lab => {
            theme::note(ui, "Each scene shows one idea, with its forces drawn and its numbers on sliders.");
            shelf(ui, world, |shelf| if let Shelf::Lab(place) = shelf { Some(place) } else { None }, &LAB_GROUPS, None);
        }
        Tab::Coach | Tab::Pitch => own_files(ui, world, &mut known),
    }
    world.insert_resource(known);
}

/// Where each heading's places begin.
const COURSE_GROUPS: [(u32, &str); 5] =
    [(0, "Movement"), (20, "Tuning puzzles"), (30, "Ball"), (40, "Team"), (100, "More")];
const LAB_GROUPS: [(u32, &str); 7] = [
    (0, "Getting there"),
    (20, "Chasing and escaping"),
    (30, "Facing"),
    (40, "Paths and places"),
    (55, "Crowds"),
    (70, "Combining and planning"),
    (100, "More"),
];

fn shelf(
    ui: &mut Ui,
    world: &mut World,
    place: fn(Shelf) -> Option<u32>,
    groups: &[(u32, &str)],
    records: Option<&[Option<Record>]>,
) {
    let (listings, open, mut heading) =
        (world.resource::<Session>().listings.clone(), session::current(world).file().shelf, "");
    let shelved =
        listings.iter().enumerate().filter_map(|(index, listing)| Some((index, listing, place(listing.shelf?)?)));
    for (number, (index, listing, place)) in shelved.enumerate() {
        let group = groups.iter().rfind(|(first, _)| place >= *first).map_or("", |(_, name)| name);
        if std::mem::replace(&mut heading, group) != group {
            theme::section(ui, group);
        }
        ui.spacing_mut().item_spacing.y = 3.0;
        let title =
            if records.is_some() { format!("{}. {}", number + 1, listing.title) } else { listing.title.clone() };
        let mut response = theme::entry(ui, &title, listing.shelf == open);
        if let Some(record) = records.and_then(|records| records.get(index)) {
            let (centre, medal) = (response.rect.right_center() - egui::vec2(14.0, 0.0), medal_of(record));
            theme::paint_medal(ui.painter(), centre, 8.0, medal);
            if medal.is_some() && record.as_ref().is_some_and(|record| record.earlier) {
                let (beside, font) = (centre - egui::vec2(13.0, 0.0), egui::FontId::proportional(11.0));
                ui.painter().text(beside, egui::Align2::RIGHT_CENTER, "earlier version", font, theme::QUIET);
                response =
                    response.on_hover_text("The drill has changed since you won this. The medal is yours to keep.");
            }
        }
        if response.clicked() {
            session::play(world, &listing.id);
        }
    }
}

fn medal_of(record: &Option<Record>) -> Option<Medal> {
    record.as_ref()?.medal
}

fn course(ui: &mut Ui, world: &mut World, known: &mut Known) {
    let session = world.resource::<Session>();
    let in_course = |listing: &&Listing| matches!(listing.shelf, Some(Shelf::Course(_)));
    let record = |listing: &Listing| {
        Some(listing)
            .filter(in_course)
            .and_then(|listing| session.progress.record(&session.library.load(&listing.id).ok()?))
    };
    let records = known.records.get_or_insert_with(|| session.listings.iter().map(record).collect());
    ui.horizontal(|ui| {
        for kind in [Medal::Gold, Medal::Silver, Medal::Bronze] {
            theme::medal(ui, Some(kind));
            ui.label(format!("{}  ", records.iter().filter(|record| medal_of(record) == Some(kind)).count()));
        }
        theme::note(ui, format!("of {} drills", session.listings.iter().filter(in_course).count()));
    });
    shelf(
        ui,
        world,
        |shelf| if let Shelf::Course(place) = shelf { Some(place) } else { None },
        &COURSE_GROUPS,
        Some(records),
    );
}

fn fixture(ui: &mut Ui, world: &mut World, known: &mut Known) {
    let session = world.resource::<Session>();
    let matches: Vec<&Listing> =
        session.listings.iter().filter(|listing| matches!(listing.shelf, Some(Shelf::Match(_)))).collect();
    let mut chosen = known
        .fixture
        .as_ref()
        .map(|(drill, _)| drill.0.source.stem())
        .or(matches.first().map(|listing| listing.id.clone()))
        .unwrap_or_default();
    theme::section(ui, "Match");
    if theme::choice(ui, &mut chosen, matches.iter().map(|listing| (listing.id.clone(), &listing.title)))
        || known.fixture.is_none()
    {
        let drill = match session.library.load(&chosen) {
            Ok(drill) => drill,
            Err(error) => return drop(ui.colored_label(theme::BAD, error.to_string())),
        };
        known.fixture = Some((drill.clone(), instructions::suitable_formations(&drill)));
    }
    let Some((drill, formations)) = &mut known.fixture else { return };
    let mut file = drill.file().clone();
    for squad in &mut file.squads {
        theme::section(ui, if squad.team == Team::A { "Your team" } else { "The opponent" });
        theme::choice(ui, &mut squad.formation, formations.iter().map(|name| (name.clone(), name)));
        if squad.team == Team::A {
            instructions::sliders(ui, &mut squad.instructions);
        } else {
            theme::choice(
                ui,
                &mut squad.strength,
                [Strength::Amateur, Strength::Club, Strength::Elite]
                    .map(|strength| (strength, format!("{strength:?}"))),
            );
        }
    }
    if let Some(rules) = &mut file.rules {
        theme::section(ui, "Each half");
        theme::choice(
            ui,
            &mut rules.half_time,
            [1, 2, 5, 10, 45].map(|minutes| (minutes as f32 * 60.0, format!("{minutes} min"))),
        );
        ui.checkbox(&mut rules.offside, "Offside");
    }
    ui.add_space(8.0);
    let kick_off = theme::primary(ui, "Kick off").clicked();
    if kick_off {
        file.seed = std::time::SystemTime::UNIX_EPOCH.elapsed().map_or(1, |since| since.as_secs() % 1_000_000);
    }
    if file != *drill.file() {
        *drill = drill.edited(|old| *old = file).unwrap_or(drill.clone());
    }
    if kick_off {
        session::request(world, Request::Play(drill.detached()));
    }
}

fn own_files(ui: &mut Ui, world: &mut World, known: &mut Known) {
    let folder = world.resource::<Session>().data_folder.clone();
    known.own.take_if(|(scanned, ..)| scanned.elapsed() > RESCAN);
    let (_, drills, replays) = known.own.get_or_insert_with(|| {
        let drills = files::list(&folder.join("drills"), "ron")
            .into_iter()
            .map(|path| Listing::of(Source::read(&path).ok(), path.display().to_string()));
        (Instant::now(), drills.collect(), files::list(&folder.join("replays"), "replay"))
    });
    theme::note(ui, "Sketch a move, watch real legs run it, and send it to the team.");
    if theme::primary(ui, "New drill").clicked() {
        session::request(world, Request::Edit(None));
    }
    theme::section(ui, "Your drills");
    for listing in drills {
        ui.horizontal(|ui| {
            if ui.button("Edit").clicked() {
                match world.resource::<Session>().library.load(&listing.id) {
                    Ok(drill) => session::request(world, Request::Edit(Some(drill))),
                    Err(error) => session::tell(world, error.to_string()),
                }
            }
            if theme::entry(ui, &listing.title, false).on_hover_text(&listing.id).clicked() {
                session::play(world, &listing.id);
            }
        });
    }
    theme::section(ui, "Your replays");
    for path in replays {
        if theme::entry(ui, &files::stem(path), false).clicked() {
            input::open_file(world, path);
        }
    }
    theme::note(
        ui,
        format!("Kept in {}. Drop a drill, a replay or tracking data on the window to open it.", folder.display()),
    );
}
