//! Why a command did not finish, and the exit code that says so.

use std::process::ExitCode;

use touchline_notation::FileError;

#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error(transparent)]
    File(#[from] FileError),
    /// Already described on standard error.
    #[error("{0} of the files had mistakes")]
    Checks(usize),
    #[error("{0}")]
    Unavailable(String),
    #[error("{0}")]
    Usage(String),
    #[error("interrupted; what was finished has been kept")]
    Interrupted,
}

impl Failure {
    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(match self {
            Self::File(_) | Self::Checks(_) | Self::Unavailable(_) => 1,
            Self::Usage(_) => 2,
            Self::Interrupted => 130,
        })
    }
}
