//! Clicks and keys in the editor, as changes to the drill.

use bevy::prelude::*;

use super::desk::{Editor, Held};
use super::tools::{Gesture, Tool};
use crate::session::{Action, Screen};
use crate::ui::{KeyPress, Modifiers, Press};
use crate::view::{Picture, View};

pub(super) fn listen(mut commands: Commands) {
    commands.spawn((Observer::new(answer_press), DespawnOnExit(Screen::Editor)));
    commands.spawn((Observer::new(answer_key), DespawnOnExit(Screen::Editor)));
}

fn answer_press(press: On<Press>, picture: Res<Picture>, view: Res<View>, mut editor: Editor) {
    let Some(gesture) = editor.desk.sheet(editor.editing.drill(), &picture, &view).gesture(&press) else { return };
    match gesture {
        Gesture::Pick(item) => {
            let desk = &mut *editor.desk;
            (desk.selected, desk.last_widget) = (item, None);
            desk.held = item.map(|item| Held { item, moved: false });
        }
        Gesture::Drag(item, to) => editor.drag(item, to),
        Gesture::Erase(item) => {
            editor.desk.selected = item;
            editor.delete_selected();
        }
        Gesture::Release(edit) => {
            editor.desk.held = None;
            match edit {
                Some(edit) => editor.apply(&edit),
                None if editor.desk.tool == Tool::Run => {
                    editor.actions.tell("Drag from a player, or from the end of his last run.")
                }
                None => {}
            }
        }
    }
}

fn answer_key(key: On<KeyPress>, mut editor: Editor) {
    let Modifiers { shift, control } = key.modifiers;
    match key.name.as_str() {
        "z" if control && !shift => editor.undo(),
        "z" | "y" if control => editor.redo(),
        _ if key.repeat => {}
        "s" if control => editor.actions.push(Action::SaveEdits),
        "Delete" | "Backspace" => editor.delete_selected(),
        "Space" => editor.actions.push(Action::TryOut),
        _ => {}
    }
}
