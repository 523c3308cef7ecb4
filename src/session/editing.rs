//! The drill being edited. It outlives the editor's screen while it is tried out and reviewed.

use std::path::PathBuf;

use bevy::prelude::*;
use touchline_notation::FileError;

use super::action::{Action, Actions};
use super::collection::Collection;
use super::screen::Screen;
use crate::editor::workbench::Workbench;
use crate::files;

#[derive(Resource, Deref, DerefMut)]
pub(crate) struct Editing(pub Workbench);

impl Editing {
    /// Says how it went, and returns whether the drill is now saved.
    pub(super) fn save_among(&mut self, collection: &Collection, actions: &mut Actions) -> bool {
        tell_of(self.0.save(&collection.own_drills()), actions)
    }

    fn set_out_on(&self, screen: Screen) -> [Action; 4] {
        [Action::SetSpeed(1.0), Action::Begin(self.drill().clone()), Action::SkipBrief, Action::Show(screen)]
    }
}

pub(super) fn save_edits(mut editing: If<ResMut<Editing>>, collection: Res<Collection>, mut actions: ResMut<Actions>) {
    editing.save_among(&collection, &mut actions);
}

/// A name with no `.ron` is given one, unless that would replace a file that nobody was asked about.
pub(super) fn save_edits_as(In(path): In<PathBuf>, mut editing: If<ResMut<Editing>>, mut actions: ResMut<Actions>) {
    let whole = if files::has_extension(&path, "ron") { path.clone() } else { path.with_added_extension("ron") };
    if path.is_dir() || (whole != path && whole.exists()) {
        let taken = if path.is_dir() { path } else { whole };
        return actions.tell(format!("Not saved: {} is there already; choose another name.", taken.display()));
    }
    tell_of(editing.save_as(whole), &mut actions);
}

fn tell_of(saved: Result<PathBuf, FileError>, actions: &mut Actions) -> bool {
    match &saved {
        Ok(path) => actions.tell(format!("Saved to {}", path.display())),
        Err(error) => actions.tell(error),
    }
    saved.is_ok()
}

pub(super) fn try_out(editing: If<Res<Editing>>, mut actions: ResMut<Actions>) {
    actions.extend(editing.set_out_on(Screen::for_playing(editing.drill())));
}

pub(super) fn back_to_editor(editing: If<Res<Editing>>, mut actions: ResMut<Actions>) {
    actions.extend(editing.set_out_on(Screen::Editor));
}
