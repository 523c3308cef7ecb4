//! A behaviour from its text.

use touchline_notation::{Document, FileError};

use super::tree::Behavior;
use crate::settings::Quantity;

impl std::str::FromStr for Behavior {
    type Err = FileError;

    /// Reads a behaviour written in RON. A mistake is reported with its line, column and field.
    ///
    /// ```
    /// use touchline_steering::behaviors::Behavior;
    ///
    /// let stroll: Behavior = "Priority([StayInside(size: (40, 20)), Wander])".parse()?;
    /// assert_eq!(stroll.name(), "Priority");
    /// let error = "Separation(radius: -1)".parse::<Behavior>().unwrap_err();
    /// assert_eq!(error.to_string(), "behavior:1:20: radius: must be above zero, not -1");
    /// # Ok::<(), touchline_steering::FileError>(())
    /// ```
    fn from_str(text: &str) -> Result<Self, FileError> {
        Document::parse("behavior", text, |_, name, value| Quantity::named(name).check(value))?.decode()
    }
}
