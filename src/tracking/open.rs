//! Opening a file of play, whichever kind it turns out to be.

use std::path::Path;

use touchline_notation::FileError;

use super::table::{HEADERS, Table};
use super::{metrica, plain};
use crate::encoding::Encoding;
use crate::files;
use crate::record::{LARGEST_FILE, Replay, codec};

impl Replay {
    /// Opens a replay, a plain tracking file, one file of a Metrica pair, or a folder with `home.csv` and `away.csv`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = if path.as_ref().is_dir() { path.as_ref().join("home.csv") } else { path.as_ref().to_owned() };
        let (label, bytes) = (path.display().to_string(), files::read(&path, LARGEST_FILE)?);
        if codec::is_replay(&bytes) || path.extension().is_some_and(|extension| extension == "replay") {
            return codec::decode(&label, &bytes);
        }
        read_tracking(&label, &bytes, || metrica::partner(&path))
    }

    /// Reads the bytes of a replay or of a plain tracking file. `label` is what errors call it.
    pub fn from_bytes(label: &str, bytes: &[u8]) -> Result<Self, FileError> {
        let alone = || Err(FileError::new(label, "is half of a Metrica pair, and needs the other team's file"));
        if codec::is_replay(bytes) { codec::decode(label, bytes) } else { read_tracking(label, bytes, alone) }
    }

    /// Reads the two files of a Metrica pair, each as a label and its bytes.
    pub fn from_metrica(home: (&str, &[u8]), away: (&str, &[u8])) -> Result<Self, FileError> {
        metrica::read_pair(home, away)
    }
}

/// Reads one file. If it is half of a Metrica pair, `partner` is asked for the label and bytes of the other.
fn read_tracking(
    label: &str,
    bytes: &[u8],
    partner: impl FnOnce() -> Result<(String, Vec<u8>), FileError>,
) -> Result<Replay, FileError> {
    let foreign = "is neither a Touchline replay nor tracking data: no header such as `frame,t,team,id,x,y` was found";
    let (text, _) = Encoding::decode(label, bytes).map_err(|error| {
        match bytes.windows(2).take(4096).any(|pair| pair == [0, 0]) {
            true => FileError::new(label, "is neither a Touchline replay nor tracking data in CSV"),
            false => error,
        }
    })?;
    let table = Table::open(label, &text, &HEADERS).ok_or_else(|| FileError::new(label, foreign))?;
    if table.column(&["time [s]"]).is_ok() && table.column(&["team"]).is_err() {
        let (other, other_bytes) = partner()?;
        return metrica::read_pair((label, bytes), (&other, &other_bytes));
    }
    plain::read(table)
}
