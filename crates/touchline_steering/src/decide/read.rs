//! A decision from its text.

use serde::de::DeserializeOwned;
use touchline_notation::{Document, FileError};

use super::decision::Decision;
use crate::settings::Quantity;

impl<C: DeserializeOwned, A: DeserializeOwned> std::str::FromStr for Decision<C, A> {
    type Err = FileError;

    /// Reads a decision written in RON. A mistake is reported with its line, column and field.
    ///
    /// ```
    /// use touchline_steering::decide::Decision;
    ///
    /// let text = r#"States([
    ///     (name: "Graze", does: Do(Wander), exits: [(when: Near(Cursor, distance: 5), to: "Blot")]),
    ///     (name: "Bolt", does: Do(Flee(target: Cursor)), exits: [(when: After(3), to: "Graze")]),
    /// ])"#;
    /// assert!(text.parse::<Decision>().unwrap_err().to_string().starts_with("decision:2:"));
    /// assert!(text.replace("Blot", "Bolt").parse::<Decision>().is_ok());
    /// ```
    fn from_str(text: &str) -> Result<Self, FileError> {
        let document = Document::parse("decision", text, |_, name, value| Quantity::named(name).check(value))?;
        let decision: Self = document.decode()?;
        match decision.fault() {
            Some(fault) => Err(document.error_at_text("", fault.field, &fault.name, fault.earlier, fault.message)),
            None => Ok(decision),
        }
    }
}
