//! How much of the processor a frame takes, for whoever asks with F3.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::vec2;

use crate::session::Load;
use crate::ui::{KeyPress, Layout, LayoutSet, scoreboard, theme};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(toggle);
    app.add_systems(EguiPrimaryContextPass, show_load.in_set(LayoutSet::Hud).run_if(resource_exists::<Asked>));
}

#[derive(Resource)]
struct Asked;

fn toggle(key: On<KeyPress>, mut commands: Commands, asked: Option<Res<Asked>>) {
    match asked {
        _ if key.name != "F3" || key.repeat => {}
        Some(_) => commands.remove_resource::<Asked>(),
        None => commands.insert_resource(Asked),
    }
}

fn show_load(layout: Res<Layout>, load: Res<Load>) {
    let [frame, tick] = [&load.frame, &load.tick].map(|time| time.mean.as_secs_f32() * 1e3);
    let text = format!("CPU before rendering: {frame:.1} ms ({tick:.2} a tick)");
    scoreboard::pill(
        &layout.pitch_painter(),
        layout.pitch_area().left_top() + vec2(150.0, 60.0),
        12.0,
        &[(text, theme::TEXT)],
    );
}
