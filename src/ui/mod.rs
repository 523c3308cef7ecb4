//! What the screens share: the mouse and keys, the layout, the theme and the widgets.

mod annotations;
mod caption;
pub(crate) mod dials;
mod files;
pub(crate) mod footer;
mod input;
pub(crate) mod instructions;
mod keyboard;
mod layout;
pub(crate) mod lettering;
pub(crate) mod medals;
mod messages;
mod mouse;
mod press;
pub(crate) mod scoreboard;
pub(crate) mod shelf;
mod tabs;
pub(crate) mod theme;
pub(crate) mod timeline;
pub(crate) mod widgets;

use bevy::prelude::*;

pub(crate) use input::ReadInput;
pub(crate) use layout::{Interface, Layout, LayoutSet};
pub(crate) use press::{KeyPress, Modifiers, Pointer, Press, Step};

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((input::plugin, layout::plugin, annotations::plugin, messages::plugin, files::plugin));
}
