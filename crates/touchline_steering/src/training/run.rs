//! How one try went.

use crate::units::{Metres, Seconds};

/// How one try went.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// How long it lasted, with any penalties.
    pub time: Seconds,
    /// Whether he got there before time was up.
    pub is_done: bool,
    /// How far off he ended.
    pub left: Metres,
}
