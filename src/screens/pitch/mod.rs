//! The pitch: a drill being played, on which clicks select players and give them orders.

mod clicks;
mod input;
mod legend;
mod panel;
mod previews;
mod ripple;
#[cfg(test)]
mod tests;
mod touchline;
mod welcome;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::live::Marks;
use crate::session::{Menu, Screen};
use crate::ui::LayoutSet;
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<legend::Seen>().add_observer(legend::forget_seen);
    app.add_systems(OnEnter(Screen::Pitch), input::listen);
    app.add_systems(
        Update,
        (
            ripple::age_ripples.in_set(FrameSet::Advance),
            ripple::draw_ripples.in_set(FrameSet::Ground),
            (previews::draw_landing, previews::draw_kicks, previews::draw_selection_box).chain().in_set(Marks::Own),
        )
            .run_if(in_state(Screen::Pitch)),
    );
    app.add_systems(
        EguiPrimaryContextPass,
        (
            panel::show_footer.in_set(LayoutSet::Footer),
            panel::show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Closed)),
            (welcome::show_welcome, legend::show_legend).in_set(LayoutSet::Hud),
        )
            .run_if(in_state(Screen::Pitch)),
    );
}
