//! Watches the open drill's files on another thread, so that a paused window can sleep until one is saved.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use bevy::prelude::*;
use touchline_notation::FileError;

use super::action::{Action, Actions};
use super::notices::Notices;
use super::wake::Waker;
use crate::drill::play::Scene;
use crate::drill::{Drill, Watcher};

const INTERVAL: Duration = Duration::from_millis(150);

/// The latest news. The thread ends when this is dropped.
#[derive(Resource)]
pub(super) struct Watching(Arc<Mutex<Option<Result<Drill, FileError>>>>);

impl Watching {
    pub fn new(drill: &Drill, waker: &Waker) -> Self {
        let (mut watcher, waker, news) = (Watcher::new(drill), waker.clone(), Arc::new(Mutex::new(None)));
        let watching = Self(news.clone());
        std::thread::spawn(move || {
            while Arc::strong_count(&news) > 1 {
                std::thread::sleep(INTERVAL);
                if let (Some(change), Ok(mut news)) = (watcher.poll(), news.lock()) {
                    *news = Some(change);
                    waker.wake();
                }
            }
        });
        watching
    }

    fn news(&self) -> Option<Result<Drill, FileError>> {
        self.0.lock().ok()?.take()
    }
}

pub(super) fn take_up_changes(
    watching: If<Res<Watching>>,
    scene: Res<Scene>,
    mut notices: ResMut<Notices>,
    mut actions: ResMut<Actions>,
) {
    let Some(change) = watching.news() else { return };
    notices.broken = change.as_ref().err().cloned();
    let old = &scene.drill.0;
    if let Some(drill) = change.ok().filter(|drill| drill.0.source != old.source || drill.0.uses != old.uses) {
        actions.push(Action::Reload(drill));
        actions.tell("Reloaded.");
    }
}
