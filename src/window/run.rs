//! Running the game in a real window.

use bevy::prelude::*;
use bevy::winit::EventLoopProxyWrapper;
use bevy_egui::{EguiContext, EguiPlugin, EguiPrimaryContextPass, PrimaryEguiContext};

use super::display::open_window;
use super::game::set_up;
use super::sleep;
use crate::session::{Collection, Opening, Waker};
use crate::sound::{Speakers, open_device};
use crate::ui::{Interface, LayoutSet};

/// Runs the game until its window closes. The error says why no window could be opened.
pub(crate) fn run(collection: Collection, first: Opening) -> Result<(), String> {
    let mut app = App::new();
    open_window(&mut app)?;
    let proxy = app.world().get_resource::<EventLoopProxyWrapper>().map(|proxy| (**proxy).clone());
    app.insert_resource(Waker(proxy)).add_plugins((EguiPlugin::default(), sleep::plugin));
    app.add_systems(EguiPrimaryContextPass, hand_over_egui.before(LayoutSet::Open));
    set_up(&mut app, collection, first);
    open_device(app.world().resource::<Speakers>().clone());
    if app.run().is_success() { Ok(()) } else { Err("the window failed".to_owned()) }
}

fn hand_over_egui(
    mut commands: Commands,
    mut egui: Single<&mut EguiContext, With<PrimaryEguiContext>>,
    window: Single<&Window>,
) {
    commands.insert_resource(Interface {
        context: egui.get_mut().clone(),
        window_size: window.size(),
        scale_factor: window.scale_factor(),
    });
}
