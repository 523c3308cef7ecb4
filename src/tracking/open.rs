//! Opening a file of play, whichever kind it turns out to be.

use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use super::assemble::assemble;
use super::companion::{Companion, Text};
use super::layouts;
use super::reading::Reading;
use super::refusal::Refusal;
use crate::files;
use crate::meter::Meter;
use crate::record::{LARGEST_FILE, Replay, codec};

/// A file to open, and all that its user has said about it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Import {
    pub path: PathBuf,
    /// The other team's file, or the metadata. With none, it is looked for beside the first.
    pub companion: Option<PathBuf>,
    pub reading: Reading,
}

impl Import {
    pub fn of(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), ..Self::default() }
    }

    pub fn open(&self, meter: &Meter) -> Result<Replay, Refusal> {
        let path = if self.path.is_dir() { self.path.join("home.csv") } else { self.path.clone() };
        let (label, bytes) = (path.display().to_string(), files::read(&path, LARGEST_FILE)?);
        if codec::is_replay(&bytes) || path.extension().is_some_and(|extension| extension == "replay") {
            if self.reading != Reading::default() || self.companion.is_some() {
                return Err(FileError::new(
                    label,
                    "is a replay, and opens as it was saved; those options are for tracking data",
                )
                .into());
            }
            return Ok(codec::decode(&label, &bytes)?);
        }
        let text = decode(&label, &bytes)?;
        drop(bytes);
        let given = self.companion.as_deref().map(|path| Text::read(path, LARGEST_FILE)).transpose()?;
        let sightings = layouts::read(text, Companion { given, beside: Some(&path) }, meter)?;
        assemble(sightings, &self.reading, meter)
    }
}

impl Replay {
    /// Opens a replay, tracking data in any layout that `touchline replay` reads, or a folder with `home.csv` and
    /// `away.csv`. A second file that the layout needs is looked for beside the first.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        Import::of(path.as_ref()).open(&Meter::default()).map_err(|refusal| refusal.error)
    }

    /// Reads the bytes of a replay, or of tracking data that needs no second file. `label` is what errors call it.
    pub fn from_bytes(label: &str, bytes: &[u8]) -> Result<Self, FileError> {
        if codec::is_replay(bytes) { codec::decode(label, bytes) } else { read(decode(label, bytes)?, None) }
    }

    /// Reads the two files of a Metrica pair, each as a label and its bytes.
    pub fn from_metrica(home: (&str, &[u8]), away: (&str, &[u8])) -> Result<Self, FileError> {
        read(decode(home.0, home.1)?, Some(Text::decode(away.0, away.1)?))
    }
}

fn read(text: Text, given: Option<Text>) -> Result<Replay, FileError> {
    let meter = Meter::default();
    let sightings = layouts::read(text, Companion { given, beside: None }, &meter);
    sightings.and_then(|sightings| assemble(sightings, &Reading::default(), &meter)).map_err(|refusal| refusal.error)
}

fn decode(label: &str, bytes: &[u8]) -> Result<Text, FileError> {
    let is_packed = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\x1f\x8b") || bytes.starts_with(b"BZh");
    let is_binary = bytes.windows(2).take(4096).any(|pair| pair == [0, 0]);
    Text::decode(label, bytes).map_err(|error| match (is_packed, is_binary) {
        (true, _) => FileError::new(label, "is a workbook or an archive; save it as CSV, or unpack it"),
        (_, true) => FileError::new(label, "is neither a Touchline replay nor tracking data as text"),
        _ => error,
    })
}
