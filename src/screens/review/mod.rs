//! The review: a timeline over a replay, and what each player did in it.

mod draw;
mod input;
mod panel;
mod playback;
mod timeline;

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
            playback::advance_playback.in_set(FrameSet::Advance),
            draw::pose_replay.in_set(FrameSet::Pose),
            draw::draw_chosen.in_set(FrameSet::Ground),
            draw::label.in_set(FrameSet::Labels),
        )
            .run_if(in_state(Screen::Review)),
    );
    app.add_systems(
        EguiPrimaryContextPass,
        (
            panel::show_footer.in_set(LayoutSet::Footer),
            panel::show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Closed)),
            timeline::show_timeline.in_set(LayoutSet::Strip),
            draw::show_scoreboard.in_set(LayoutSet::Hud),
        )
            .run_if(in_state(Screen::Review)),
    );
}
