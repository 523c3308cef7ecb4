//! Reading the settings at the start, and saving them soon after each change.

use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::action::Actions;
use super::collection::Collection;
use super::preferences::{Preferences, PreferencesFile};
use super::wake::Wakefulness;

/// A slider changes them on every frame, and the disk need not hear of each.
const BETWEEN_WRITES: Duration = Duration::from_millis(400);

pub(super) fn plugin(app: &mut App) {
    let file = PreferencesFile::new(&app.world().resource::<Collection>().data_folder);
    let saved = file.read().unwrap_or_else(|error| {
        app.world_mut().resource_mut::<Actions>().tell(format!("{error}. The usual settings are in force."));
        Preferences::default()
    });
    app.insert_resource(saved.clone()).insert_resource(Remembered { file, unsaved: None, saved, written_at: None });
    app.add_systems(PostUpdate, save_changes);
}

#[derive(Resource)]
struct Remembered {
    file: PreferencesFile,
    saved: Preferences,
    unsaved: Option<Preferences>,
    written_at: Option<Instant>,
}

impl Drop for Remembered {
    fn drop(&mut self) {
        self.unsaved.iter().for_each(|unsaved| drop(self.file.save(&self.saved, unsaved)));
    }
}

fn save_changes(
    preferences: Res<Preferences>,
    mut remembered: ResMut<Remembered>,
    mut wakefulness: ResMut<Wakefulness>,
    mut actions: ResMut<Actions>,
    mut has_failed: Local<bool>,
) {
    remembered.unsaved = (*preferences != remembered.saved).then(|| preferences.clone());
    if remembered.unsaved.is_some() && remembered.written_at.is_some_and(|then| then.elapsed() < BETWEEN_WRITES) {
        return wakefulness.keep_awake();
    }
    let Some(unsaved) = remembered.unsaved.take() else { return };
    let outcome = remembered.file.save(&remembered.saved, &unsaved);
    if let Some(error) = outcome.err().filter(|_| !std::mem::replace(&mut *has_failed, true)) {
        actions.tell(format!("Your settings cannot be kept. {error}"));
    }
    (remembered.saved, remembered.written_at) = (unsaved, Some(Instant::now()));
}
