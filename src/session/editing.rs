//! The drill being edited. It outlives the editor's screen while it is tried out and reviewed.

use bevy::prelude::*;

use super::action::{Action, Actions};
use super::collection::Collection;
use super::screen::Screen;
use crate::editor::workbench::Workbench;

#[derive(Resource, Deref, DerefMut)]
pub(crate) struct Editing(pub Workbench);

impl Editing {
    /// Says how it went, and returns whether the drill is now saved.
    pub(super) fn save_among(&mut self, collection: &Collection, actions: &mut Actions) -> bool {
        let saved = self.0.save(&collection.own_drills());
        match &saved {
            Ok(path) => actions.tell(format!("Saved to {}", path.display())),
            Err(error) => actions.tell(error),
        }
        saved.is_ok()
    }

    fn set_out_on(&self, screen: Screen) -> [Action; 4] {
        [Action::SetSpeed(1.0), Action::Begin(self.drill().clone()), Action::SkipBrief, Action::Show(screen)]
    }
}

pub(super) fn save_edits(mut editing: If<ResMut<Editing>>, collection: Res<Collection>, mut actions: ResMut<Actions>) {
    editing.save_among(&collection, &mut actions);
}

pub(super) fn try_out(editing: If<Res<Editing>>, mut actions: ResMut<Actions>) {
    actions.extend(editing.set_out_on(Screen::for_playing(editing.drill())));
}

pub(super) fn back_to_editor(editing: If<Res<Editing>>, mut actions: ResMut<Actions>) {
    actions.extend(editing.set_out_on(Screen::Editor));
}
