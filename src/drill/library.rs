//! Where drills, profiles and formations come from: built into the program, or from a folder of editable copies.

use std::path::{Path, PathBuf};

use super::{Drill, DrillFile, Shelf};
use crate::files::{self, Encoding, FileError, MEBIBYTE};
use crate::notation::{Document, unknown};

const BUILT_IN: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/built_in.rs"));
const LARGEST_FILE: u64 = 16 * MEBIBYTE;

/// One file's text.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Source {
    /// What errors call it.
    pub label: String,
    /// None if it is built in, or not saved yet.
    pub path: Option<PathBuf>,
    pub text: String,
    pub encoding: Encoding,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Ok(Self {
            path: Some(path.to_owned()),
            ..Self::from_bytes(&path.display().to_string(), &files::read(path, LARGEST_FILE)?)?
        })
    }

    pub fn from_bytes(label: &str, bytes: &[u8]) -> Result<Self, FileError> {
        if bytes.len() as u64 > LARGEST_FILE {
            return Err(FileError::new(
                label,
                format!("is over the file size limit of {} MiB", LARGEST_FILE / MEBIBYTE),
            ));
        }
        let (text, encoding) = Encoding::decode(label, bytes)?;
        Ok(Self { label: label.to_owned(), path: None, text, encoding })
    }

    pub fn document(&self) -> Result<Document<'_>, FileError> {
        Document::parse(&self.label, &self.text)
    }

    /// The file's name without its folder or extension.
    pub fn stem(&self) -> String {
        files::stem(Path::new(&self.label))
    }
}

/// A drill as a list shows it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Listing {
    /// What [`Library::load`] takes.
    pub id: String,
    pub title: String,
    pub shelf: Option<Shelf>,
}

/// The built-in files, with those of an optional folder taking their place.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Library {
    folder: Option<PathBuf>,
}

impl Library {
    /// Only what is built in.
    pub fn built_in() -> Self {
        Self::default()
    }

    /// Looks in `folder` first. It has the layout that `touchline init` writes; any file may be missing.
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()) }
    }

    /// Loads a drill by its path, or by a name from [`Self::drills`].
    pub fn load(&self, drill: impl AsRef<Path>) -> Result<Drill, FileError> {
        let (path, name) = (drill.as_ref(), drill.as_ref().to_string_lossy());
        let is_name = !name.ends_with(".ron") && !name.contains(['/', '\\']) && !path.is_file();
        let source = match is_name {
            true => self.find("drills", &name).unwrap_or_else(|| {
                Err(FileError::new(&name, format!("no such file, and {}", self.unknown("drills", &name))))
            }),
            false => Source::read(path),
        };
        Drill::resolve(source?, self)
    }

    /// Reads a drill from the bytes of a file. `label` is what errors call it.
    pub fn parse(&self, label: &str, bytes: &[u8]) -> Result<Drill, FileError> {
        Drill::resolve(Source::from_bytes(label, bytes)?, self)
    }

    /// The names of the drills, in alphabetical order.
    pub fn drills(&self) -> Vec<String> {
        self.names("drills")
    }

    pub(crate) fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    /// The drills in the order of their shelves. One that cannot be read is listed by its name alone.
    pub(crate) fn listings(&self) -> Vec<Listing> {
        let mut listings: Vec<Listing> = self
            .drills()
            .into_iter()
            .map(|id| Listing::of(self.find("drills", &id).and_then(Result::ok), id))
            .collect();
        listings.sort_by_key(|listing| listing.shelf);
        listings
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
        let own = self.folder.as_ref().map(|folder| folder.join(&relative)).filter(|path| path.exists());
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

impl Listing {
    pub fn of(source: Option<Source>, id: String) -> Self {
        let file = source
            .and_then(|source| source.document().and_then(|document| document.decode::<DrillFile>()).ok())
            .unwrap_or_default();
        Self {
            title: if file.name.is_empty() { files::stem(Path::new(&id)) } else { file.name },
            shelf: file.shelf,
            id,
        }
    }
}
