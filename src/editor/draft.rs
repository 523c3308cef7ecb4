//! A copy on disk of the drill being edited, so that a crash loses nothing.
//!
//! The editor that owns a draft holds a lock on a file beside it. A draft whose lock is free has been left behind.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use crate::files;

#[derive(Debug)]
pub(crate) struct Draft {
    path: PathBuf,
    _lock: File,
}

impl Draft {
    /// Takes the first name in `folder` that is neither in use nor left behind.
    pub fn begin(folder: &Path) -> Result<Self, FileError> {
        files::make_folder(folder)?;
        let free = (1..10_000).map(|number| folder.join(format!("unsaved-{number}.ron"))).filter(|path| !path.exists());
        free.into_iter().find_map(Self::claim).ok_or_else(|| FileError::new(folder.display(), "cannot be written"))
    }

    /// None if another editor has it.
    pub fn claim(path: PathBuf) -> Option<Self> {
        let lock = File::options().create(true).append(true).open(path.with_extension("lock")).ok()?;
        // Where locks are not to be had, a draft is still better than none.
        let is_taken = matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock));
        (!is_taken).then_some(Self { path, _lock: lock })
    }

    pub fn keep(&self, text: &str) -> Result<(), FileError> {
        files::write(&self.path, text.as_bytes())
    }

    pub fn discard(self) {
        fs::remove_file(&self.path).ok();
    }

    pub fn left_behind(folder: &Path) -> Vec<PathBuf> {
        files::list(folder, "ron").into_iter().filter(|path| Self::claim(path.clone()).is_some()).collect()
    }
}
