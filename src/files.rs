//! Reading and writing users' files: one place for size limits, encodings, atomic saves and the error they share.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

pub(crate) const MEBIBYTE: u64 = 1 << 20;

/// A file that is bad, or cannot be read or written. It displays as `file:line:column: field: what is wrong`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct FileError {
    /// The file's path or built-in name.
    pub file: String,
    /// The line and column, each from 1, if the mistake has a place.
    pub place: Option<(usize, usize)>,
    /// The path to the field, such as `players[2].mass`; empty if there is none.
    pub field: String,
    /// What is wrong, and what would be right.
    pub message: String,
}

impl std::fmt::Display for FileError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}", self.file)?;
        if let Some((line, column)) = self.place {
            write!(f, ":{line}:{column}")?;
        }
        if !self.field.is_empty() {
            write!(f, ": {}", self.field)?;
        }
        write!(f, ": {}", self.message)
    }
}

impl FileError {
    pub(crate) fn new(file: impl std::fmt::Display, message: impl Into<String>) -> Self {
        Self { file: file.to_string(), place: None, field: String::new(), message: message.into() }
    }

    /// Places the error just after `before`, the text that leads up to it.
    pub(crate) fn after(self, before: &str) -> Self {
        let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count());
        Self { place: Some((before.matches('\n').count() + 1, column + 1)), ..self }
    }
}

/// How a text file was stored, so that it can be saved the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Encoding {
    mark: &'static [u8],
    crlf: bool,
}

const UTF8: &[u8] = b"\xEF\xBB\xBF";
const UTF16_LITTLE: &[u8] = b"\xFF\xFE";
const UTF16_BIG: &[u8] = b"\xFE\xFF";

impl Encoding {
    /// The text with plain line feeds and no byte-order mark.
    pub fn decode(file: &str, bytes: &[u8]) -> Result<(String, Self), FileError> {
        let mark = [UTF8, UTF16_LITTLE, UTF16_BIG].into_iter().find(|mark| bytes.starts_with(mark)).unwrap_or_default();
        let (body, advice) = (&bytes[mark.len()..], "save the file as UTF-8");
        let text = if mark.len() == 2 {
            let unit = if mark == UTF16_LITTLE { u16::from_le_bytes } else { u16::from_be_bytes };
            let mut text = String::new();
            for character in char::decode_utf16(body.chunks(2).map(|pair| pair.try_into().map_or(0xD800, unit))) {
                text.push(
                    character.map_err(|_| FileError::new(file, format!("broken UTF-16; {advice}")).after(&text))?,
                );
            }
            text
        } else {
            String::from_utf8(body.to_vec()).map_err(|error| {
                let good = error.utf8_error().valid_up_to();
                FileError::new(file, format!("byte 0x{:02X} is not UTF-8; {advice}", body[good]))
                    .after(&String::from_utf8_lossy(&body[..good]))
            })?
        };
        if let Some(at) = text.find('\0') {
            return Err(FileError::new(file, format!("not text, or UTF-16 with no byte-order mark; {advice}"))
                .after(&text[..at]));
        }
        let encoding = Self { mark, crlf: text.contains("\r\n") };
        Ok((if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }, encoding))
    }

    #[cfg_attr(not(any(feature = "window", test)), allow(dead_code))]
    pub fn encode(self, text: &str) -> Vec<u8> {
        let text = if self.crlf { text.replace('\n', "\r\n") } else { text.to_owned() };
        let body: Vec<u8> = match self.mark {
            UTF16_LITTLE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            UTF16_BIG => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => text.into_bytes(),
        };
        [self.mark, &body].concat()
    }
}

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

pub(crate) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A title as a file name that is safe everywhere: its letters and digits in any script, joined by hyphens.
#[cfg_attr(not(any(feature = "window", test)), allow(dead_code))]
pub(crate) fn slug(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let name: String = words.join("-").to_lowercase().chars().take(48).collect();
    let device = ["", "con", "prn", "aux", "nul"].contains(&name.as_str())
        || (name.len() == 4 && (name.starts_with("com") || name.starts_with("lpt")));
    if device { format!("drill-{name}").trim_end_matches('-').to_owned() } else { name }
}

/// A path in `folder`, named after `title`, at which there is nothing yet.
#[cfg_attr(not(any(feature = "window", test)), allow(dead_code))]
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

/// FNV-1a, which unlike the standard hasher is the same in every release.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Digest(pub u64);

impl Default for Digest {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Digest {
    pub fn add(self, bytes: &[u8]) -> Self {
        Self(bytes.iter().fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)))
    }
}
