//! Following a drill's files as they are saved.

use std::path::PathBuf;
use std::time::SystemTime;

use touchline_notation::FileError;

use super::loaded::Drill;
use super::source::Source;
use crate::digest::Digest;
use crate::files::{self, MEBIBYTE};

/// Notices when a drill's file, or any profile, formation or constant it could use, has been saved.
///
/// It compares contents and not notifications, so saving in place, by rename, and by delete and recreate all work.
#[derive(Debug)]
pub struct Watcher {
    drill: Drill,
    loaded: Vec<Stamp>,
    last_seen: Vec<Stamp>,
}

type Stamp = (PathBuf, Option<(u64, Option<SystemTime>, u64)>);

impl Watcher {
    /// Watches the files of `drill` from their present state.
    pub fn new(drill: &Drill) -> Self {
        let stamps = stamps(drill);
        Self { drill: drill.clone(), loaded: stamps.clone(), last_seen: stamps }
    }

    /// Call a few times a second. Once a change has stood for two calls, answers with the drill or what is wrong.
    pub fn poll(&mut self) -> Option<Result<Drill, FileError>> {
        let now = stamps(&self.drill);
        let settled = now == self.last_seen;
        self.last_seen = now;
        if !settled || self.last_seen == self.loaded {
            return None;
        }
        self.loaded.clone_from(&self.last_seen);
        let loaded = &self.drill.0;
        // Falling back on the built-in copy of a file that is being replaced would make the game lurch.
        if let Some(gone) = loaded.uses.values().filter_map(|used| used.path.as_ref()).find(|path| !path.exists()) {
            return Some(Err(FileError::new(
                gone.display(),
                "has gone; its last values stay in force until it is back",
            )));
        }
        let source = loaded.source.path.as_deref().map_or_else(|| Ok(loaded.source.clone()), Source::read);
        Some(
            source
                .and_then(|source| Drill::resolve(source, &loaded.library))
                .inspect(|drill| self.drill = drill.clone()),
        )
    }
}

fn stamps(drill: &Drill) -> Vec<Stamp> {
    let own = drill.0.uses.values().chain([&drill.0.source]).filter_map(|source| source.path.clone());
    let shelves = drill
        .0
        .library
        .folder()
        .into_iter()
        .flat_map(|folder| ["", "profiles", "formations"].map(|kind| files::list(&folder.join(kind), "ron")));
    let mut paths: Vec<PathBuf> = own.chain(shelves.flatten()).collect();
    paths.sort();
    paths.dedup();
    let stamp = |path: PathBuf| {
        let contents = || files::read(&path, MEBIBYTE / 4).map_or(0, |bytes| Digest::default().add(&bytes).0);
        let state = path
            .metadata()
            .ok()
            .filter(|file| file.is_file())
            .map(|file| (file.len(), file.modified().ok(), contents()));
        (path, state)
    };
    paths.into_iter().map(stamp).collect()
}
