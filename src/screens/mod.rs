//! One plugin for each screen and for each menu. None imports another, but the two that are live share `live`.

mod board;
mod coach;
mod course;
mod editor;
mod fixture;
mod lab;
mod live;
mod pitch;
mod reel;
mod review;
mod season;
mod settings;

use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((live::plugin, pitch::plugin, board::plugin, editor::plugin, review::plugin, reel::plugin));
    app.add_plugins((course::plugin, fixture::plugin, lab::plugin, coach::plugin, season::plugin, settings::plugin));
}
