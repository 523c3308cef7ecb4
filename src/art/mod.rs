//! All of the project's art, as code. It is described in plain shapes, so that the window, diagrams and GIFs
//! share one drawing of the pitch and need no image files.

mod canvas;
#[cfg(feature = "window")]
pub(crate) mod dabs;
#[cfg(feature = "window")]
pub(crate) mod figures;
pub(crate) mod fonts;
pub(crate) mod ground;
pub(crate) mod notation;
pub(crate) mod palette;
pub(crate) mod placing;
pub(crate) mod props;
mod sketch;
pub(crate) mod type_case;
#[cfg(feature = "window")]
pub(crate) mod venues;

pub(crate) use canvas::Canvas;
pub(crate) use palette::Colour;
pub(crate) use sketch::{Pixels, Shape, Sketch};
