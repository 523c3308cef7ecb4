//! Writing results to standard output and to files.

use std::io::Write;
use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use super::failure::Failure;
use crate::record::Replay;
use crate::{export, files};

/// A reader that has gone away, as `head` does, is no failure.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()).and_then(|()| std::io::stdout().flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(FileError::new("standard output", format!("cannot be written: {error}")).into())
        }
        _ => Ok(()),
    }
}

/// Refuses to write over a file that is being read, or to write two things to one.
pub(super) fn all_different<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Result<(), Failure> {
    let mut seen = std::collections::HashSet::new();
    let real = |path: &PathBuf| path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or(path.clone());
    let twice = paths.filter(|path| path.is_file() || !path.exists()).find(|path| !seen.insert(real(path)));
    twice.map_or(Ok(()), |path| {
        Err(Failure::Usage(format!("{} is named twice, and one use would destroy the other", path.display())))
    })
}

pub(super) fn save_gif(path: &Path, replay: &Replay, from: f32, to: f32) -> Result<(), Failure> {
    if to.min(replay.duration()) - from > export::LONGEST_GIF {
        writeln!(
            std::io::stderr(),
            "note: the GIF stops after {} s; `touchline replay --from --to` picks another part",
            export::LONGEST_GIF
        )
        .ok();
    }
    save_picture(path, export::gif(replay, from..to))
}

pub(super) fn save_picture(path: &Path, picture: Option<Vec<u8>>) -> Result<(), Failure> {
    Ok(files::write(path, &picture.ok_or_else(|| FileError::new(path.display(), "could not be drawn"))?)?)
}
