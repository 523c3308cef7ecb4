//! Watches the open drill's files on another thread, so that a paused window can sleep until one is saved.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use bevy::prelude::*;

use super::pace::Waker;
use super::session::{self, Session};
use crate::drill::{Drill, Watcher};
use crate::files::FileError;

const INTERVAL: Duration = Duration::from_millis(150);

/// The latest news. The thread ends when this is dropped.
#[derive(Resource)]
pub(super) struct Watching(Arc<Mutex<Option<Result<Drill, FileError>>>>);

pub(super) fn begin(world: &mut World, drill: &Drill) {
    let (mut watcher, waker, news) = (Watcher::new(drill), Waker::new(world), Arc::new(Mutex::new(None)));
    world.insert_resource(Watching(news.clone()));
    std::thread::spawn(move || {
        while Arc::strong_count(&news) > 1 {
            std::thread::sleep(INTERVAL);
            if let (Some(change), Ok(mut news)) = (watcher.poll(), news.lock()) {
                *news = Some(change);
                waker.wake();
            }
        }
    });
}

pub(super) fn take_up_changes(world: &mut World) {
    let Some(change) = world.get_resource::<Watching>().and_then(|watching| watching.0.lock().ok()?.take()) else {
        return;
    };
    world.resource_mut::<Session>().broken = change.as_ref().err().cloned();
    let old = session::current(world);
    if let Some(drill) = change.ok().filter(|drill| drill.0.source != old.0.source || drill.0.uses != old.0.uses) {
        session::reload(world, &drill);
        session::tell(world, "Reloaded.");
    }
}
