//! What the screens share: the mouse and keys, the layout, the theme and the widgets.

mod annotations;
mod bar;
mod caption;
pub(crate) mod cards;
pub(crate) mod dials;
pub(crate) mod effects;
mod files;
pub(crate) mod footer;
mod input;
pub(crate) mod instructions;
mod keyboard;
mod layout;
pub(crate) mod lettering;
pub(crate) mod medals;
mod messages;
pub(crate) mod miniature;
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
pub(crate) use press::{HeldKeys, KeyChange, KeyPress, Modifiers, Pointer, Press, Step};

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((input::plugin, layout::plugin, annotations::plugin, messages::plugin, files::plugin));
}
