//! The editor's page: tools, the selected thing's settings, the plan step by step, and the objective.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};
use touchline_notation::inline;
use touchline_steering::agent::{Target, Team};
use touchline_steering::units::Seconds;

use super::desk::{Desk, Editor};
use super::objective::show_objective;
use super::selected::show_selected;
use super::tools::Tool;
use crate::drill::file::DrillFile;
use crate::drill::{Drill, Order, Pass};
use crate::editor::items::Item;
use crate::editor::rehearsal::Rehearsal;
use crate::editor::verdict::verdict;
use crate::session::{Action, Collection, Export};
use crate::ui::{Layout, footer, theme, widgets};

const TOOLS: [(Tool, &str, &str); 11] = [
    (Tool::Select, "Select", "Click a thing to set it up; drag it to move it."),
    (Tool::Player(Team::A), "Player", "Click to place one of yours."),
    (Tool::Player(Team::B), "Rival", "Click to place an opponent."),
    (Tool::Ball, "Ball", "Click a player to give him the ball, or the grass."),
    (Tool::Run, "Run", "Drag from a player, or from the end of his last run."),
    (Tool::Pass, "Pass", "Click a team-mate, a spot or the goal. Shift lofts."),
    (Tool::Cone, "Cone", "Click to place a cone."),
    (Tool::Wall, "Wall", "Drag along the wall."),
    (Tool::Hurdle, "Hurdle", "Drag along the bar. Players with Jump clear it."),
    (Tool::Gate, "Gate", "Drag from post to post. It becomes the next task."),
    (Tool::Zone, "Zone", "Drag from the middle out. It becomes the next task."),
];

pub(super) fn show_page(mut layout: ResMut<Layout>, collection: Res<Collection>, mut editor: Editor) {
    let drill = editor.editing.drill().clone();
    layout.page(&format!("edit {}", drill.0.source.label), |ui| {
        let mut file = drill.file().clone();
        ui.add(
            egui::TextEdit::singleline(&mut file.name)
                .font(egui::TextStyle::Heading)
                .hint_text("Name")
                .desired_width(f32::INFINITY),
        );
        let asked = buttons(ui, &mut editor);
        tools(ui, &mut editor.desk.tool);
        if let Some(item) = editor.desk.selected.filter(|item| drill.items().any(|present| present == *item)) {
            show_selected(ui, &drill, &mut file, item, &|| collection.library.names("profiles"));
            if ui.button("Delete").clicked() {
                editor.delete_selected();
            }
        }
        plan(ui, &drill, &mut editor.desk);
        show_objective(ui, &mut file, &mut editor.desk.selected);
        ground(ui, &mut file);

        // An undo or a deletion on this same frame has already replaced the drill that the widgets were showing.
        if file != *drill.file() && editor.editing.drill().0.source == drill.0.source {
            let widget = ui.ctx().dragged_id().or(ui.memory(|memory| memory.focused()));
            let merge = widget.is_some() && std::mem::replace(&mut editor.desk.last_widget, widget) == widget;
            editor.commit(drill.edited(|old| *old = file), merge);
        }
        editor.actions.extend(asked);
    });
}

/// Returns what should be done once this frame's changes are in the drill.
fn buttons(ui: &mut Ui, editor: &mut Editor) -> Option<Action> {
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
        let drill = editor.editing.drill();
        if ui.button("Save diagram").clicked() {
            asked = Some(Action::Export(Export::Diagram(drill.clone())));
        }
        if ui.button("Save GIF").clicked() {
            let length = length_of_move(editor.desk.rehearsal.as_ref());
            asked = Some(Action::Export(Export::Rehearsal { drill: drill.clone(), length }));
        }
        ui.checkbox(&mut editor.desk.snap, "Snap");
    });
    asked
}

/// To a little after the last run or kick ends.
fn length_of_move(rehearsal: Option<&Rehearsal>) -> Seconds {
    let movements = rehearsal.into_iter().flat_map(|rehearsal| &rehearsal.movements);
    movements.map(|movement| movement.ended.unwrap_or(movement.began + 2.0)).fold(2.0, f32::max) + 1.5
}

fn tools(ui: &mut Ui, chosen: &mut Tool) {
    widgets::section(ui, "Tools");
    widgets::choice(ui, chosen, TOOLS.map(|(tool, name, _)| (tool, name)));
    if let Some((.., help)) = TOOLS.iter().find(|(tool, ..)| tool == chosen) {
        widgets::note(ui, *help);
    }
}

/// Each run and pass, with when the rehearsal had it done.
fn plan(ui: &mut Ui, drill: &Drill, desk: &mut Desk) {
    for (index, cue) in drill.file().orders.iter().enumerate().take(200) {
        (index == 0).then(|| widgets::section(ui, "The move"));
        let who = Some(cue.order.who().join(", ")).filter(|who| !who.is_empty()).unwrap_or_else(|| "Team A".to_owned());
        let what = match &cue.order {
            Order::Move(_) => "runs".to_owned(),
            Order::Pass(Pass { to: Target::Player(mate), .. }) => format!("passes to {mate}"),
            Order::Pass(_) => "passes into space".to_owned(),
            Order::Shoot(_) => "shoots".to_owned(),
            other => inline(other).split('(').next().unwrap_or_default().to_lowercase(),
        };
        let response = widgets::entry(ui, &format!("{who} {what}"), desk.selected == Some(Item::Cue(index)));
        if let Some((text, bad)) = desk.rehearsal.as_ref().and_then(|rehearsal| verdict(drill, rehearsal, index)) {
            let (at, ink) =
                (response.rect.right_center() - egui::vec2(8.0, 0.0), if bad { theme::BAD } else { theme::QUIET });
            ui.painter().text(at, egui::Align2::RIGHT_CENTER, text, egui::FontId::proportional(12.0), ink);
        }
        desk.selected = response.clicked().then_some(Item::Cue(index)).or(desk.selected);
    }
}

fn ground(ui: &mut Ui, file: &mut DrillFile) {
    widgets::section(ui, "Drill");
    ui.add(
        egui::TextEdit::multiline(&mut file.brief)
            .hint_text("A line for the players")
            .desired_rows(2)
            .desired_width(f32::INFINITY),
    );
    widgets::slider(ui, "length", &mut file.pitch.length);
    widgets::slider(ui, "width", &mut file.pitch.width);
    ui.checkbox(&mut file.pitch.goals, "Goals and markings");
}

pub(super) fn show_footer(mut layout: ResMut<Layout>) {
    layout.footer(|ui| {
        footer::keys(ui, &[("Right-click", "delete"), ("Ctrl Z, Y, S", "undo, redo, save"), ("Space", "try it")])
    });
}
