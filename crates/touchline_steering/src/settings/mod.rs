//! Groups of named values that people write in files and drag on sliders.
//!
//! [`settings!`](crate::settings!) declares a group with its defaults, [`Tunable`] reaches the values inside a
//! behaviour, and [`Quantity`] says what a number of a given name may be.

mod declare;
mod dial;
mod quantity;

#[doc(hidden)]
pub use declare::FieldIndex;
pub(crate) use declare::tunable;
pub use dial::{Dial, Tunable};
pub use quantity::Quantity;
