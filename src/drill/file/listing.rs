//! Drills as a list shows them, read no further than their titles.

use std::path::Path;

use super::format::{DrillFile, Shelf};
use super::library::Library;
use super::source::Source;
use crate::files;

/// A drill as a list shows it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Listing {
    /// What [`Library::load`] takes.
    pub id: String,
    pub title: String,
    pub shelf: Option<Shelf>,
    pub lesson: Option<String>,
}

impl Listing {
    pub fn of(source: Option<Source>, id: String) -> Self {
        let file = source
            .and_then(|source| source.document().and_then(|document| document.decode::<DrillFile>()).ok())
            .unwrap_or_default();
        Self {
            title: if file.name.is_empty() { files::stem(Path::new(&id)) } else { file.name },
            shelf: file.shelf,
            lesson: file.lesson,
            id,
        }
    }
}

impl Library {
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
}
