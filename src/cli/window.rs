//! The commands that open the window.

use std::path::PathBuf;

use super::failure::Failure;
use crate::daily::Date;
use crate::drill::Library;
use crate::record::Replay;
use crate::tracking::Import;

/// What to show when the window opens.
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(super) enum Start {
    Play(PathBuf),
    Daily(Date),
    Edit(Option<PathBuf>),
    /// A replay, and the file that it came from.
    Review(Box<Replay>, Import),
    /// A file that cannot be read without asking about it.
    Ask(Import),
}

const HEADLESS_ADVICE: &str = "`touchline run DRILL` simulates without one";

#[cfg(not(feature = "window"))]
pub(super) fn open_window(_: Start, _: Library, _: PathBuf) -> Result<(), Failure> {
    Err(Failure::Unavailable(format!("this build has no window; {HEADLESS_ADVICE}")))
}

#[cfg(feature = "window")]
pub(super) fn open_window(start: Start, library: Library, data_folder: PathBuf) -> Result<(), Failure> {
    use crate::session::{Collection, Opening};
    let first = match start {
        Start::Play(drill) => Opening::Play(library.load(drill)?),
        Start::Daily(date) => Opening::Play(crate::daily::fetch(date, &data_folder)?),
        Start::Edit(drill) => Opening::Edit(drill.map(|drill| library.load(drill)).transpose()?),
        Start::Review(replay, import) => Opening::Review((*replay).into(), Some(import)),
        Start::Ask(import) => Opening::Import(import),
    };
    crate::window::run(Collection::new(library, data_folder), first)
        .map_err(|why| Failure::Unavailable(format!("{why}; {HEADLESS_ADVICE}")))
}
