//! The player's settings, and the file that keeps them.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use touchline_notation::FileError;
use touchline_steering::settings;
use touchline_steering::units::Fraction;

use super::bindings::Bindings;
use crate::drill::file::Source;
use crate::{files, notation};

const BLANK: &str = "(\n    version: 1,\n)\n";

settings! {
    #[derive(Resource)]
    pub(crate) struct Preferences {
        version: u32 = 1,
        volume: Fraction = 0.8,
        muted: bool = false,
        follow_play: bool = true,
        replay_goals: bool = true,
        keys: Bindings = Bindings::default(),
        /// The tips that need not be shown again.
        learnt: Vec<String> = Vec::new(),
    }
}

impl Preferences {
    /// These, with whatever differs between `before` and `after`.
    fn with_changes(self, before: &Self, after: &Self) -> Self {
        fn pick<T: PartialEq + Clone>(own: T, before: &T, after: &T) -> T {
            if before == after { own } else { after.clone() }
        }
        Self {
            version: self.version,
            volume: pick(self.volume, &before.volume, &after.volume),
            muted: pick(self.muted, &before.muted, &after.muted),
            follow_play: pick(self.follow_play, &before.follow_play, &after.follow_play),
            replay_goals: pick(self.replay_goals, &before.replay_goals, &after.replay_goals),
            keys: pick(self.keys, &before.keys, &after.keys),
            learnt: pick(self.learnt, &before.learnt, &after.learnt),
        }
    }
}

#[derive(Debug)]
pub(super) struct PreferencesFile(PathBuf);

impl PreferencesFile {
    pub fn new(data_folder: &Path) -> Self {
        Self(data_folder.join("settings.ron"))
    }

    pub fn read(&self) -> Result<Preferences, FileError> {
        decode(&self.source()?)
    }

    /// Writes in only what has changed, and so keeps comments, and whatever another running copy has set.
    pub fn save(&self, before: &Preferences, after: &Preferences) -> Result<(), FileError> {
        let found = self.source().and_then(|source| Ok((decode(&source)?, source)));
        let is_newer =
            || self.source().is_ok_and(|source| source.document().is_ok_and(|file| notation::is_newer(&file)));
        let bytes = match found {
            Ok((on_disk, source)) => {
                source.encoding.encode(&notation::rewrite(&source.text, &on_disk.with_changes(before, after)))
            }
            Err(error) if is_newer() => return Err(error),
            Err(_) => files::set_aside(&self.0).map(|_| notation::rewrite(BLANK, after).into_bytes())?,
        };
        self.0.parent().map_or(Ok(()), files::make_folder)?;
        files::write(&self.0, &bytes)
    }

    fn source(&self) -> Result<Source, FileError> {
        if self.0.exists() { Source::read(&self.0) } else { Source::from_bytes("settings", BLANK.as_bytes()) }
    }
}

fn decode(source: &Source) -> Result<Preferences, FileError> {
    let document = source.document()?;
    let preferences: Preferences = document.decode()?;
    if preferences.keys.has_a_key_twice() {
        return Err(document.error("keys", "one key is given two things to do"));
    }
    Ok(preferences)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::super::bindings::Command;
    use super::*;

    #[test]
    fn two_running_copies_keep_each_others_changes_and_a_taken_key_is_swapped() {
        let data = tempfile::tempdir().unwrap();
        let (file, usual) = (PreferencesFile::new(data.path()), Preferences::default());
        file.save(&usual, &Preferences { keys: usual.keys.with(Command::Shoot, KeyCode::KeyJ), ..usual.clone() })
            .unwrap();
        file.save(&usual, &Preferences { volume: 0.25, ..usual.clone() }).unwrap();
        let kept = file.read().unwrap();
        assert_eq!((kept.volume, kept.keys.shoot, kept.keys.pass), (0.25, KeyCode::KeyJ, KeyCode::KeyK));
    }

    #[test]
    fn a_mistake_is_named_and_its_file_set_aside_but_a_newer_file_is_left_alone() {
        let data = tempfile::tempdir().unwrap();
        let (file, usual) = (PreferencesFile::new(data.path()), Preferences::default());
        let muted = Preferences { muted: true, ..usual.clone() };
        for (text, field) in
            [("(volume: 7)", "volume"), ("(keys: (up: KeyJ))", "keys"), ("(keys: (up: Kew))", "keys.up")]
        {
            fs::write(&file.0, text).unwrap();
            assert_eq!(file.read().unwrap_err().field, field);
        }
        file.save(&usual, &muted).unwrap();
        assert!(file.read().unwrap().muted && data.path().join("settings.damaged-1").exists());

        fs::write(&file.0, "(version: 2)").unwrap();
        assert!(file.save(&usual, &muted).is_err() && fs::read_to_string(&file.0).unwrap() == "(version: 2)");
    }

    #[test]
    fn the_frozen_settings_open_whole() {
        let kept = PreferencesFile::new(Path::new("tests/samples/v2")).read().unwrap();
        assert_eq!((kept.volume, kept.muted, kept.follow_play, kept.replay_goals), (0.55, true, false, false));
        assert_eq!((kept.keys.shoot, kept.keys.up, kept.learnt.len()), (KeyCode::KeyX, KeyCode::ArrowUp, 2));
    }
}
