//! Where drills, profiles and formations come from: built into the program, or from a folder of editable copies.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use touchline_notation::{FileError, composed, unknown};

use super::source::Source;
use crate::files;

const BUILT_IN: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/built_in.rs"));

/// The built-in files, with those of an optional folder taking their place.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Library {
    folder: Option<PathBuf>,
    /// The texts that a replay kept of the files that it used, by their paths.
    recorded: Arc<BTreeMap<String, String>>,
}

impl Library {
    /// Only what is built in.
    pub fn built_in() -> Self {
        Self::default()
    }

    /// Looks in `folder` first. It has the layout that `touchline init` writes; any file may be missing.
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), ..Self::default() }
    }

    pub(crate) fn recorded(files: BTreeMap<String, String>) -> Self {
        Self { folder: None, recorded: Arc::new(files) }
    }

    /// The names of the drills, in alphabetical order.
    pub fn drills(&self) -> Vec<String> {
        self.names("drills")
    }

    pub(crate) fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    pub(crate) fn names(&self, kind: &str) -> Vec<String> {
        let built_in = BUILT_IN
            .iter()
            .filter(|(path, _)| Path::new(path).parent() == Some(Path::new(kind)))
            .map(|(path, _)| PathBuf::from(path));
        let own = self.folder.iter().flat_map(|folder| files::list(&folder.join(kind), "ron"));
        let mut names: Vec<String> = built_in.chain(own).map(|path| files::stem(&path)).collect();
        names.sort();
        names.dedup();
        names
    }

    /// The file `name` in the folder `kind`, or None if there is none.
    pub(crate) fn find(&self, kind: &str, name: &str) -> Option<Result<Source, FileError>> {
        if name.contains(['/', '\\', ':']) {
            return None;
        }
        let relative = if kind.is_empty() { format!("{name}.ron") } else { format!("{kind}/{name}.ron") };
        if let Some(text) = self.recorded.get(&relative) {
            return Some(Source::from_bytes(&relative, text.as_bytes()));
        }
        let own = self.folder.as_ref().and_then(|folder| {
            // Some systems store the accents of a file's name apart from their letters.
            let is_named = |path: &PathBuf| composed(&files::stem(path)) == name;
            let listed =
                || (!name.is_ascii()).then(|| files::list(&folder.join(kind), "ron").into_iter().find(is_named))?;
            Some(folder.join(&relative)).filter(|path| path.exists()).or_else(listed)
        });
        let built_in =
            || BUILT_IN.iter().find(|(path, _)| *path == relative).map(|(path, bytes)| Source::from_bytes(path, bytes));
        own.map(|path| Source::read(&path)).or_else(built_in)
    }

    pub(super) fn unknown(&self, kind: &str, name: &str) -> String {
        unknown(kind.trim_end_matches('s'), name, self.names(kind).iter().map(String::as_str))
    }

    /// Writes the built-in files into `folder`, leaving alone any that are there. Returns how many of each.
    pub(crate) fn unpack(folder: &Path) -> Result<(usize, usize), FileError> {
        let missing: Vec<_> = BUILT_IN
            .iter()
            .map(|(path, bytes)| (folder.join(path), bytes))
            .filter(|(path, _)| path.symlink_metadata().is_err())
            .collect();
        for (path, bytes) in &missing {
            path.parent().map_or(Ok(()), files::make_folder)?;
            files::write(path, bytes)?;
        }
        Ok((missing.len(), BUILT_IN.len() - missing.len()))
    }
}
