//! Clicks and keys in the editor, as changes to the drill.

use bevy::prelude::*;

use super::desk::{Editor, Held};
use super::tools::{Gesture, Tool};
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::editor::shift::Shift;
use crate::session::{Action, Purpose, Screen};
use crate::ui::{KeyPress, Modifiers, Pointer, Press};
use crate::view::{Picture, View};

pub(super) fn listen(mut commands: Commands) {
    commands.spawn((Observer::new(answer_press), DespawnOnExit(Screen::Editor)));
    commands.spawn((Observer::new(answer_key), DespawnOnExit(Screen::Editor)));
}

fn answer_press(press: On<Press>, picture: Res<Picture>, view: Res<View>, mut editor: Editor) {
    editor.desk.rewind();
    let Some(gesture) = editor.desk.sheet(editor.editing.drill(), &picture, &view).gesture(&press) else { return };
    match gesture {
        Gesture::Pick(item) => pick(item, press.modifiers.shift, &mut editor),
        Gesture::Drag(item, to) => editor.drag(item, to),
        Gesture::Enclose(area) => {
            let mut inside = editor.editing.drill().items_in(area);
            inside.retain(|item| !editor.desk.selected.contains(item));
            editor.desk.selected.extend(inside);
        }
        Gesture::Erase(item) => {
            if item.is_none_or(|item| !editor.desk.selected.contains(&item)) {
                editor.desk.selected = Vec::from_iter(item);
            }
            editor.delete_selected();
        }
        Gesture::Release(edit) => release(edit, &press, &mut editor),
    }
}

/// Taking hold of one of several selected things keeps them all, to be dragged together.
fn pick(item: Option<Item>, is_adding: bool, editor: &mut Editor) {
    let desk = &mut *editor.desk;
    match (item, item.is_some_and(|item| desk.selected.contains(&item))) {
        (Some(item), true) if is_adding => desk.selected.retain(|other| *other != item),
        (_, true) => {}
        _ if is_adding => desk.selected.extend(item),
        _ => desk.selected = Vec::from_iter(item),
    }
    desk.held = item.filter(|item| desk.selected.contains(item)).map(|item| Held { item, moved: false });
    desk.last_widget = None;
}

fn release(edit: Option<Edit>, press: &Press, editor: &mut Editor) {
    let clicked = editor.desk.held.take().filter(|_| !press.dragged && !press.modifiers.shift);
    clicked.into_iter().for_each(|held| editor.desk.selected = vec![held.item]);
    match (edit, editor.desk.tool) {
        (Some(edit), Tool::Note) => {
            editor.add(&edit);
            (editor.desk.has_new_note, editor.desk.tool) = (true, Tool::Select);
        }
        (Some(edit), _) => {
            editor.desk.selected.clear();
            editor.apply(&edit);
        }
        (None, Tool::Run) => editor.actions.tell("Drag from a player, or from the end of his last run."),
        (None, _) => {}
    }
}

fn answer_key(key: On<KeyPress>, pointer: Res<Pointer>, mut editor: Editor) {
    let Modifiers { shift, control } = key.modifiers;
    match key.name.as_str() {
        "z" if control && !shift => editor.undo(),
        "z" | "y" if control => editor.redo(),
        _ if key.repeat => {}
        "s" if control && shift => editor.actions.push(Action::Browse(Purpose::SaveAs)),
        "s" if control => editor.actions.push(Action::SaveEdits),
        "o" if control => editor.actions.push(Action::Browse(Purpose::Edit)),
        "a" if control => editor.select_all(),
        "c" if control => _ = editor.copy(),
        "x" if control && editor.copy() => editor.delete_selected(),
        "v" if control => editor.paste(pointer.hover),
        "m" => editor.mirror(if shift { Shift::OTHER_END } else { Shift::OTHER_WING }),
        "Delete" | "Backspace" => editor.delete_selected(),
        "Escape" => (editor.desk.selected, editor.desk.tool) = (Vec::new(), Tool::Select),
        "Space" => editor.actions.push(Action::TryOut),
        _ => {}
    }
}
