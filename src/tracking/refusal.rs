//! Why a file did not open.

use touchline_notation::FileError;

#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub error: FileError,
    /// Set if the file may be sound, and an answer from its user would open it.
    pub doubt: Option<Box<Doubt>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Doubt {
    /// What is unclear, with no mention of the command line's options.
    pub cause: String,
    pub lack: Lack,
}

/// What would settle a doubt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lack {
    /// What the numbers mean.
    Units,
    FrameRate,
    Companion,
}

impl Refusal {
    /// `remedy` names the options that settle it.
    pub(super) fn doubt(label: &str, cause: String, remedy: &str) -> Self {
        Self::lacking(Lack::Units, label, cause, remedy)
    }

    pub(super) fn lone(label: &str, cause: String) -> Self {
        Self::lacking(Lack::Companion, label, cause, "give that file after it, or with --meta")
    }

    pub(super) fn lacking(lack: Lack, label: &str, cause: String, remedy: &str) -> Self {
        let error = FileError::new(label, format!("{cause}; {remedy}"));
        Self { error, doubt: Some(Box::new(Doubt { cause, lack })) }
    }
}

impl From<FileError> for Refusal {
    fn from(error: FileError) -> Self {
        Self { error, doubt: None }
    }
}
