//! The top of the editor's page: files, tools, and what can be done to the selection.

use bevy_egui::egui::{self, Ui};
use touchline_steering::agent::Team;

use super::desk::Editor;
use super::tools::Tool;
use crate::drill::Library;
use crate::drill::file::Framing;
use crate::editor::edit::Edit;
use crate::editor::shift::Shift;
use crate::export::PictureFormat;
use crate::session::{Action, Export, Purpose};
use crate::ui::widgets;

const TOOLS: [(Tool, &str, &str); 15] = [
    (Tool::Select, "Select", "Click or drag a thing, or drag a box round several."),
    (Tool::Player(Team::A), "Player", "Click to place one of yours."),
    (Tool::Player(Team::B), "Rival", "Click to place an opponent."),
    (Tool::Ball, "Ball", "Click a player to give him the ball, or the grass."),
    (Tool::Run, "Run", "Drag from a player, or from the end of his last run."),
    (Tool::Pass, "Pass", "Click a team-mate, a spot or a goal. Shift lofts."),
    (Tool::Cone, "Cone", "Click to place a cone."),
    (Tool::Mannequin, "Mannequin", "Click to stand one up."),
    (Tool::SmallGoal, "Small goal", "Click, or drag the way that the ball should go in."),
    (Tool::Wall, "Wall", "Drag along the wall."),
    (Tool::SpareBall, "Spare ball", "Click to put down a ball that is only for show."),
    (Tool::Hurdle, "Hurdle", "Drag along the bar. Players with Jump clear it."),
    (Tool::Note, "Note", "Click where it should go, then type."),
    (Tool::Gate, "Gate", "Drag from post to post. It becomes the next task."),
    (Tool::Zone, "Zone", "Drag from the middle out. It becomes the next task."),
];

/// Returns what should be done once this frame's changes are in the drill.
pub(super) fn files(ui: &mut Ui, editor: &mut Editor) -> Option<Action> {
    let mut asked = None;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        if widgets::primary(ui, "▶ Try it").clicked() {
            asked = Some(Action::TryOut);
        }
        if ui.button(if editor.editing.is_unsaved() { "Save •" } else { "Save" }).clicked() {
            asked = Some(Action::SaveEdits);
        }
        if ui.button("Undo").clicked() {
            editor.undo();
        }
        if ui.button("Redo").clicked() {
            editor.redo();
        }
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (label, purpose) in [("Open…", Purpose::Edit), ("Save as…", Purpose::SaveAs)] {
            asked = ui.button(label).clicked().then_some(Action::Browse(purpose)).or(asked.take());
        }
        ui.menu_button("Export", |ui| asked = exports(ui, editor).map(Action::Export).or(asked.take()));
        ui.checkbox(&mut editor.desk.snap, "Snap");
    });
    asked
}

fn exports(ui: &mut Ui, editor: &Editor) -> Option<Export> {
    let drill = editor.editing.drill();
    let exports = [
        ("Diagram, as PNG", Export::Diagram(drill.clone(), PictureFormat::Png)),
        ("Diagram, as SVG", Export::Diagram(drill.clone(), PictureFormat::Svg)),
        ("Page to print, as PDF", Export::Plan { title: drill.name(), drills: vec![drill.clone()] }),
        ("Animation, as GIF", Export::Rehearsal(drill.clone())),
    ];
    exports.into_iter().filter(|(label, _)| ui.button(*label).clicked()).last().map(|(_, export)| export)
}

pub(super) fn tools(ui: &mut Ui, editor: &mut Editor, library: &Library, view: &mut Framing) {
    widgets::section(ui, "Tools");
    ui.scope(|ui| {
        ui.spacing_mut().button_padding.x = 5.0;
        widgets::choice(ui, &mut editor.desk.tool, TOOLS.map(|(tool, name, _)| (tool, name)));
    });
    if let Some((.., help)) = TOOLS.iter().find(|(tool, ..)| *tool == editor.desk.tool) {
        widgets::note(ui, *help);
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.menu_button("Formation", |ui| formations(ui, editor, library));
        ui.menu_button("Arrange", |ui| arrange(ui, editor));
        let views = [
            (Framing::Action, "Follow the action"),
            (Framing::Whole, "Whole pitch"),
            (Framing::Half, "Half pitch"),
            (Framing::Box, "The box"),
        ];
        ui.menu_button("View", |ui| {
            for (option, name) in views {
                if ui.selectable_value(view, option, name).clicked() {
                    editor.actions.push(Action::FitView);
                }
            }
        });
    });
}

fn formations(ui: &mut Ui, editor: &mut Editor, library: &Library) {
    egui::Grid::new("formations").show(ui, |ui| {
        for name in library.names("formations") {
            for (team, whose) in [(Team::A, "Yours"), (Team::B, "Rivals")] {
                if ui.button(format!("{whose}: {name}")).clicked() {
                    editor.desk.tool = Tool::Select;
                    editor.add(&Edit::AddFormation(team, name.clone()));
                }
            }
            ui.end_row();
        }
    });
}

fn arrange(ui: &mut Ui, editor: &mut Editor) {
    let (has_selection, has_clipping) = (!editor.desk.selected.is_empty(), editor.desk.clipping.is_some());
    let mut offer = |label: &str, keys: &str, is_possible: bool, act: fn(&mut Editor)| {
        if ui.add_enabled(is_possible, egui::Button::new(label).shortcut_text(keys)).clicked() {
            act(editor);
        }
    };
    offer("Select all", "Ctrl A", true, |editor| editor.select_all());
    offer("Copy", "Ctrl C", has_selection, |editor| _ = editor.copy());
    offer("Paste", "Ctrl V", has_clipping, |editor| editor.paste(None));
    offer("Mirror to the other wing", "M", true, |editor| editor.mirror(Shift::OTHER_WING));
    offer("Mirror to the other end", "Shift M", true, |editor| editor.mirror(Shift::OTHER_END));
    offer("Copy to the other wing", "", has_selection, |editor| editor.copy_to_other_wing());
    offer("Delete", "Del", has_selection, |editor| editor.delete_selected());
}
