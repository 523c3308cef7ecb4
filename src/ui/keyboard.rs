//! The keys: those that move the view on every screen, and the rest as events.

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;

use super::layout::Interface;
use super::press::{KeyPress, Pointer};
use crate::session::{HeldBack, Importing, Wakefulness, frame_time};
use crate::view::View;

/// In points a second.
const PAN_SPEED: f32 = 600.0;

pub(super) fn follow_key(
    In(key): In<KeyboardInput>,
    mut commands: Commands,
    interface: Res<Interface>,
    (held_back, importing): (Res<HeldBack>, Option<Res<Importing>>),
    mut view: ResMut<View>,
    mut pointer: ResMut<Pointer>,
) {
    let is_down = key.state.is_pressed();
    match key.key_code {
        KeyCode::ShiftLeft | KeyCode::ShiftRight => return pointer.modifiers.shift = is_down,
        KeyCode::ControlLeft | KeyCode::ControlRight | KeyCode::SuperLeft | KeyCode::SuperRight => {
            return pointer.modifiers.control = is_down;
        }
        _ if !is_down || interface.context.text_edit_focused() || held_back.is_asking() || importing.is_some() => {
            return;
        }
        _ => {}
    }
    let name = match key.logical_key {
        Key::Character(text) => text.to_lowercase(),
        other => format!("{other:?}"),
    };
    let middle = view.area.center();
    match name.as_str() {
        "+" | "=" => view.zoom_at(middle, 1.25),
        "-" => view.zoom_at(middle, 0.8),
        "f" | "Home" if !key.repeat => view.fit(),
        _ => commands.trigger(KeyPress { name, repeat: key.repeat, modifiers: pointer.modifiers }),
    }
}

pub(super) fn pan_with_arrows(
    keys: Res<ButtonInput<KeyCode>>,
    time: Res<Time<Real>>,
    interface: Res<Interface>,
    mut view: ResMut<View>,
    mut wakefulness: ResMut<Wakefulness>,
) {
    let arrows = [
        (KeyCode::ArrowLeft, Vec2::X),
        (KeyCode::ArrowRight, Vec2::NEG_X),
        (KeyCode::ArrowUp, Vec2::Y),
        (KeyCode::ArrowDown, Vec2::NEG_Y),
    ];
    let pan: Vec2 = arrows.iter().filter(|(key, _)| keys.pressed(*key)).map(|(_, direction)| direction).sum();
    if pan != Vec2::ZERO && !interface.context.text_edit_focused() {
        view.pan(pan * PAN_SPEED * frame_time(&time).min(0.1));
        wakefulness.keep_awake();
    }
}
