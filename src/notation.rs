//! The game's RON: `touchline_notation`, with every number checked against the game's limits.

use serde::Serialize;
use serde::de::DeserializeOwned;
use touchline_notation::{Document, FileError};

use crate::limits::{name_within, quantity};

pub(crate) fn parse<'a>(file: &'a str, text: &'a str) -> Result<Document<'a>, FileError> {
    Document::parse(file, text, check)
}

/// `text`, changed as little as will make it read as `new`.
pub(crate) fn rewrite<T: Serialize + DeserializeOwned + PartialEq>(text: &str, new: &T) -> String {
    touchline_notation::rewrite(text, new, check)
}

fn check(group: &str, field: &str, value: f64) -> Result<(), String> {
    quantity(name_within(group, field)).check(value)
}

/// Whether a later release wrote it. Such a file is not damaged, and must be left alone.
pub(crate) fn is_newer(document: &Document) -> bool {
    document.decode_field::<u64>("version").is_ok_and(|version| version > 1)
}
