//! Where the assets are read from, and where results are kept.

use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use crate::drill::Library;

/// `--data-dir`, or else the platform's place for such things.
pub(super) fn data_folder(given: Option<PathBuf>) -> PathBuf {
    let platform = || directories::ProjectDirs::from("", "", "touchline").map(|folders| folders.data_dir().to_owned());
    given.or_else(platform).unwrap_or_else(|| "touchline-data".into())
}

/// `--assets`, or else the `assets` folder of a checkout that we are run from, so that editing it takes effect.
pub(super) fn library(assets: Option<PathBuf>) -> Result<Library, FileError> {
    let nearby = [
        Some(PathBuf::from("assets")),
        std::env::var_os("CARGO_MANIFEST_DIR").map(|root| Path::new(&root).join("assets")),
    ];
    match assets {
        Some(folder) if !folder.is_dir() => {
            Err(FileError::new(folder.display(), "is not a folder; `touchline init DIR` makes one"))
        }
        Some(folder) => Ok(Library::in_folder(folder)),
        None => Ok(nearby
            .into_iter()
            .flatten()
            .find(|folder| folder.join("football.ron").is_file())
            .map_or(Library::built_in(), Library::in_folder)),
    }
}
