//! The drills that there are, the results won on them, and finding one to open.

use std::path::PathBuf;

use bevy::prelude::*;
use touchline_notation::FileError;

use super::action::{Action, Actions, Opening};
use crate::drill::file::Listing;
use crate::drill::play::Scene;
use crate::drill::{Drill, Library};
use crate::files;
use crate::record::progress::Progress;
use crate::tracking::Import;

#[derive(Resource)]
pub(crate) struct Collection {
    pub library: Library,
    pub data_folder: PathBuf,
    pub listings: Vec<Listing>,
    pub progress: Progress,
}

impl Collection {
    pub fn new(library: Library, data_folder: PathBuf) -> Self {
        let (listings, progress) = (library.listings(), Progress::open(&data_folder));
        Self { library, data_folder, listings, progress }
    }

    /// Where the coach's own drills are kept.
    pub fn own_drills(&self) -> PathBuf {
        self.data_folder.join("drills")
    }

    /// Where unsaved drawings are kept against a crash.
    pub fn drafts(&self) -> PathBuf {
        self.data_folder.join("drafts")
    }

    /// The drill that comes `step` places from `drill` on its shelf.
    pub fn neighbour(&self, drill: &Drill, step: isize) -> Option<String> {
        let shelf = drill.file().shelf?;
        let place = self.listings.iter().position(|listing| listing.shelf == Some(shelf))?;
        let next = self.listings.get(place.checked_add_signed(step)?)?;
        (std::mem::discriminant(&next.shelf?) == std::mem::discriminant(&shelf)).then(|| next.id.clone())
    }

    pub(super) fn rescan(&mut self) {
        self.listings = self.library.listings();
        self.progress.refresh();
    }
}

pub(super) fn play(In(drill): In<PathBuf>, collection: Res<Collection>, mut actions: ResMut<Actions>) {
    actions.push(open_or_tell(collection.library.load(drill).map(Opening::Play)));
}

pub(super) fn edit(In(drill): In<PathBuf>, collection: Res<Collection>, mut actions: ResMut<Actions>) {
    actions.push(open_or_tell(collection.library.load(drill).map(|drill| Opening::Edit(Some(drill)))));
}

pub(super) fn open_file(In(path): In<PathBuf>, mut actions: ResMut<Actions>) {
    if files::has_extension(&path, "ron") {
        actions.push(Action::Play(path));
    } else {
        actions.push(Action::Import(Import::of(path)));
    }
}

pub(super) fn play_neighbour(
    In(step): In<isize>,
    scene: Res<Scene>,
    collection: Res<Collection>,
    mut actions: ResMut<Actions>,
) {
    actions.extend(collection.neighbour(&scene.drill, step).map(|drill| Action::Play(drill.into())));
}

fn open_or_tell(read: Result<Opening, FileError>) -> Action {
    read.map_or_else(|error| Action::Tell(error.to_string()), Action::Open)
}
