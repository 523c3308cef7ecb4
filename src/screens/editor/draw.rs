//! The rehearsal under the plan, its labels, and what the tool is about to make.

use bevy::prelude::*;

use super::desk::Desk;
use super::tools::{Gesture, LABEL_SIZE};
use crate::art::notation::{self, Stroke};
use crate::art::palette::{INK, LIT, WARNING, WHITE};
use crate::art::placing::{Label, Room};
use crate::art::{Pixels, Sketch, ground, props};
use crate::drill::Drill;
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::editor::movements::{MOST_LABELLED, draw_movements, room_round, write_labels};
use crate::editor::rehearsal::Rehearsal;
use crate::editor::verdict::{rehearsed, verdict};
use crate::record::Recorder;
use crate::session::Editing;
use crate::ui::{Pointer, Press, Step};
use crate::view::{Picture, Sketches, View, drawn_radius, label_players};

/// Of the ring round the end of a run.
const HANDLE: Pixels = 6.0;

pub(super) fn draw_plan(
    (editing, desk): (Res<Editing>, Res<Desk>),
    (picture, view): (Res<Picture>, Res<View>),
    mut sketches: ResMut<Sketches>,
) {
    let (drill, Sketches { under, over }) = (editing.drill(), &mut *sketches);
    shade_the_rest(under, drill, view.visible());
    let radius =
        picture.footballers().next().map_or(over.metres(12.0), |(_, actor, _)| drawn_radius(actor, over.scale));
    let mut room = room_round(drill, view.visible().inflate(over.metres(-3.0)), Vec2::splat(0.6 * radius));
    for player in drill.0.players.iter().take(MOST_LABELLED) {
        // He stands up from his place, and his number is written over his head.
        let half = Vec2::new(0.6 * radius, radius + over.metres(7.0));
        room.reserve(player.file.at + half.with_x(0.0), half);
    }
    for end in (0..drill.file().orders.len().min(MOST_LABELLED)).filter_map(|index| drill.place_of(Item::Cue(index))) {
        under.ring(end, under.metres(HANDLE), 1.5, WHITE.faded(0.8));
        room.reserve(end, Vec2::splat(under.metres(HANDLE)));
    }
    desk.rehearsal.iter().for_each(|rehearsal| draw_movements(under, drill, rehearsal, 2.2));
    // Once the players move, the labels would only hide them.
    if desk.time > 0.0 {
        return;
    }
    for at in desk.selected.iter().filter_map(|&item| drill.place_of(item)) {
        over.ring(at, over.metres(19.0), 2.0, LIT);
    }
    write_labels(over, &mut room, drill, desk.rehearsal.as_ref(), LABEL_SIZE);
    desk.rehearsal.iter().for_each(|rehearsal| tag_steps(over, &mut room, drill, rehearsal));
}

/// A half-pitch or box view is seldom the shape of the window, so what shows round it is darkened.
fn shade_the_rest(sketch: &mut Sketch, drill: &Drill, visible: Rect) {
    let (pitch, whole) = (drill.file().pitch, ground::frame(&drill.file().pitch));
    let (shown, all) = (drill.file().view.of(&pitch, whole), visible.inflate(visible.height()));
    let sides = [
        (all.min, Vec2::new(shown.min.x, all.max.y)),
        (Vec2::new(shown.min.x, shown.max.y), all.max),
        (shown.min, Vec2::new(all.max.x, all.min.y)),
    ];
    for (one, other) in sides.into_iter().filter(|_| shown != whole) {
        sketch.fill(Sketch::rectangle(one, other), INK.faded(0.6));
    }
}

/// Writes each step's verdict by its end, which for a ball that leaves the picture is at the edge.
fn tag_steps(over: &mut Sketch, room: &mut Room, drill: &Drill, rehearsal: &Rehearsal) {
    let ground = ground::frame(&drill.file().pitch);
    for index in 0..drill.file().orders.len().min(MOST_LABELLED) {
        let played_to = || Some(rehearsed(drill, rehearsal, index)?.path.last()?.clamp(ground.min, ground.max));
        if let Some((at, (text, is_bad))) =
            drill.place_of(Item::Cue(index)).or_else(played_to).zip(verdict(drill, rehearsal, index))
        {
            room.write(over, at, &Label::dark(&text, LABEL_SIZE, if is_bad { WARNING } else { WHITE }));
        }
    }
}

pub(super) fn draw_preview(
    (editing, desk): (Res<Editing>, Res<Desk>),
    (picture, view, pointer): (Res<Picture>, Res<View>, Res<Pointer>),
    mut sketches: ResMut<Sketches>,
) {
    let Some(press) = pointer.press.filter(|press| press.button == MouseButton::Left) else { return };
    let (drill, over) = (editing.drill(), &mut sketches.over);
    match desk.sheet(drill, &picture, &view).gesture(&Press { step: Step::Ended, ..press }) {
        Some(Gesture::Enclose(area)) => {
            over.fill(Sketch::rectangle(area.min, area.max), LIT.faded(0.12));
            over.outline(Sketch::rectangle(area.min, area.max), 1.2, LIT);
        }
        Some(Gesture::Release(Some(Edit::AddObstacle(obstacle)))) => props::obstacles(over, &[obstacle]),
        Some(Gesture::Release(Some(Edit::AddTask(task)))) => ground::tasks(over, &[task], None),
        Some(Gesture::Release(Some(Edit::Run(place, to)))) => {
            notation::movement(over, Stroke::Run, &[drill.end_of_runs(place), to], 2.0, LIT);
        }
        _ => {}
    }
}

pub(super) fn label(picture: Res<Picture>, recorder: Res<Recorder>, mut sketches: ResMut<Sketches>) {
    label_players(&mut sketches.over, &picture, recorder.replay(), |_| false);
}
