//! One spelling for letters with accents.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// `text` with each accent composed with its letter (NFC), as all decoded text is. A name then matches however it
/// was typed.
///
/// ```
/// assert_eq!(touchline_notation::composed("Jose\u{301}"), "Jos\u{e9}");
/// ```
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}
