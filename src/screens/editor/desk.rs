//! How the coach has the editor set, and making changes to the drill.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui;
use touchline_notation::FileError;
use touchline_steering::agent::Team;

use super::tools::{Sheet, Tool};
use crate::drill::{Drill, Simulation};
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::editor::rehearsal::Rehearsal;
use crate::editor::workbench::Workbench;
use crate::session::{Action, Actions, Editing};
use crate::view::{Picture, View};

/// It stays as it is while the drill is tried out.
#[derive(Resource, Default)]
pub(super) struct Desk {
    pub tool: Tool,
    pub snap: bool,
    pub selected: Option<Item>,
    pub held: Option<Held>,
    /// None while it is out of date.
    pub rehearsal: Option<Rehearsal>,
    /// The widget last used, so that typing a name or dragging a slider is one step to undo.
    pub last_widget: Option<egui::Id>,
}

/// What is being dragged.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub item: Item,
    /// Whether the drag has changed the drill yet.
    pub moved: bool,
}

impl Desk {
    pub fn sheet<'a>(&self, drill: &'a Drill, picture: &'a Picture, view: &View) -> Sheet<'a> {
        Sheet {
            drill,
            picture,
            scale: view.scale(),
            tool: self.tool,
            snap: self.snap,
            held: self.held.map(|held| held.item),
        }
    }
}

pub(super) fn clear_desk_for_new_drill(editing: Res<Editing>, mut desk: ResMut<Desk>) {
    if editing.is_added() {
        let tool = if editing.drill().0.players.is_empty() { Tool::Player(Team::A) } else { Tool::Select };
        *desk = Desk { tool, snap: true, ..default() };
    }
}

/// Not in the middle of a drag, which it would make stutter.
pub(super) fn rehearse(editing: Res<Editing>, mut desk: ResMut<Desk>) {
    if desk.rehearsal.is_none() && desk.held.is_none_or(|held| !held.moved) {
        desk.rehearsal = Some(Rehearsal::of(&mut Simulation::new(editing.drill())));
    }
}

#[derive(SystemParam)]
pub(super) struct Editor<'w> {
    pub editing: ResMut<'w, Editing>,
    pub desk: ResMut<'w, Desk>,
    pub actions: ResMut<'w, Actions>,
}

impl Editor<'_> {
    /// Takes an edited drill as the next state, or says why it cannot be. With `merge` it is no step of its own.
    pub fn commit(&mut self, edited: Result<Drill, FileError>, merge: bool) {
        match edited {
            Ok(drill) => {
                self.editing.commit(drill, merge);
                self.show_drill();
            }
            Err(error) if error.field.is_empty() => self.actions.tell(format!("Not changed: {}.", error.message)),
            Err(error) => self.actions.tell(format!("Not changed: {}: {}.", error.field, error.message)),
        }
    }

    pub fn apply(&mut self, edit: &Edit) {
        self.desk.last_widget = None;
        self.commit(self.editing.drill().after(edit), false);
    }

    /// However long the drag, it is one step to undo.
    pub fn drag(&mut self, item: Item, to: Vec2) {
        let (before, moved) = (self.editing.drill().clone(), self.desk.held.is_some_and(|held| held.moved));
        if before.place_of(item) != Some(to) {
            self.commit(before.after(&Edit::Move(item, to)), moved);
            self.desk.held = Some(Held { item, moved: moved || self.editing.drill().0.source != before.0.source });
        }
    }

    pub fn delete_selected(&mut self) {
        if let Some(item) = self.desk.selected.take() {
            self.apply(&Edit::Delete(item));
        }
    }

    pub fn undo(&mut self) {
        self.travel(Workbench::undo);
    }

    pub fn redo(&mut self) {
        self.travel(Workbench::redo);
    }

    fn travel(&mut self, step: fn(&mut Workbench) -> bool) {
        (self.desk.last_widget, self.desk.held) = (None, None);
        if step(&mut self.editing) {
            self.show_drill();
        }
    }

    fn show_drill(&mut self) {
        let drill = self.editing.drill().clone();
        self.desk.rehearsal = None;
        self.desk.selected.take_if(|selected| drill.items().all(|item| item != *selected));
        self.actions.push(Action::Begin(drill));
    }
}
