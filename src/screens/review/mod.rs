//! The review: a timeline over a replay, and what each player did in it.

mod comparison;
mod draw;
mod input;
mod maps;
mod panel;
mod playback;
mod strips;
mod supposing;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::session::{Menu, Screen};
use crate::ui::LayoutSet;
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Review), (playback::begin_playback, input::listen));
    app.add_systems(
        Update,
        (
            (playback::advance_playback, supposing::follow).chain().in_set(FrameSet::Advance),
            (draw::pose_replay, supposing::pose_changes).chain().in_set(FrameSet::Pose),
            (draw::draw_chosen, maps::draw_maps, supposing::draw_changes).chain().in_set(FrameSet::Ground),
            draw::label.in_set(FrameSet::Labels),
        )
            .run_if(in_state(Screen::Review)),
    );
    app.add_systems(
        EguiPrimaryContextPass,
        (
            panel::show_footer.in_set(LayoutSet::Footer),
            (comparison::show_page, panel::show_page).chain().in_set(LayoutSet::Page).run_if(in_state(Menu::Closed)),
            strips::show_strips.in_set(LayoutSet::Strip),
            draw::show_scoreboard.in_set(LayoutSet::Hud),
        )
            .run_if(in_state(Screen::Review)),
    );
}
