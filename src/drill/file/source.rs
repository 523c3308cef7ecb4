//! The text of one file, and where it came from.

use std::path::{Path, PathBuf};

use touchline_notation::{Document, FileError};

use crate::encoding::Encoding;
use crate::files::{self, MEBIBYTE};
use crate::notation;

const LARGEST_FILE: u64 = 16 * MEBIBYTE;

/// One file's text.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Source {
    /// What errors call it.
    pub label: String,
    /// None if it is built in, or not saved yet.
    pub path: Option<PathBuf>,
    pub text: String,
    pub encoding: Encoding,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Ok(Self {
            path: Some(path.to_owned()),
            ..Self::from_bytes(&path.display().to_string(), &files::read(path, LARGEST_FILE)?)?
        })
    }

    pub fn from_bytes(label: &str, bytes: &[u8]) -> Result<Self, FileError> {
        if bytes.len() as u64 > LARGEST_FILE {
            return Err(FileError::new(
                label,
                format!("is over the file size limit of {} MiB", LARGEST_FILE / MEBIBYTE),
            ));
        }
        let (text, encoding) = Encoding::decode(label, bytes)?;
        Ok(Self { label: label.to_owned(), path: None, text, encoding })
    }

    pub fn document(&self) -> Result<Document<'_>, FileError> {
        notation::parse(&self.label, &self.text)
    }

    /// The file's name without its folder or extension.
    pub fn stem(&self) -> String {
        files::stem(Path::new(&self.label))
    }
}
