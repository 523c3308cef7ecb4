//! Letting the window sleep while nothing moves.

use std::time::Duration;

use bevy::ecs::message::{MessageRegistry, ShouldUpdateMessages};
use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy::winit::{UpdateMode, WINIT_WINDOWS, WinitSettings};
use bevy_egui::{EguiInput, egui};

use crate::session::{Flow, Notices, Wakefulness};

/// Shaders compile in the background at first, and nothing announces when they are done.
const FIRST_SECONDS: Duration = Duration::from_secs(4);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, drop_repeated_modifiers);
    app.add_systems(Last, (notice_minimising, notice_events, choose_update_mode).chain());
}

/// `bevy_egui` reports the modifier keys on every frame, and egui answers any event with another frame.
fn drop_repeated_modifiers(mut inputs: Query<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    for mut input in &mut inputs {
        input.events.retain(
            |event| !matches!(event, egui::Event::ModifiersChanged(now) if std::mem::replace(&mut *last, *now) == *now),
        );
    }
}

/// Not every system reports a hidden window as an event. Asking costs a round trip, so only an unfocused one is.
fn notice_minimising(
    windows: Query<(Entity, &Window)>,
    mut wakefulness: ResMut<Wakefulness>,
    _main_thread: NonSendMarker,
) {
    let is_hidden = |entity: Entity| {
        WINIT_WINDOWS.with_borrow(|windows| {
            windows
                .get_window(entity)
                .is_some_and(|window| window.is_minimized() == Some(true) || window.is_visible() == Some(false))
        })
    };
    wakefulness.minimised = windows.iter().any(|(entity, window)| !window.focused && is_hidden(entity));
}

fn notice_events(mut events: MessageReader<WindowEvent>, mut wakefulness: ResMut<Wakefulness>) {
    wakefulness.awake_for = wakefulness.awake_for.saturating_sub(1);
    for event in events.read() {
        match event {
            WindowEvent::WindowOccluded(change) => wakefulness.occluded = change.occluded,
            WindowEvent::MouseMotion(_) | WindowEvent::RequestRedraw(_) => continue,
            _ => {}
        }
        wakefulness.keep_awake();
    }
}

fn choose_update_mode(
    flow: Flow,
    time: Res<Time<Real>>,
    wakefulness: Res<Wakefulness>,
    notices: Res<Notices>,
    mut messages: ResMut<MessageRegistry>,
    mut settings: ResMut<WinitSettings>,
) {
    let animating = flow.is_animating() || time.elapsed() < FIRST_SECONDS;
    let notices_to_clear = notices.latest_first().next().is_some();
    let mode = if wakefulness.awake_for > 0 || (animating && !wakefulness.is_hidden()) {
        UpdateMode::Continuous
    } else {
        UpdateMode::reactive_low_power(Duration::from_secs(if notices_to_clear { 1 } else { 60 }))
    };
    *settings = WinitSettings { focused_mode: mode, unfocused_mode: mode };
    // Bevy clears messages only after a tick. With no ticks an old request to redraw would stand for ever.
    messages.should_update = ShouldUpdateMessages::Ready;
}
