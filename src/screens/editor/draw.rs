//! The rehearsal under the plan, and what the tool is about to make.

use bevy::prelude::*;

use super::desk::Desk;
use crate::art::notation::{self, Stroke};
use crate::art::palette::{LIT, WARNING, WHITE};
use crate::art::{Shape, Sketch, ground, props};
use crate::drill::Drill;
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::editor::movements::draw_movements;
use crate::editor::rehearsal::Rehearsal;
use crate::editor::verdict::{rehearsed, verdict};
use crate::record::Recorder;
use crate::session::Editing;
use crate::ui::Pointer;
use crate::view::{Picture, Sketches, View, label_players};

const MOST_TAGGED: usize = 200;

pub(super) fn draw_plan(editing: Res<Editing>, desk: Res<Desk>, mut sketches: ResMut<Sketches>) {
    let (drill, Sketches { under, over }) = (editing.drill(), &mut *sketches);
    if let Some(rehearsal) = &desk.rehearsal {
        draw_movements(under, drill, rehearsal, 2.2);
        // Text is drawn over the players, wherever it was asked for.
        over.shapes.extend(under.shapes.extract_if(.., |shape| matches!(shape, Shape::Text { .. })));
        tag_steps(over, drill, rehearsal);
    }
    for end in (0..drill.file().orders.len().min(MOST_TAGGED)).filter_map(|index| drill.place_of(Item::Cue(index))) {
        under.ring(end, under.metres(6.0), 1.5, WHITE.faded(0.8));
    }
    if let Some(at) = desk.selected.and_then(|item| drill.place_of(item)) {
        over.ring(at, over.metres(19.0), 2.0, LIT);
    }
}

/// Writes each step's verdict under its end, or lower still if another is there.
fn tag_steps(over: &mut Sketch, drill: &Drill, rehearsal: &Rehearsal) {
    let (room, mut tagged) = (Vec2::new(over.metres(60.0), over.metres(17.0)), Vec::<Vec2>::new());
    for index in 0..drill.file().orders.len().min(MOST_TAGGED) {
        let drawn_end = drill.place_of(Item::Cue(index));
        let end = drawn_end.or_else(|| rehearsed(drill, rehearsal, index)?.path.last().copied());
        let (Some(at), Some((text, is_bad))) = (end, verdict(drill, rehearsal, index)) else { continue };
        let lower = if drawn_end.is_some() { 17.0 } else { 22.0 };
        let is_free = |place: &Vec2| tagged.iter().all(|other| (*other - *place).abs().cmpge(room).any());
        let place = (0..).map(|row| at - Vec2::Y * over.metres(lower + 18.0 * row as f32)).find(is_free).unwrap_or(at);
        tagged.push(place);
        over.tag(place, text, 12.5, if is_bad { WARNING } else { WHITE });
    }
}

pub(super) fn draw_preview(
    (editing, desk): (Res<Editing>, Res<Desk>),
    (picture, view, pointer): (Res<Picture>, Res<View>, Res<Pointer>),
    mut sketches: ResMut<Sketches>,
) {
    let Some(press) = pointer.press.filter(|press| press.button == MouseButton::Left) else { return };
    let (drill, over) = (editing.drill(), &mut sketches.over);
    match desk.sheet(drill, &picture, &view).edit(&press) {
        Some(Edit::AddObstacle(obstacle)) => props::obstacles(over, &[obstacle]),
        Some(Edit::AddTask(task)) => ground::tasks(over, &[task], None),
        Some(Edit::Run(place, to)) => notation::movement(over, Stroke::Run, &[drill.end_of_runs(place), to], 2.0, LIT),
        _ => {}
    }
}

pub(super) fn label(picture: Res<Picture>, recorder: Res<Recorder>, mut sketches: ResMut<Sketches>) {
    label_players(&mut sketches.over, &picture, recorder.replay(), |_| false);
}
