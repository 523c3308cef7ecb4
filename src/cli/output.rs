//! Writing results to standard output and to files.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use touchline_notation::FileError;

use super::failure::Failure;
use crate::meter::Meter;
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

/// A line on standard error.
pub(super) fn tell(line: &str) {
    writeln!(std::io::stderr(), "{line}").ok();
}

/// Runs `job` with a bar on standard error that follows its meter, if that is a terminal.
pub(super) fn with_progress<T: Send>(doing: &str, job: impl FnOnce(&Meter) -> T + Send) -> T {
    const STEPS: u64 = 1000;
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%").unwrap_or(ProgressStyle::default_bar());
    let (meter, bar) = (Meter::default(), ProgressBar::new(STEPS).with_style(style).with_message(doing.to_owned()));
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let shown = meter.clone();
        scope.spawn(move || {
            while finished.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                bar.set_position((shown.share() * STEPS as f32) as u64);
            }
            bar.finish_and_clear();
        });
        let _running = running;
        job(&meter)
    })
}
