//! The replay being shown, the moment it has got to, and what has been picked out of it.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::units::{Fraction, Seconds};

use crate::analysis::{Effort, KickMade, heat_map, kicks};
use crate::football::Constants;
use crate::record::Replay;
use crate::session::{Action, Actions, Pace, Reviewed, Screen, WARM_UP, frame_time, hurry};
use crate::tracking::Import;
use crate::view::{Picture, Stage};

pub(super) const HEAT_CELLS: IVec2 = IVec2::new(52, 34);
const MOST_LISTED: usize = 60;

#[derive(Component)]
pub(super) struct Playback {
    pub replay: Arc<Replay>,
    /// The file that it was opened from.
    pub source: Option<Import>,
    pub time: Seconds,
    over_live_play: bool,
    /// Of the first players of the cast.
    pub efforts: Vec<Effort>,
    pub kicks: Vec<KickMade>,
    /// Those that it was played with, or else the built-in ones.
    pub constants: Option<Constants>,
    pub chosen: Option<Chosen>,
    pub shows_control: bool,
    pub shows_shape: bool,
    pub map: Option<Map>,
}

/// A picture of the whole replay, shown in place of the players.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Map {
    Passes(Team),
    Shots,
}

pub(super) struct Chosen {
    /// In the cast.
    pub place: usize,
    /// Where he spent his time, row by row.
    pub heat: Vec<Fraction>,
}

/// Where to take up a file that is being read again, as after a correction.
#[derive(Resource)]
pub(super) struct Bookmark {
    pub path: PathBuf,
    pub time: Seconds,
}

impl Playback {
    pub fn is_at_end(&self) -> bool {
        self.time >= self.replay.duration()
    }

    pub fn is_chosen(&self, place: usize) -> bool {
        self.chosen.as_ref().is_some_and(|chosen| chosen.place == place)
    }

    /// 1 if `team` is attacking +x just now, and otherwise -1.
    pub fn attack(&self, team: Team) -> f32 {
        if self.replay.is_reversed(self.time) { -team.attack() } else { team.attack() }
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
        self.map = None;
        actions.push(Action::TogglePause);
    }

    pub fn step(&mut self, frames: isize, actions: &mut Actions) {
        let frame = self.replay.frame_at(self.time).saturating_add_signed(frames);
        self.time = self.replay.times.get(frame).copied().unwrap_or(self.time);
        actions.push(Action::Pause);
    }

    pub fn close(&self, actions: &mut Actions) {
        actions.extend([Action::BackToPlay, Action::Pause, Action::FollowPlay]);
        if !self.over_live_play {
            actions.push(Action::Play(WARM_UP.into()));
        }
    }
}

pub(super) fn begin_playback(
    mut commands: Commands,
    (reviewed, bookmark): (Res<Reviewed>, Option<Res<Bookmark>>),
    mut picture: ResMut<Picture>,
    mut pace: ResMut<Pace>,
) {
    let (replay, source) = (reviewed.replay.clone(), reviewed.source.clone());
    let players = replay.header.cast.iter().take_while(|actor| actor.is_footballer()).take(MOST_LISTED).count();
    let bookmark = bookmark.filter(|bookmark| source.as_ref().is_some_and(|source| source.path == bookmark.path));
    *picture = Picture { stage: Stage::new(&replay.ground, replay.header.cast.clone()), ..default() };
    pace.paused = bookmark.is_some();
    let playback = Playback {
        time: bookmark.map_or(0.0, |bookmark| bookmark.time.min(replay.duration())),
        over_live_play: reviewed.over_live_play,
        efforts: (0..players).map(|place| Effort::of(&replay, place)).collect(),
        kicks: kicks(&replay),
        constants: replay.library().parse("", b"()").ok().map(|drill| drill.0.constants),
        chosen: None,
        shows_control: false,
        shows_shape: false,
        map: None,
        replay,
        source,
    };
    commands.spawn((playback, DespawnOnExit(Screen::Review)));
    commands.remove_resource::<Reviewed>();
    commands.remove_resource::<Bookmark>();
}

pub(super) fn advance_playback(time: Res<Time<Real>>, mut playback: Single<&mut Playback>, mut pace: ResMut<Pace>) {
    if !pace.paused {
        let replay = &playback.replay;
        let next = replay.frame_at(playback.time) + 1;
        // There is nothing to see in a gap.
        let from = replay.times.get(next).filter(|_| replay.is_cut(next)).copied().unwrap_or(playback.time);
        let elapsed = frame_time(&time) * pace.speed * hurry::of_replay(replay, playback.time);
        playback.time = (from + elapsed).min(replay.duration());
    }
    pace.paused |= playback.is_at_end();
}
