//! The keys: those that move the view on every screen, and the rest as events.

use bevy::ecs::system::SystemParam;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;

use super::layout::Interface;
use super::press::{HeldKeys, KeyChange, KeyPress, Pointer};
use crate::session::{
    Action, Actions, Command, HeldBack, Importing, Menu, Pace, Pilot, Preferences, Screen, Trial, Wakefulness,
    frame_time,
};
use crate::view::View;

/// In points a second.
const PAN_SPEED: f32 = 600.0;

/// Whatever may want a key for itself.
#[derive(SystemParam)]
pub(super) struct Claims<'w> {
    interface: Res<'w, Interface>,
    held_back: Res<'w, HeldBack>,
    importing: Option<Res<'w, Importing>>,
    menu: Res<'w, State<Menu>>,
    screen: Res<'w, State<Screen>>,
    pilot: Res<'w, Pilot>,
    trial: Res<'w, Trial>,
    pace: Res<'w, Pace>,
    preferences: Res<'w, Preferences>,
}

impl Claims<'_> {
    fn is_typing(&self) -> bool {
        self.interface.context.text_edit_focused() || self.held_back.is_asking() || self.importing.is_some()
    }

    fn is_driving(&self) -> bool {
        self.pilot.is_on && matches!(self.screen.get(), Screen::Pitch | Screen::Reel)
    }

    fn steers_with(&self, key: KeyCode) -> bool {
        // Whatever they are bound to, these must still start play and start it again.
        let is_stopped = self.trial.is_waiting() || self.trial.is_over() || self.pace.paused;
        if (key == KeyCode::Space && is_stopped) || (key == KeyCode::KeyR && self.trial.is_over()) {
            return false;
        }
        let takes_control = |command: Command| command == Command::TakeControl && *self.screen.get() == Screen::Pitch;
        self.preferences.keys.command(key).is_some_and(|command| self.is_driving() || takes_control(command))
    }
}

pub(super) fn follow_key(
    In(key): In<KeyboardInput>,
    mut commands: Commands,
    claims: Claims,
    mut view: ResMut<View>,
    (mut pointer, mut held): (ResMut<Pointer>, ResMut<HeldKeys>),
    mut actions: ResMut<Actions>,
) {
    let (code, is_down) = (key.key_code, key.state.is_pressed());
    held.0.retain(|&other| other != code);
    held.0.extend((is_down && !claims.is_typing()).then_some(code));
    if !key.repeat && !claims.is_typing() {
        commands.trigger(KeyChange { code, is_down });
    }
    match code {
        KeyCode::ShiftLeft | KeyCode::ShiftRight => return pointer.modifiers.shift = is_down,
        KeyCode::ControlLeft | KeyCode::ControlRight | KeyCode::SuperLeft | KeyCode::SuperRight => {
            return pointer.modifiers.control = is_down;
        }
        _ if !is_down || claims.is_typing() || claims.steers_with(code) => return,
        _ => {}
    }
    let name = match key.logical_key {
        Key::Character(text) => text.to_lowercase(),
        other => format!("{other:?}"),
    };
    let (middle, preferences) = (view.area.center(), &claims.preferences);
    match name.as_str() {
        // The settings' own Escape also calls off the choice of a key.
        "Escape" if matches!(claims.menu.get(), Menu::Course | Menu::Season) => {
            actions.push(Action::ShowMenu(Menu::Closed))
        }
        _ if claims.menu.is_sheet() => {}
        "+" | "=" => view.zoom_at(middle, 1.25),
        "-" => view.zoom_at(middle, 0.8),
        "f" | "Home" if !key.repeat => view.fit(),
        // In the editor it mirrors.
        "m" if !key.repeat && *claims.screen.get() != Screen::Editor => {
            actions.push(Action::Prefer(Preferences { muted: !preferences.muted, ..(*preferences).clone() }))
        }
        _ => commands.trigger(KeyPress { name, repeat: key.repeat, modifiers: pointer.modifiers }),
    }
}

pub(super) fn pan_with_arrows(
    keys: Res<ButtonInput<KeyCode>>,
    time: Res<Time<Real>>,
    claims: Claims,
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
    if pan != Vec2::ZERO && !claims.is_typing() && !claims.is_driving() && !claims.menu.is_sheet() {
        view.pan(pan * PAN_SPEED * frame_time(&time).min(0.1));
        wakefulness.keep_awake();
    }
}
