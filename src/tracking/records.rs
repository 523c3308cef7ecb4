//! JSON records, one to a line or in one long list, read one at a time.

use serde::de::DeserializeOwned;
use touchline_notation::FileError;

use super::sightings::READING_SHARE;
use crate::meter::Meter;

/// Hands `take` each record from `start` on, with its line. They end with the text, or with the list that opens there.
pub(super) fn each_record<T: DeserializeOwned>(
    label: &str,
    text: &str,
    start: usize,
    meter: &Meter,
    mut take: impl FnMut(T, usize) -> Result<(), FileError>,
) -> Result<(), FileError> {
    let list = text[start..].trim_start().strip_prefix('[');
    let (mut rest, mut counted, mut line) = (list.unwrap_or(&text[start..]), 0, 1);
    loop {
        rest = rest.trim_start_matches([' ', '\t', '\n', ',']);
        let at = text.len() - rest.len();
        line += text[counted..at].matches('\n').count();
        counted = at;
        if list.is_some() && rest.starts_with(']') {
            return Ok(());
        }
        let mut records = serde_json::Deserializer::from_str(rest).into_iter();
        match records.next() {
            Some(Ok(record)) => take(record, line)?,
            Some(Err(error)) => return Err(json_error(label, &error, line)),
            None if list.is_some() => {
                return Err(FileError::new(label, "is cut short: its list never ends").at(line, 1));
            }
            None => return Ok(()),
        }
        rest = &rest[records.byte_offset()..];
        meter.set(READING_SHARE * at as f32 / text.len() as f32);
    }
}

/// `error` was met in text that began on `first_line`.
pub(super) fn json_error(label: &str, error: &serde_json::Error, first_line: usize) -> FileError {
    let message = error.to_string();
    let cause = if error.is_eof() { "is cut short" } else { message.split(" at line ").next().unwrap_or_default() };
    FileError::new(label, cause).at(first_line + error.line().saturating_sub(1), error.column().max(1))
}
