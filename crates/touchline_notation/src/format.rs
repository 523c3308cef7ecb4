//! What holds for every file, read or written.

/// The version of every RON format that this release writes, and the newest it reads.
pub(crate) const VERSION: u32 = 1;

/// Says what is wrong with a number, if anything, given the struct and the field or variant that it is written under.
pub type Limits = fn(group: &str, name: &str, value: f64) -> Result<(), String>;
