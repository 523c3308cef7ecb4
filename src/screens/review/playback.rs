//! The replay being shown, the moment it has got to, and the player picked out of it.

use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::units::{Fraction, Seconds};

use crate::record::Replay;
use crate::record::statistics::{Effort, heat_map};
use crate::session::{Action, Actions, Pace, Reviewed, Screen, WARM_UP, frame_time, hurry};
use crate::view::{Picture, Stage};

pub(super) const HEAT_CELLS: IVec2 = IVec2::new(52, 34);
const MOST_LISTED: usize = 60;

#[derive(Component)]
pub(super) struct Playback {
    pub replay: Arc<Replay>,
    pub time: Seconds,
    over_live_play: bool,
    /// Of the first players of the cast.
    pub efforts: Vec<Effort>,
    pub chosen: Option<Chosen>,
}

pub(super) struct Chosen {
    /// In the cast.
    pub place: usize,
    /// Where he spent his time, row by row.
    pub heat: Vec<Fraction>,
}

impl Playback {
    pub fn is_at_end(&self) -> bool {
        self.time >= self.replay.duration()
    }

    pub fn is_chosen(&self, place: usize) -> bool {
        self.chosen.as_ref().is_some_and(|chosen| chosen.place == place)
    }

    /// Choosing him a second time lets him go.
    pub fn choose(&mut self, place: Option<usize>) {
        let place = place.filter(|&place| !self.is_chosen(place));
        self.chosen = place.map(|place| Chosen { place, heat: heat_map(&self.replay, place, HEAT_CELLS) });
    }

    /// From the end it plays again from the start.
    pub fn play_or_pause(&mut self, actions: &mut Actions) {
        if self.is_at_end() {
            self.time = 0.0;
        }
        actions.push(Action::TogglePause);
    }

    pub fn step(&mut self, frames: isize, actions: &mut Actions) {
        let frame = self.replay.frame_at(self.time).saturating_add_signed(frames);
        self.time = self.replay.times.get(frame).copied().unwrap_or(self.time);
        actions.push(Action::Pause);
    }

    pub fn close(&self, actions: &mut Actions) {
        actions.push(Action::BackToPlay);
        if !self.over_live_play {
            actions.push(Action::Play(WARM_UP.into()));
        }
    }
}

pub(super) fn begin_playback(
    mut commands: Commands,
    reviewed: Res<Reviewed>,
    mut picture: ResMut<Picture>,
    mut pace: ResMut<Pace>,
) {
    let replay = reviewed.replay.clone();
    let players = replay.header.cast.iter().take_while(|actor| actor.is_footballer()).take(MOST_LISTED).count();
    let efforts = (0..players).map(|place| Effort::of(&replay, place)).collect();
    *picture = Picture { stage: Stage::new(&replay.ground, replay.header.cast.clone()), ..default() };
    pace.paused = false;
    let playback = Playback { replay, time: 0.0, over_live_play: reviewed.over_live_play, efforts, chosen: None };
    commands.spawn((playback, DespawnOnExit(Screen::Review)));
    commands.remove_resource::<Reviewed>();
}

pub(super) fn advance_playback(time: Res<Time<Real>>, mut playback: Single<&mut Playback>, mut pace: ResMut<Pace>) {
    if !pace.paused {
        let elapsed = frame_time(&time) * pace.speed * hurry::of_replay(&playback.replay, playback.time);
        playback.time = (playback.time + elapsed).min(playback.replay.duration());
    }
    pace.paused |= playback.is_at_end();
}
