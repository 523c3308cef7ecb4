//! What the pitch and the board share, since the simulation runs on both.

mod arithmetic;
mod arrival;
mod cards;
mod controls;
mod cursor;
mod dock;
mod figures;
mod ghosts;
mod inspector;
mod meter;
mod minds;
mod overlays;
mod page;
mod plots;
mod result;
mod runs;
mod status;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::session::{Live, Menu, Schooling};
use crate::ui::LayoutSet;
use crate::view::{FrameSet, Overlay, Overlays};

pub(super) use controls::{key_action, transport};
pub(super) use inspector::body_slider;
pub(super) use page::ScenePage;
pub(super) use runs::is_under_orders;

/// Within [`FrameSet::Marks`], in order. A screen's own marks go between the two.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Marks {
    Runs,
    Own,
    Overlays,
}

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((cursor::plugin, plots::plugin, meter::plugin));
    app.init_resource::<ghosts::Haunting>().init_resource::<arrival::ShownFor>();
    app.add_observer(arrival::notice_slider).add_observer(arrival::notice_file);
    app.configure_sets(Update, (Marks::Runs, Marks::Own, Marks::Overlays).chain().in_set(FrameSet::Marks));
    app.add_systems(
        Update,
        (
            overlays::ask_for_reasons.in_set(FrameSet::Advance),
            (ghosts::pose_ghosts, minds::pose_tries).chain().after(FrameSet::Pose).before(FrameSet::Clear),
            (
                minds::draw_values,
                minds::draw_plans,
                minds::draw_senses,
                minds::draw_tries,
                runs::draw_runs,
                ghosts::draw_ghost_clicks,
                arrival::draw_radius.run_if(has_no_radii),
            )
                .chain()
                .in_set(Marks::Runs),
            (
                overlays::draw_reasons,
                overlays::draw_team_play,
                overlays::draw_colliders,
                minds::draw_thoughts,
                minds::name_thirds,
            )
                .chain()
                .in_set(Marks::Overlays),
            figures::label.in_set(FrameSet::Labels),
        )
            .run_if(in_state(Live)),
    );
    app.add_systems(
        EguiPrimaryContextPass,
        (
            (
                dock::show_dock.run_if(in_state(Menu::Closed).and_then(not(resource_exists::<Schooling>))),
                minds::show_school,
                minds::show_minds,
            )
                .chain()
                .in_set(LayoutSet::Strip),
            (status::show_scoreboard, cards::show_cards.run_if(in_state(Menu::Closed))).chain().in_set(LayoutSet::Hud),
            arithmetic::show_arithmetic.in_set(LayoutSet::Front),
        )
            .run_if(in_state(Live)),
    );
}

/// With them on, `Arrival` draws its own ring.
fn has_no_radii(shown: Res<Overlays>) -> bool {
    !shown.shows(Overlay::Radii)
}
