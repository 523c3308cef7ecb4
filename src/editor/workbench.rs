//! A drill with undo and saving. Every state is a checked drill whose text keeps the file's comments and layout.

use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use crate::drill::Drill;
use crate::drill::file::Source;
use crate::files;

const MOST_UNDOS: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Workbench {
    drill: Drill,
    undone: Vec<Drill>,
    done: Vec<Drill>,
    /// The text as last opened or saved, and where.
    saved: (String, Option<PathBuf>),
}

impl Workbench {
    /// A drill from the library's own folder is treated as built in, and saved as a copy.
    pub fn new(drill: Drill) -> Self {
        let in_library = |path: &PathBuf| drill.0.library.folder().is_some_and(|folder| path.starts_with(folder));
        let saved = (drill.0.source.text.clone(), drill.0.source.path.clone().filter(|path| !in_library(path)));
        Self { drill, undone: Vec::new(), done: Vec::new(), saved }
    }

    /// A drill that has never been saved anywhere.
    pub fn unsaved(drill: Drill) -> Self {
        Self { saved: (String::new(), None), ..Self::new(drill) }
    }

    /// Where it was last opened from or saved to.
    pub fn path(&self) -> Option<&Path> {
        self.saved.1.as_deref()
    }

    pub fn drill(&self) -> &Drill {
        &self.drill
    }

    pub fn is_unsaved(&self) -> bool {
        self.drill.0.source.text != self.saved.0
    }

    /// Takes `drill` as the next state. With `merge`, one undo takes back this change and the last together.
    pub fn commit(&mut self, drill: Drill, merge: bool) {
        if drill.0.source.text != self.drill.0.source.text {
            let before = std::mem::replace(&mut self.drill, drill);
            self.done.extend((!merge).then_some(before));
            self.done.drain(..self.done.len().saturating_sub(MOST_UNDOS));
            self.undone.clear();
        }
    }

    pub fn undo(&mut self) -> bool {
        self.done.pop().map(|earlier| self.undone.push(std::mem::replace(&mut self.drill, earlier))).is_some()
    }

    pub fn redo(&mut self) -> bool {
        self.undone.pop().map(|later| self.done.push(std::mem::replace(&mut self.drill, later))).is_some()
    }

    /// Saves to the drill's own file. A new drill, or one whose file someone else has changed, gets a new one.
    pub fn save(&mut self, folder: &Path) -> Result<PathBuf, FileError> {
        let ours =
            |path: &PathBuf| !path.exists() || Source::read(path).is_ok_and(|on_disk| on_disk.text == self.saved.0);
        let path = match self.saved.1.clone().filter(ours) {
            Some(path) => path,
            None => files::unused_path(folder, &self.drill.name(), "ron")?,
        };
        self.save_as(path)
    }

    pub fn save_as(&mut self, path: PathBuf) -> Result<PathBuf, FileError> {
        let source = &self.drill.0.source;
        files::write(&path, &source.encoding.encode(&source.text))?;
        self.saved = (source.text.clone(), Some(path.clone()));
        Ok(path)
    }
}
