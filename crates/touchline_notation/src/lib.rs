#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod accents;
mod decode;
mod document;
mod error;
mod format;
mod mistake;
mod patch;
mod syntax;

pub use accents::composed;
pub use document::Document;
pub use error::FileError;
pub use format::Limits;
pub use mistake::unknown;
pub use patch::{inline, rewrite, write_new};
