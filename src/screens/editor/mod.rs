//! The editor: draw a drill with tools, and see it rehearsed as you go.

mod desk;
mod draw;
mod input;
mod objective;
mod panel;
mod scrubbing;
mod selected;
#[cfg(test)]
mod tests;
mod toolbar;
mod tools;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::session::{Menu, Screen};
use crate::ui::LayoutSet;
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<desk::Desk>();
    app.add_systems(OnEnter(Screen::Editor), (desk::clear_desk_for_new_drill, input::listen));
    app.add_systems(
        Update,
        (
            (desk::rehearse, scrubbing::play_on).chain().in_set(FrameSet::Advance),
            scrubbing::pose_rehearsal.after(FrameSet::Pose).before(FrameSet::Clear),
            (draw::draw_plan, draw::draw_preview).chain().in_set(FrameSet::Marks),
            draw::label.in_set(FrameSet::Labels),
        )
            .run_if(in_state(Screen::Editor)),
    );
    app.add_systems(
        EguiPrimaryContextPass,
        (
            scrubbing::show_timeline.in_set(LayoutSet::Strip),
            panel::show_footer.in_set(LayoutSet::Footer),
            panel::show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Closed)),
        )
            .run_if(in_state(Screen::Editor)),
    );
}
