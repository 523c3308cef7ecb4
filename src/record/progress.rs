//! Best results and their ghosts.
//!
//! Each new best is a replay file of its own, and no file is ever rewritten. So two running copies need no lock,
//! and damage to one file costs one result.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use touchline_notation::{FileError, composed};

use super::codec;
use super::replay::{Best, LARGEST_FILE, Replay};
use crate::digest::Digest;
use crate::drill::file::Measure;
use crate::drill::{Drill, Medal};
use crate::files;

#[cfg(any(feature = "window", test))]
const GHOST_RATE: u32 = 12;

/// The finest thing done in a drill, on any version of it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Record {
    pub title: String,
    pub medal: Option<Medal>,
    pub result: f32,
    pub measure: Measure,
    /// Whether the drill has changed since.
    pub earlier: bool,
}

impl Record {
    fn of(ghost: &Replay, drill: Option<&Drill>) -> Option<Self> {
        let Best { fingerprint, result, medal } = *ghost.header.best.as_ref()?;
        let earlier = drill.is_some_and(|drill| drill.0.fingerprint != fingerprint);
        let title = drill.map_or_else(|| ghost.header.title.clone(), Drill::name);
        Some(Self { title, medal, result, measure: ghost.ground.objective.as_ref()?.measure, earlier })
    }

    /// The higher medal; of equal medals, the one on today's drill; and then the better mark.
    fn finer(self, other: Self) -> Self {
        let (own, others) = ((self.medal, !self.earlier), (other.medal, !other.earlier));
        if others > own || (others == own && self.measure.is_better(other.result, self.result)) { other } else { self }
    }
}

/// A changed drill is known by its title.
/// One of the coach's own, which is on no shelf, is never taken for a course drill.
fn is_of(ghost: &Replay, drill: &Drill) -> bool {
    let unchanged = ghost.header.best.as_ref().is_some_and(|best| best.fingerprint == drill.0.fingerprint);
    let same_title = composed(&ghost.header.title) == composed(&drill.name());
    unchanged || (same_title && ghost.ground.shelf.is_some() == drill.file().shelf.is_some())
}

#[derive(Debug, Default)]
pub(crate) struct Progress {
    folder: PathBuf,
    ghosts: Vec<Arc<Replay>>,
    /// Files already read or found wanting.
    known: Vec<PathBuf>,
    /// Results that the folder has refused so far.
    unsaved: Vec<Arc<Replay>>,
    /// For the player to be told.
    pub messages: Vec<String>,
}

impl Progress {
    pub fn open(data_folder: &Path) -> Self {
        let mut progress = Self::default();
        progress.folder = data_folder.join("results");
        progress.refresh();
        progress
    }

    /// Reads what has appeared since, perhaps from another running copy, and tries again to save what is unsaved.
    pub fn refresh(&mut self) {
        let folder = self.folder.clone();
        self.unsaved.retain(|ghost| save(&folder, ghost).is_err());
        for path in files::list(&folder, "replay") {
            if !self.known.contains(&path) {
                self.read(&path);
                self.known.push(path);
            }
        }
    }

    fn read(&mut self, path: &Path) {
        let bytes = match files::read(path, LARGEST_FILE) {
            Ok(bytes) => bytes,
            Err(error) => return self.messages.push(error.to_string()),
        };
        match codec::decode(&path.display().to_string(), &bytes) {
            Ok(ghost) => self.ghosts.push(Arc::new(ghost)),
            Err(error) if codec::is_newer(&bytes) => self.messages.push(format!("{error}. It has been left as it is.")),
            Err(error) => {
                let fate = files::set_aside(path)
                    .map_or("left as it is".to_owned(), |aside| format!("set aside as {}", aside.display()));
                self.messages.push(format!("{error}. It has been {fate}; your other results are safe."));
            }
        }
    }

    #[cfg(feature = "window")]
    pub fn is_empty(&self) -> bool {
        self.ghosts.is_empty()
    }

    /// The finest medal in any drill of this title.
    #[cfg(feature = "window")]
    pub fn medal_for(&self, title: &str) -> Option<Medal> {
        self.ghosts
            .iter()
            .filter(|ghost| ghost.header.title == title)
            .filter_map(|ghost| ghost.header.best.as_ref()?.medal)
            .max()
    }

    /// The best attempt at the drill as it is now, with its result and medal.
    pub fn best(&self, drill: &Drill) -> Option<(&Arc<Replay>, f32, Option<Medal>)> {
        let measure = drill.file().objective.as_ref()?.measure;
        let own = self.ghosts.iter().filter_map(|ghost| {
            ghost
                .header
                .best
                .as_ref()
                .filter(|best| best.fingerprint == drill.0.fingerprint)
                .map(|best| (ghost, best.result, best.medal))
        });
        own.reduce(|best, other| if measure.is_better(other.1, best.1) { other } else { best })
    }

    /// A medal stays won when its drill changes, though its ghost and its mark no longer count.
    pub fn record(&self, drill: &Drill) -> Option<Record> {
        let own = self.ghosts.iter().filter(|ghost| is_of(ghost, drill));
        own.filter_map(|ghost| Record::of(ghost, Some(drill))).reduce(Record::finer)
    }

    /// One record for each title that belongs to none of `drills`.
    pub fn records_apart_from<'a>(&self, drills: impl Iterator<Item = &'a Drill> + Clone) -> Vec<Record> {
        let strays = self.ghosts.iter().filter(|ghost| !drills.clone().any(|drill| is_of(ghost, drill)));
        let mut records: Vec<Record> = strays.filter_map(|ghost| Record::of(ghost, None)).collect();
        records.sort_by(|a, b| a.title.cmp(&b.title));
        let by_title = records.chunk_by(|a, b| a.title == b.title);
        by_title.filter_map(|same| same.iter().cloned().reduce(Record::finer)).collect()
    }

    /// Keeps `attempt` if its result beats the best, and says whether it did.
    #[cfg(any(feature = "window", test))]
    pub fn submit(&mut self, drill: &Drill, attempt: &Replay, result: f32) -> bool {
        self.refresh();
        let Some(objective) = &drill.file().objective else { return false };
        if self.best(drill).is_some_and(|(_, best, _)| !objective.measure.is_better(result, best)) {
            return false;
        }
        let mut ghost = attempt.clone();
        ghost.thin((drill.tick_rate() / GHOST_RATE).max(1) as usize);
        ghost.header.best = Some(Best { fingerprint: drill.0.fingerprint, result, medal: objective.medal(result) });
        let ghost = Arc::new(ghost);
        match save(&self.folder, &ghost) {
            Ok(path) => self.known.push(path),
            Err(error) => {
                let spare = save(&std::env::temp_dir().join("touchline-results"), &ghost)
                    .map(|spare| format!(" A copy to move there is at {}.", spare.display()));
                self.messages.push(format!(
                    "{error}. The result stands, and saving will be tried again.{}",
                    spare.unwrap_or_default()
                ));
                self.unsaved.push(ghost.clone());
            }
        }
        self.ghosts.push(ghost);
        true
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.unsaved.iter().for_each(|ghost| drop(save(&self.folder, ghost)));
    }
}

/// The name comes from the contents, so a file of that name holds this very result or nothing worth keeping.
fn save(folder: &Path, ghost: &Replay) -> Result<PathBuf, FileError> {
    let bytes = ghost.to_bytes();
    let path =
        folder.join(format!("{}-{:016x}.replay", files::slug(&ghost.header.title), Digest::default().add(&bytes).0));
    files::make_folder(folder)?;
    files::write(&path, &bytes).map(|()| path)
}
