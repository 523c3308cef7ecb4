//! Reading and writing users' files: size limits, atomic saves and safe names.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use touchline_notation::FileError;

pub(crate) const MEBIBYTE: u64 = 1 << 20;

/// Reads a whole file of at most `limit` bytes.
pub(crate) fn read(path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    let failed = |error: io::Error| FileError::new(path.display(), format!("cannot be read: {error}"));
    let file = File::open(path).map_err(failed)?;
    let mut bytes = Vec::new();
    let listed = file.metadata().map_err(failed)?.len();
    if listed > limit || file.take(limit + 1).read_to_end(&mut bytes).map_err(failed)? as u64 > limit {
        return Err(FileError::new(path.display(), format!("is over the file size limit of {} MiB", limit / MEBIBYTE)));
    }
    Ok(bytes)
}

/// A file being written. Nothing at its path changes until [`Self::finish`].
pub(crate) struct Draft {
    path: PathBuf,
    writer: BufWriter<File>,
    /// None for a pipe or a device, which cannot be replaced and is written directly.
    temporary: Option<tempfile::TempPath>,
}

impl Draft {
    pub fn begin(path: &Path) -> Result<Self, FileError> {
        let open = || {
            let existing = fs::metadata(path).ok();
            if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
                return Ok(Self {
                    path: path.to_owned(),
                    writer: BufWriter::new(File::options().write(true).open(path)?),
                    temporary: None,
                });
            }
            // Following a link replaces the file it points to, and leaves the link.
            let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            let create = |temporary: &Path| File::options().write(true).create_new(true).open(temporary);
            let (file, temporary) =
                tempfile::Builder::new().prefix(".touchline-").make_in(folder, create)?.into_parts();
            existing.map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))?;
            Ok(Self { path, writer: BufWriter::new(file), temporary: Some(temporary) })
        };
        open().map_err(|error| unwritable(path, &error))
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), FileError> {
        self.writer.write_all(bytes).map_err(|error| unwritable(&self.path, &error))
    }

    pub fn finish(mut self) -> Result<(), FileError> {
        let mut close = || {
            self.writer.flush()?;
            let Some(temporary) = self.temporary.take() else { return Ok(()) };
            self.writer.get_ref().sync_all()?;
            temporary.persist(&self.path).map_err(|failure| failure.error)
        };
        close().map_err(|error| unwritable(&self.path, &error))
    }
}

fn unwritable(path: &Path, error: &io::Error) -> FileError {
    FileError::new(path.display(), format!("cannot be written: {error}"))
}

/// Replaces the file all at once or not at all.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let mut draft = Draft::begin(path)?;
    draft.write(bytes)?;
    draft.finish()
}

pub(crate) fn make_folder(path: &Path) -> Result<(), FileError> {
    fs::create_dir_all(path).map_err(|error| unwritable(path, &error))
}

/// The entries of a folder that have `extension`, in order; none if it cannot be read.
pub(crate) fn list(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let visible = |path: &PathBuf| !stem(path).starts_with('.');
    let mut paths: Vec<PathBuf> =
        entries.filter(|path| path.extension().is_some_and(|own| own == extension)).filter(visible).collect();
    paths.sort();
    paths
}

/// In any case.
pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A title as a file name that is safe everywhere: its letters and digits in any script, joined by hyphens.
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(crate) fn slug(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let name: String = words.join("-").to_lowercase().chars().take(48).collect();
    let device = ["", "con", "prn", "aux", "nul"].contains(&name.as_str())
        || (name.len() == 4 && (name.starts_with("com") || name.starts_with("lpt")));
    if device { format!("drill-{name}").trim_end_matches('-').to_owned() } else { name }
}

/// A path in `folder`, named after `title`, at which there is nothing yet.
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(crate) fn unused_path(folder: &Path, title: &str, extension: &str) -> Result<PathBuf, FileError> {
    make_folder(folder)?;
    let numbered = |count: u32| {
        folder.join(if count == 1 {
            format!("{}.{extension}", slug(title))
        } else {
            format!("{}-{count}.{extension}", slug(title))
        })
    };
    Ok((1..).map(numbered).find(|path| path.symlink_metadata().is_err()).unwrap_or_default())
}

/// Moves a damaged file out of the way, to a name that is free, and returns that.
pub(crate) fn set_aside(path: &Path) -> Result<PathBuf, FileError> {
    let free = (1..).map(|count| path.with_extension(format!("damaged-{count}"))).find(|aside| !aside.exists());
    let free = free.unwrap_or_default();
    fs::rename(path, &free).map(|()| free).map_err(|error| unwritable(path, &error))
}
