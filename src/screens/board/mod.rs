//! The board: draw blocked cells, and compare five searches and three curves on them.

mod cells;
mod choices;
mod comparison;
mod draw;
mod input;
mod panel;
mod set_up;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::session::{Menu, Screen};
use crate::ui::LayoutSet;
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<choices::Choices>().add_observer(set_up::forget_choices);
    app.add_systems(OnEnter(Screen::Board), (set_up::set_up_board, input::listen));
    app.add_systems(Update, draw::draw_board.in_set(FrameSet::Ground).run_if(in_state(Screen::Board)));
    app.add_systems(
        EguiPrimaryContextPass,
        (
            panel::show_footer.in_set(LayoutSet::Footer),
            panel::show_page.in_set(LayoutSet::Page).run_if(in_state(Menu::Closed)),
        )
            .run_if(in_state(Screen::Board)),
    );
}
