//! A drill being edited, and its rehearsal. None of it needs a window.

#[cfg(any(feature = "window", test))]
pub(crate) mod edit;
#[cfg(any(feature = "window", test))]
pub(crate) mod items;
pub(crate) mod movements;
pub(crate) mod rehearsal;
#[cfg(test)]
mod tests;
#[cfg(feature = "window")]
pub(crate) mod verdict;
#[cfg(any(feature = "window", test))]
pub(crate) mod workbench;
