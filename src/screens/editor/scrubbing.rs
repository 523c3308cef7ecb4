//! The timeline under the editor, which shows any moment of the rehearsal.

use bevy::prelude::*;

use super::desk::Desk;
use crate::session::{Wakefulness, frame_time};
use crate::ui::{Layout, footer, timeline};
use crate::view::Picture;

pub(super) fn show_timeline(mut layout: ResMut<Layout>, mut desk: ResMut<Desk>) {
    // The strip is there even with nothing to show, so that the pitch does not jump.
    timeline::strip(&mut layout, "timeline", timeline::HEIGHT, |ui| {
        let Some(replay) = desk.rehearsal.as_ref().map(|rehearsal| rehearsal.replay.clone()) else { return };
        ui.horizontal_top(|ui| {
            if footer::button(ui, if desk.is_playing { "⏸" } else { "▶" }, "Watch the move") {
                desk.is_playing = !desk.is_playing;
            }
            ui.add_space(8.0);
            if let Some(time) = timeline::scrubber(ui, &replay, desk.time) {
                (desk.time, desk.is_playing) = (time, false);
            }
        });
    });
}

/// At its end the move goes back to its start, ready to be changed.
pub(super) fn play_on(time: Res<Time<Real>>, mut desk: ResMut<Desk>, mut wakefulness: ResMut<Wakefulness>) {
    if desk.is_playing {
        desk.time += frame_time(&time);
        wakefulness.keep_awake();
        if desk.rehearsal.as_ref().is_none_or(|rehearsal| desk.time > rehearsal.replay.duration()) {
            desk.rewind();
        }
    }
}

pub(super) fn pose_rehearsal(desk: Res<Desk>, mut picture: ResMut<Picture>) {
    if let Some(rehearsal) = desk.rehearsal.as_ref().filter(|_| desk.time > 0.0) {
        (picture.poses, picture.time) = (rehearsal.replay.poses_at(desk.time), desk.time);
    }
}
