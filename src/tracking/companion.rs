//! The second file that some layouts need: the other team's, or the metadata.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use super::refusal::Refusal;
use crate::encoding::Encoding;
use crate::files::{self, MEBIBYTE};

const LARGEST_METADATA: u64 = 8 * MEBIBYTE;
/// How many of a folder's files are tried, the likeliest names first.
const MOST_TRIED: usize = 200;

/// A file's decoded text, and what errors call it.
pub(super) struct Text {
    pub label: String,
    pub text: String,
}

impl Text {
    pub fn decode(label: &str, bytes: &[u8]) -> Result<Self, FileError> {
        Ok(Self { label: label.to_owned(), text: Encoding::decode(label, bytes)?.0 })
    }

    pub fn read(path: &Path, limit: u64) -> Result<Self, FileError> {
        Self::decode(&path.display().to_string(), &files::read(path, limit)?)
    }

    pub fn file_name(&self) -> String {
        Path::new(&self.label).file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// Where a second file may come from.
#[derive(Default)]
pub(super) struct Companion<'a> {
    pub given: Option<Text>,
    /// The first file, to look beside.
    pub beside: Option<&'a Path>,
}

/// Metadata, and the name of the file that it was read from.
pub(super) struct Found<T> {
    pub metadata: T,
    pub file_name: String,
}

impl Companion<'_> {
    /// The metadata that was given, or else the one file in the folder that `parse` reads, that `suits`, and whose name
    /// is most like the first file's.
    pub fn metadata<T: PartialEq>(
        &self,
        parse: impl Fn(&Text) -> Result<T, FileError>,
        suits: impl Fn(&T) -> bool,
    ) -> Result<Option<Found<T>>, Refusal> {
        if let Some(given) = &self.given {
            return Ok(Some(Found { metadata: parse(given)?, file_name: given.file_name() }));
        }
        let Some(path) = self.beside else { return Ok(None) };
        let mut best: Option<(usize, Found<T>)> = None;
        for (likeness, other) in neighbours(path).into_iter().take(MOST_TRIED) {
            if best.as_ref().is_some_and(|(best, _)| likeness < *best) {
                break;
            }
            let Ok(text) = Text::read(&other, LARGEST_METADATA) else { continue };
            let Some(metadata) = parse(&text).ok().filter(&suits) else { continue };
            match &best {
                None => best = Some((likeness, Found { metadata, file_name: text.file_name() })),
                Some((_, first)) if first.metadata == metadata => {}
                Some((_, first)) => {
                    let cause = format!("its metadata could be {} or {}", first.file_name, text.file_name());
                    return Err(Refusal::lone(&path.display().to_string(), cause));
                }
            }
        }
        Ok(best.map(|(_, found)| found))
    }
}

/// The XML and JSON files beside `path`, each with how alike their names are, the most alike first. A name with another
/// match's number in it is left out.
fn neighbours(path: &Path) -> Vec<(usize, PathBuf)> {
    let words = |path: &Path| -> HashSet<String> {
        let stem = files::stem(path).to_lowercase();
        stem.split(|letter: char| !letter.is_alphanumeric()).map(str::to_owned).collect()
    };
    let is_number = |word: &String| word.len() >= 3 && word.bytes().all(|digit| digit.is_ascii_digit());
    let (own, folder) = (words(path), path.parent().filter(|folder| !folder.as_os_str().is_empty()));
    let mut found = Vec::new();
    for extension in ["xml", "json", "XML", "JSON"] {
        for other in files::list(folder.unwrap_or(Path::new(".")), extension) {
            let theirs = words(&other);
            let both_numbered = own.iter().any(is_number) && theirs.iter().any(is_number);
            if other.file_name() != path.file_name() && (!both_numbered || own.intersection(&theirs).any(is_number)) {
                found.push((own.intersection(&theirs).count() * 100 + 99 - theirs.len().min(99), other));
            }
        }
    }
    found.sort_by_key(|(likeness, _)| std::cmp::Reverse(*likeness));
    found
}
