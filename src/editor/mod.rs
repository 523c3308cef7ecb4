//! A drill being edited, and its rehearsal. None of it needs a window.

#[cfg(feature = "window")]
pub(crate) mod clipping;
#[cfg(feature = "window")]
pub(crate) mod draft;
#[cfg(feature = "window")]
pub(crate) mod edit;
#[cfg(feature = "window")]
pub(crate) mod items;
pub(crate) mod movements;
pub(crate) mod rehearsal;
#[cfg(feature = "window")]
pub(crate) mod shift;
#[cfg(feature = "window")]
mod squad;
#[cfg(feature = "window")]
mod steps;
#[cfg(all(test, feature = "window"))]
mod tests;
#[cfg(feature = "window")]
pub(crate) mod verdict;
#[cfg(feature = "window")]
pub(crate) mod workbench;
