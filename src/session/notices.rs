//! Messages for the coach.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use touchline_notation::FileError;

use super::collection::Collection;
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>().add_systems(Update, renew.in_set(FrameSet::Advance));
}

#[derive(Resource, Debug, Default)]
pub(crate) struct Notices {
    /// Each with the time at which it goes, the latest last.
    shown: Vec<(String, Instant)>,
    /// Why the files on disk are not the ones in force. It stays until they are mended.
    pub broken: Option<FileError>,
}

impl Notices {
    pub(super) fn tell(&mut self, message: String) {
        let reading_time = Duration::from_millis(2500 + 60 * message.len() as u64);
        self.shown.retain(|(shown, _)| *shown != message);
        self.shown.push((message, Instant::now() + reading_time));
    }

    pub fn latest_first(&self) -> impl Iterator<Item = &str> {
        self.shown.iter().rev().map(|(message, _)| message.as_str())
    }
}

fn renew(mut notices: ResMut<Notices>, mut collection: ResMut<Collection>) {
    collection.progress.messages.drain(..).for_each(|message| notices.tell(message));
    notices.shown.retain(|(_, until)| *until > Instant::now());
}
