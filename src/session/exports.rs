//! Replays, pictures, plans and tables saved from the window, into the data folder and without holding a frame up.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use bevy::prelude::*;
use touchline_notation::FileError;
use touchline_steering::units::Seconds;

use super::action::Export;
use super::collection::Collection;
use super::notices::Notices;
use super::wake::Waker;
use crate::drill::Simulation;
use crate::editor::rehearsal::Rehearsal;
use crate::record::Recorder;
use crate::view::FrameSet;
use crate::{export, files};

pub(crate) const GIF_LENGTH: Seconds = 20.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Jobs>().add_systems(Update, tell_of_finished.in_set(FrameSet::Advance));
}

#[derive(Resource, Default)]
pub(super) struct Jobs {
    threads: Vec<JoinHandle<()>>,
    /// What became of those that have finished.
    news: Arc<Mutex<Vec<String>>>,
}

/// Closing the window waits for files that are still being written.
impl Drop for Jobs {
    fn drop(&mut self) {
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}

/// Where a file will be saved, under the first name that is free.
struct Destination {
    folder: PathBuf,
    title: String,
    extension: &'static str,
}

impl Jobs {
    fn start(&mut self, to: Destination, waker: Waker, make: impl FnOnce() -> Option<Vec<u8>> + Send + 'static) {
        let news = self.news.clone();
        self.threads.push(std::thread::spawn(move || {
            let save = || {
                let bytes = make().ok_or_else(|| FileError::new(&to.title, "could not be drawn"))?;
                let path = files::unused_path(&to.folder, &to.title, to.extension)?;
                files::write(&path, &bytes).map(|()| format!("Saved to {}", path.display()))
            };
            let outcome = save().unwrap_or_else(|error| error.to_string());
            if let Ok(mut news) = news.lock() {
                news.push(outcome);
            }
            waker.wake();
        }));
    }
}

pub(super) fn start_export(
    In(what): In<Export>,
    (collection, recorder, waker): (Res<Collection>, Res<Recorder>, Res<Waker>),
    mut jobs: ResMut<Jobs>,
    mut notices: ResMut<Notices>,
) {
    let to = |folder: &str, title: String, extension| Destination {
        folder: collection.data_folder.join(folder),
        title,
        extension,
    };
    if matches!(what, Export::Gif { .. } | Export::Rehearsal(_)) {
        notices.tell("Drawing the GIF…".to_owned());
    }
    let waker = waker.clone();
    match what {
        Export::Replay(replay) => {
            let replay = replay.unwrap_or_else(|| Arc::new(recorder.replay().clone()));
            jobs.start(to("replays", replay.header.title.clone(), "replay"), waker, move || Some(replay.to_bytes()));
        }
        Export::Gif { replay, from } => {
            jobs.start(to("exports", replay.header.title.clone(), "gif"), waker, move || {
                export::gif(&replay, from..from + GIF_LENGTH)
            });
        }
        Export::Rehearsal(drill) => jobs.start(to("exports", drill.name(), "gif"), waker, move || {
            export::gif(&Rehearsal::of(&mut Simulation::new(&drill)).replay, 0.0..GIF_LENGTH)
        }),
        Export::Diagram(drill, format) => {
            jobs.start(to("exports", drill.name(), format.extension()), waker, move || {
                export::diagram(&drill, &Rehearsal::of(&mut Simulation::new(&drill)), format)
            })
        }
        Export::Plan { title, drills } => {
            jobs.start(to("exports", title.clone(), "pdf"), waker, move || {
                Some(export::training_plan(&title, &drills))
            });
        }
        Export::Figures(replay) => jobs.start(to("exports", replay.header.title.clone(), "csv"), waker, move || {
            Some(export::figures_table(&replay).into_bytes())
        }),
    }
}

fn tell_of_finished(mut jobs: ResMut<Jobs>, mut notices: ResMut<Notices>) {
    jobs.threads.retain(|thread| !thread.is_finished());
    if let Ok(mut news) = jobs.news.lock() {
        news.drain(..).for_each(|message| notices.tell(message));
    }
}
