//! Writing the sliders' changes back into a drill or a profile.

use bevy::prelude::*;
use touchline_notation::FileError;

use super::action::{Action, Actions};
use super::collection::Collection;
use super::subjects::{Entry, Subject, Subjects};
use super::wake::Waker;
use super::watch::Watching;
use crate::drill::Drill;
use crate::drill::file::{DrillFile, ProfileFile, Source};
use crate::drill::play::Scene;
use crate::files;
use crate::notation::rewrite;

/// For a built-in drill, into a copy among the coach's own.
pub(super) fn save_to_drill(
    mut commands: Commands,
    scene: Res<Scene>,
    subjects: Subjects,
    (collection, waker): (Res<Collection>, Res<Waker>),
    mut actions: ResMut<Actions>,
) {
    match write_drill(&scene.drill, &subjects, &collection) {
        Ok(saved) => {
            commands.insert_resource(Watching::new(&saved, &waker));
            let news = format!("Saved to {}", saved.0.source.label);
            actions.extend([Action::Reload(saved), Action::Tell(news)]);
        }
        Err(error) => actions.tell(error),
    }
}

fn write_drill(old: &Drill, subjects: &Subjects, collection: &Collection) -> Result<Drill, FileError> {
    let drill = old.edited(|file| subjects.all().for_each(|subject| write_in(file, &subject)))?;
    let path = match &old.0.source.path {
        Some(path) => unchanged_on_disk(&old.0.source).map(|()| path.clone())?,
        None => files::unused_path(&collection.own_drills(), &drill.name(), "ron")?,
    };
    files::write(&path, &old.0.source.encoding.encode(&drill.0.source.text))?;
    collection.library.load(&path)
}

fn write_in(file: &mut DrillFile, subject: &Subject) {
    match subject.entry {
        Entry::Flock(place) => {
            let flock = &mut file.flocks[place];
            subject.retuned().for_each(|(parameter, value)| flock.set(parameter, value));
            flock.behavior = subject.live.behavior.clone();
        }
        Entry::Player(place) if place < file.players.len() => {
            let player = &mut file.players[place];
            subject.retuned().for_each(|(parameter, value)| player.set(parameter, value));
            player.behavior = subject.live.behavior.clone();
            player.decides = subject.live.playbook.cloned();
        }
        // A squad's player has no entry of his own.
        Entry::Player(_) => {
            for squad in file.squads.iter_mut().filter(|squad| squad.team == subject.team) {
                subject.retuned().for_each(|(parameter, value)| squad.set(parameter, value));
            }
        }
    }
}

/// The watcher then takes it up like any other save.
pub(super) fn save_to_profile(subjects: Subjects, mut actions: ResMut<Actions>) {
    let inspected = subjects.inspected();
    let Some(profile) = subjects.shared_profile(&inspected) else { return };
    match write_profile(profile, &inspected[0]) {
        Ok(()) => actions.tell(format!("Saved to {}", profile.label)),
        Err(error) => actions.tell(error),
    }
}

fn write_profile(source: &Source, subject: &Subject) -> Result<(), FileError> {
    unchanged_on_disk(source)?;
    let mut profile: ProfileFile = source.document()?.decode()?;
    subject.retuned_for_profile().for_each(|(parameter, value)| profile.set(parameter, value));
    source
        .path
        .iter()
        .try_for_each(|path| files::write(path, &source.encoding.encode(&rewrite(&source.text, &profile))))
}

/// Saving over a file whose latest edit is broken, and so not loaded, would lose that edit.
fn unchanged_on_disk(source: &Source) -> Result<(), FileError> {
    match source.path.as_deref().filter(|path| path.exists()).map(Source::read).transpose()? {
        Some(on_disk) if on_disk.text != source.text => {
            Err(FileError::new(&source.label, "has other changes that are not loaded; mend those first"))
        }
        _ => Ok(()),
    }
}
