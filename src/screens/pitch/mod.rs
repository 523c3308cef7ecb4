//! The pitch: a drill being played, on which clicks select players and give them orders.

mod clicks;
mod driving;
mod forming;
mod input;
mod legend;
mod panel;
mod previews;
mod radar;
mod ripple;
mod steering;
#[cfg(test)]
mod tests;
mod tips;
mod touchline;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::live::Marks;
use crate::session::{Menu, Screen, perform_actions};
use crate::ui::{LayoutSet, ReadInput};
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<legend::Seen>().add_observer(legend::forget_seen);
    app.init_resource::<driving::Last>().add_observer(driving::forget).add_observer(tips::learn_by_doing);
    app.init_resource::<touchline::ChosenShape>();
    let steering = (driving::keep_steering, perform_actions).chain();
    app.add_systems(PreUpdate, steering.after(ReadInput).run_if(in_state(Screen::Pitch)));
    app.add_systems(OnEnter(Screen::Pitch), input::listen);
    app.add_systems(
        Update,
        (
            ripple::age_ripples.in_set(FrameSet::Advance),
            ripple::draw_ripples.in_set(FrameSet::Ground),
            (previews::draw_landing, previews::draw_kicks, previews::draw_selection_box, forming::draw_slots)
                .chain()
                .in_set(Marks::Own),
        )
            .run_if(in_state(Screen::Pitch)),
    );
    app.add_systems(
        EguiPrimaryContextPass,
        (
            panel::show_footer.in_set(LayoutSet::Footer),
            panel::show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Closed)),
            panel::show_sliders.in_set(LayoutSet::Strip),
            (tips::show_tip, legend::show_legend, driving::show_keys, radar::show_radar, forming::show_shapes)
                .in_set(LayoutSet::Hud),
        )
            .run_if(in_state(Screen::Pitch)),
    );
}
