//! The replay as a picture, with the chosen player's heat map.

use bevy::prelude::*;
use touchline_steering::agent::Team;

use super::playback::{Chosen, HEAT_CELLS, Playback};
use crate::art::{Colour, Sketch};
use crate::drill::Pose;
use crate::ui::{Layout, scoreboard, theme};
use crate::view::{Picture, Sketches, View, label_players, overlay, spotlight};

pub(super) fn pose_replay(playback: Single<&Playback>, mut picture: ResMut<Picture>) {
    picture.show_replay(&playback.replay, playback.time);
    if playback.map.is_some() {
        picture.poses.fill(Pose::ABSENT);
    }
}

pub(super) fn draw_chosen(playback: Single<&Playback>, picture: Res<Picture>, mut sketches: ResMut<Sketches>) {
    let Some(Chosen { place, heat }) = playback.chosen.as_ref().filter(|_| playback.map.is_none()) else { return };
    let under = &mut sketches.under;
    let (half, cell) = (picture.stage.pitch.half(), picture.stage.pitch.half() * 2.0 / HEAT_CELLS.as_vec2());
    for (index, heat) in heat.iter().map(|heat| heat.sqrt()).enumerate().filter(|(_, heat)| *heat > 0.08) {
        let centre =
            (IVec2::new(index as i32 % HEAT_CELLS.x, index as i32 / HEAT_CELLS.x).as_vec2() + 0.5) * cell - half;
        let centre = centre * playback.attack(Team::A);
        let size = cell * (0.2 + 0.28 * heat);
        under.fill(
            Sketch::rectangle(centre - size, centre + size),
            Colour([255, (230.0 - 190.0 * heat) as u8, 60, 255]).faded(0.2 + 0.6 * heat),
        );
    }
    overlay::trail(under, &playback.replay, *place, &picture);
    spotlight(under, &picture, *place);
}

pub(super) fn label(playback: Single<&Playback>, picture: Res<Picture>, mut sketches: ResMut<Sketches>) {
    label_players(&mut sketches.over, &picture, &playback.replay, |place| playback.is_chosen(place));
}

pub(super) fn show_scoreboard(
    layout: Res<Layout>,
    playback: Single<&Playback>,
    view: Res<View>,
    picture: Res<Picture>,
) {
    if playback.map.is_none() {
        scoreboard::show(&layout, &view, &picture, &playback.replay, vec![("REPLAY".to_owned(), theme::ACCENT)]);
    }
}
