//! How the coach has the editor set, and making changes to the drill.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui;
use touchline_notation::FileError;
use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use super::tools::{Sheet, Tool};
use crate::drill::{Drill, Simulation};
use crate::editor::clipping::Clipping;
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::editor::rehearsal::Rehearsal;
use crate::editor::shift::Shift;
use crate::editor::workbench::Workbench;
use crate::session::{Action, Actions, Editing};
use crate::view::{Picture, View};

/// With the pointer off the pitch, a copy lands this far from its original.
const PASTE_OFFSET: Vec2 = Vec2::new(3.0, -3.0);

/// It stays as it is while the drill is tried out.
#[derive(Resource, Default)]
pub(super) struct Desk {
    pub tool: Tool,
    pub snap: bool,
    pub selected: Vec<Item>,
    pub held: Option<Held>,
    /// None while it is out of date.
    pub rehearsal: Option<Rehearsal>,
    /// The moment of the rehearsal that is shown in place of the start.
    pub time: Seconds,
    pub is_playing: bool,
    /// It is kept from one drill to the next.
    pub clipping: Option<Clipping>,
    /// Whether the selected note has just been placed, and is waiting to be typed in.
    pub has_new_note: bool,
    /// The widget last used, so that typing a name or dragging a slider is one step to undo.
    pub last_widget: Option<egui::Id>,
}

/// What the selection is being dragged by.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub item: Item,
    /// Whether the drag has changed the drill yet.
    pub moved: bool,
}

impl Desk {
    pub fn sheet<'a>(&self, drill: &'a Drill, picture: &'a Picture, view: &View) -> Sheet<'a> {
        let held = self.held.map(|held| held.item);
        Sheet { drill, picture, scale: view.scale(), tool: self.tool, snap: self.snap, held }
    }

    /// What is selected, if that is one thing.
    pub fn only(&self) -> Option<Item> {
        if let [only] = self.selected[..] { Some(only) } else { None }
    }

    pub fn rewind(&mut self) {
        (self.time, self.is_playing) = (0.0, false);
    }
}

pub(super) fn clear_desk_for_new_drill(editing: Res<Editing>, mut desk: ResMut<Desk>) {
    desk.rewind();
    if editing.is_added() {
        let tool = if editing.drill().0.players.is_empty() { Tool::Player(Team::A) } else { Tool::Select };
        *desk = Desk { tool, snap: true, clipping: desk.clipping.take(), ..default() };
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
    pub fn commit(&mut self, edited: Result<Drill, FileError>, merge: bool) -> bool {
        match &edited {
            Ok(drill) => {
                self.editing.commit(drill.clone(), merge);
                self.show_drill();
            }
            Err(error) if error.field.is_empty() => self.actions.tell(format!("Not changed: {}.", error.message)),
            Err(error) => self.actions.tell(format!("Not changed: {}: {}.", error.field, error.message)),
        }
        edited.is_ok()
    }

    /// Returns whether it could be made.
    pub fn apply(&mut self, edit: &Edit) -> bool {
        self.desk.last_widget = None;
        self.commit(self.editing.drill().after(edit), false)
    }

    /// Makes `edit`, and selects what it adds.
    pub fn add(&mut self, edit: &Edit) {
        let before = self.editing.drill().clone();
        if self.apply(edit) {
            let is_new = |item: &Item| !matches!(item, Item::Cue(_)) && before.items().all(|old| old != *item);
            let drill = self.editing.drill();
            self.desk.selected = drill.with_their_steps(&drill.items().filter(is_new).collect::<Vec<_>>());
        }
    }

    /// Takes `item` to `to`, and the rest of the selection along with it. However long the drag, it is one step to undo.
    pub fn drag(&mut self, item: Item, to: Vec2) {
        let (before, moved) = (self.editing.drill().clone(), self.desk.held.is_some_and(|held| held.moved));
        let Some(from) = before.place_of(item).filter(|&from| from != to) else { return };
        let edit = match self.desk.only() {
            Some(Item::Ball) => Edit::PlaceBall(to),
            _ => Edit::Shift(self.desk.selected.clone(), Shift::by(to - from)),
        };
        self.commit(before.after(&edit), moved);
        self.desk.held = Some(Held { item, moved: moved || self.editing.drill().0.source != before.0.source });
    }

    pub fn delete_selected(&mut self) {
        let selected = std::mem::take(&mut self.desk.selected);
        if !selected.is_empty() {
            self.apply(&Edit::Delete(selected));
        }
    }

    pub fn select_all(&mut self) {
        (self.desk.selected, self.desk.tool) = (self.editing.drill().items().collect(), Tool::Select);
    }

    /// Returns whether there was anything to copy.
    pub fn copy(&mut self) -> bool {
        let copied =
            Clipping::of(self.editing.drill(), &self.desk.selected).map(|clipping| self.desk.clipping = Some(clipping));
        if copied.is_none() {
            self.actions.tell("Select the players or things to copy first.");
        }
        copied.is_some()
    }

    /// At the pointer, if it is over the pitch.
    pub fn paste(&mut self, pointer: Option<Vec2>) {
        let Some(clipping) = self.desk.clipping.clone() else { return };
        let by = pointer.map_or(PASTE_OFFSET, |at| ((at - clipping.centre) * 2.0).round() / 2.0);
        self.desk.tool = Tool::Select;
        self.add(&Edit::Paste(Box::new(clipping), Shift::by(by)));
    }

    /// The selected players' runs and passes go with them. With nothing selected, the whole drill does.
    pub fn mirror(&mut self, shift: Shift) {
        let edit = match self.desk.selected.as_slice() {
            [] => Edit::MirrorAll(shift),
            selected => Edit::Shift(self.editing.drill().with_their_steps(selected), shift),
        };
        self.apply(&edit);
    }

    pub fn copy_to_other_wing(&mut self) {
        if let Some(clipping) = Clipping::of(self.editing.drill(), &self.desk.selected) {
            self.add(&Edit::Paste(Box::new(clipping), Shift::OTHER_WING));
        }
    }

    pub fn reorder(&mut self, from: usize, to: usize) {
        if self.apply(&Edit::Reorder { from, to }) {
            self.desk.selected = vec![Item::Cue(to)];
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
        self.desk.rewind();
        self.desk.selected.retain(|selected| drill.items().any(|item| item == *selected));
        self.actions.push(Action::Begin(drill));
    }
}
