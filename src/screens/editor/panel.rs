//! The editor's page: the toolbar, the selected thing's settings, the plan step by step, and the objective.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};
use touchline_notation::inline;
use touchline_steering::agent::Target;

use super::desk::Editor;
use super::objective::show_objective;
use super::selected::{ask_name, show_selected};
use super::toolbar;
use crate::art::notation::Stroke;
use crate::drill::file::{Cue, DrillFile};
use crate::drill::{Drill, Order, Pass};
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::editor::verdict::{rehearsed, verdict};
use crate::session::Collection;
use crate::ui::{Layout, footer, theme, widgets};

const MOST_STEPS: usize = 200;

pub(super) fn show_page(mut layout: ResMut<Layout>, collection: Res<Collection>, mut editor: Editor) {
    let drill = editor.editing.drill().clone();
    // An undo or a deletion on this same frame replaces the drill that the widgets are showing.
    let is_current = |editor: &Editor| editor.editing.drill().0.source == drill.0.source;
    layout.page(&format!("edit {}", drill.0.source.label), |ui| {
        let mut file = drill.file().clone();
        let title = egui::TextEdit::singleline(&mut file.name).font(egui::TextStyle::Heading).hint_text("Name");
        ui.add(title.desired_width(f32::INFINITY));
        let asked = toolbar::files(ui, &mut editor);
        toolbar::tools(ui, &mut editor, &collection.library, &mut file.view);
        // A step's settings go below the list, which would otherwise jump from under the pointer.
        let is_step = matches!(editor.desk.only(), Some(Item::Cue(_)));
        if is_current(&editor) && !is_step {
            selection(ui, &drill, &mut file, &collection, &mut editor);
        }
        plan(ui, &drill, &mut editor);
        if is_current(&editor) && is_step {
            selection(ui, &drill, &mut file, &collection, &mut editor);
        }
        show_objective(ui, &mut file, &mut editor.desk.selected);
        if let Some(flaw) = drill.flaw() {
            ui.label(RichText::new(widgets::spoken_sentence(&flaw.message)).small().color(theme::BAD));
        }
        ground(ui, &mut file);

        if file != *drill.file() && is_current(&editor) {
            let widget = ui.ctx().dragged_id().or(ui.memory(|memory| memory.focused()));
            let merge = widget.is_some() && std::mem::replace(&mut editor.desk.last_widget, widget) == widget;
            editor.commit(drill.edited(|old| *old = file), merge);
        }
        editor.actions.extend(asked);
    });
}

fn selection(ui: &mut Ui, drill: &Drill, file: &mut DrillFile, collection: &Collection, editor: &mut Editor) {
    let mut renamed = None;
    match editor.desk.only().filter(|item| drill.items().any(|present| present == *item)) {
        Some(item) => {
            if let Item::Player(place) = item {
                renamed = ask_name(ui, &drill.0.players[place].name).map(|name| Edit::Rename(place, name));
            }
            let wants_focus = std::mem::take(&mut editor.desk.has_new_note);
            show_selected(ui, drill, file, item, wants_focus, &|| collection.library.names("profiles"));
        }
        None if editor.desk.selected.is_empty() => return,
        None => widgets::section(ui, &format!("{} things selected", editor.desk.selected.len())),
    }
    if ui.button("Delete").clicked() {
        editor.delete_selected();
    } else if let Some(renamed) = renamed {
        editor.apply(&renamed);
    }
}

/// Each run and pass, with when the rehearsal had it done. The selected one can be moved up or down.
fn plan(ui: &mut Ui, drill: &Drill, editor: &mut Editor) {
    let cues = &drill.file().orders;
    for (index, cue) in cues.iter().enumerate().take(MOST_STEPS) {
        (index == 0).then(|| widgets::section(ui, "The move"));
        let is_selected = editor.desk.only() == Some(Item::Cue(index));
        let played = editor.desk.rehearsal.as_ref().and_then(|rehearsal| rehearsed(drill, rehearsal, index));
        let is_dribble = played.is_some_and(|movement| movement.stroke == Stroke::Dribble);
        let response = widgets::entry(ui, &in_words(cue, drill, is_dribble), is_selected);
        if let Some((text, bad)) = editor.desk.rehearsal.as_ref().and_then(|rehearsal| verdict(drill, rehearsal, index))
        {
            let (at, ink) =
                (response.rect.right_center() - egui::vec2(8.0, 0.0), if bad { theme::BAD } else { theme::QUIET });
            ui.painter().text(at, egui::Align2::RIGHT_CENTER, text, egui::FontId::proportional(12.0), ink);
        }
        if response.clicked() {
            editor.desk.selected = vec![Item::Cue(index)];
        }
        if is_selected {
            ui.horizontal(|ui| step_buttons(ui, cues, index, editor));
        }
    }
}

fn step_buttons(ui: &mut Ui, cues: &[Cue], index: usize, editor: &mut Editor) {
    let later = Some(index + 1).filter(|&to| to < cues.len());
    for (label, to) in [("⏶ Earlier", index.checked_sub(1)), ("⏷ Later", later)] {
        let is_clicked = ui.add_enabled(to.is_some(), egui::Button::new(label)).clicked();
        to.filter(|_| is_clicked).into_iter().for_each(|to| editor.reorder(index, to));
    }
    let is_kick = |cue: &Cue| matches!(cue.order, Order::Pass(_) | Order::Shoot(_));
    let mut is_first_time = cues[index].is_first_time();
    if is_kick(&cues[index])
        && cues[..index].iter().any(is_kick)
        && ui.checkbox(&mut is_first_time, "First time").changed()
    {
        editor.apply(&Edit::FirstTime(index, is_first_time));
    }
}

fn in_words(cue: &Cue, drill: &Drill, is_dribble: bool) -> String {
    let who = Some(cue.order.who().join(", ")).filter(|who| !who.is_empty()).unwrap_or_else(|| "Team A".to_owned());
    let what = match &cue.order {
        Order::Move(_) if is_dribble => "dribbles".to_owned(),
        Order::Move(_) => "runs".to_owned(),
        Order::Pass(Pass { to: Target::Player(mate), .. }) => format!("passes to {mate}"),
        Order::Pass(Pass { to: Target::Point(x, y), .. }) if drill.file().is_in_small_goal(Vec2::new(*x, *y)) => {
            "finishes".to_owned()
        }
        Order::Pass(_) => "passes into space".to_owned(),
        Order::Shoot(_) => "shoots".to_owned(),
        other => inline(other).split('(').next().unwrap_or_default().to_lowercase(),
    };
    format!("{who} {what}")
}

fn ground(ui: &mut Ui, file: &mut DrillFile) {
    widgets::section(ui, "Drill");
    for (text, hint) in
        [(&mut file.brief, "A line for the players"), (&mut file.notes, "Coaching points, for the printed plan")]
    {
        ui.add(egui::TextEdit::multiline(text).hint_text(hint).desired_rows(2).desired_width(f32::INFINITY));
    }
    widgets::slider(ui, "length", &mut file.pitch.length);
    widgets::slider(ui, "width", &mut file.pitch.width);
    ui.checkbox(&mut file.pitch.goals, "Goals and markings");
}

pub(super) fn show_footer(mut layout: ResMut<Layout>) {
    let keys =
        [("Right-click", "delete"), ("Ctrl Z, Y, S", "undo, redo, save"), ("Ctrl C, V;  M", "copy, paste; mirror")];
    layout.footer(|ui| footer::keys(ui, &keys));
}
