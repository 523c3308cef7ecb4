//! Replays, diagrams and GIFs saved from the window, into the data folder and without holding a frame up.

use std::sync::Arc;
use std::thread::JoinHandle;

use bevy::prelude::*;

use super::pace::Waker;
use super::review::Review;
use super::session::{self, Session};
use crate::drill::{Drill, Simulation};
use crate::files::{self, FileError};
use crate::record::rehearsal::Rehearsal;
use crate::record::{Recorder, Replay, picture};
use crate::units::Seconds;

const GIF_LENGTH: Seconds = 20.0;

#[derive(Resource, Default)]
struct Jobs(Vec<(JoinHandle<()>, std::sync::Mutex<std::sync::mpsc::Receiver<String>>)>);

/// Closing the window waits for files that are still being written.
impl Drop for Jobs {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|(job, _)| _ = job.join());
    }
}

fn export(
    world: &mut World,
    (folder, extension): (&str, &'static str),
    title: String,
    make: impl FnOnce() -> Option<Vec<u8>> + Send + 'static,
) {
    let (folder, waker, (sender, receiver)) =
        (world.resource::<Session>().data_folder.join(folder), Waker::new(world), std::sync::mpsc::channel());
    let job = std::thread::spawn(move || {
        let save = || {
            let bytes = make().ok_or_else(|| FileError::new(&title, "could not be drawn"))?;
            let path = files::unused_path(&folder, &title, extension)?;
            files::write(&path, &bytes).map(|()| format!("Saved to {}", path.display()))
        };
        sender.send(save().unwrap_or_else(|error| error.to_string())).ok();
        waker.wake();
    });
    world.get_resource_or_init::<Jobs>().0.push((job, receiver.into()));
}

/// Tells the user of each export that has finished.
pub(super) fn collect(world: &mut World) {
    let mut news = Vec::new();
    world.get_resource_or_init::<Jobs>().0.retain(|(_, receiver)| {
        receiver.lock().ok().and_then(|receiver| receiver.try_recv().ok()).map(|message| news.push(message)).is_none()
    });
    news.into_iter().for_each(|message| session::tell(world, message));
}

pub(super) fn save_replay(world: &mut World) {
    let replay = world
        .get_resource::<Review>()
        .map_or_else(|| Arc::new(world.resource::<Recorder>().replay().clone()), |review| review.replay.clone());
    export(world, ("replays", "replay"), replay.header.title.clone(), move || Some(replay.to_bytes()));
}

pub(super) fn save_gif(world: &mut World, replay: Arc<Replay>, from: Seconds) {
    session::tell(world, "Drawing the GIF…");
    export(world, ("exports", "gif"), replay.header.title.clone(), move || {
        picture::gif(&replay, from..from + GIF_LENGTH)
    });
}

pub(super) fn save_diagram(world: &mut World, drill: Drill) {
    export(world, ("exports", "png"), drill.name(), move || {
        picture::diagram(&drill, &Rehearsal::of(&mut Simulation::new(&drill)))
    });
}
