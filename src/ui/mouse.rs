//! The mouse: presses on the pitch, the wheel and the middle button.

use bevy::input::mouse::MouseScrollUnit;
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy_egui::egui;

use super::layout::{Interface, TOP_MARGIN};
use super::press::{Pointer, Press, Step};
use crate::view::View;

/// Moving farther than this, in points, with a button down is a drag.
const CLICK_SLOP: f32 = 7.0;

pub(super) fn follow_mouse(
    In(event): In<WindowEvent>,
    mut commands: Commands,
    interface: Res<Interface>,
    mut view: ResMut<View>,
    mut pointer: ResMut<Pointer>,
) {
    let screen = pointer.screen;
    let press = match event {
        WindowEvent::CursorMoved(moved) => {
            let screen = moved.position / view.pixels_per_point;
            pointer.hover = is_over_pitch(screen, &view, &interface.context).then(|| view.to_pitch(screen));
            move_to(screen, &mut pointer, &mut view)
        }
        WindowEvent::MouseButtonInput(input) if !input.state.is_pressed() => {
            let released = pointer.press.take_if(|press| press.button == input.button);
            released.map(|press| Press { step: Step::Ended, ..press })
        }
        WindowEvent::MouseButtonInput(input)
            if pointer.press.is_none() && is_over_pitch(screen, &view, &interface.context) =>
        {
            let (at, modifiers) = (view.to_pitch(screen), pointer.modifiers);
            pointer.pressed_at = screen;
            pointer.press =
                Some(Press { button: input.button, step: Step::Began, from: at, to: at, dragged: false, modifiers });
            pointer.press
        }
        WindowEvent::CursorLeft(_) => return pointer.hover = None,
        WindowEvent::MouseWheel(wheel) if is_over_pitch(screen, &view, &interface.context) => {
            let notches = if wheel.unit == MouseScrollUnit::Line { wheel.y } else { wheel.y / 40.0 };
            return view.zoom_at(screen, 1.15f32.powf(notches));
        }
        WindowEvent::PinchGesture(pinch) => return view.zoom_at(screen, 1.0 + pinch.0),
        _ => None,
    };
    if let Some(press) = press.filter(|press| matches!(press.button, MouseButton::Left | MouseButton::Right)) {
        commands.trigger(press);
    }
}

/// The camera moves the pitch under the pointer.
pub(super) fn follow_camera(view: Res<View>, mut pointer: ResMut<Pointer>) {
    pointer.hover = pointer.hover.map(|_| view.to_pitch(pointer.screen));
}

/// Drags whatever press is held along with the pointer. The middle button drags the pitch itself.
fn move_to(screen: Vec2, pointer: &mut Pointer, view: &mut View) -> Option<Press> {
    let moved = screen - std::mem::replace(&mut pointer.screen, screen);
    let press = pointer.press.as_mut()?;
    (press.step, press.to) = (Step::Moved, view.to_pitch(screen));
    press.dragged |= pointer.pressed_at.distance(screen) > CLICK_SLOP;
    if press.button == MouseButton::Middle {
        view.pan(moved);
    }
    Some(*press)
}

fn is_over_pitch(screen: Vec2, view: &View, context: &egui::Context) -> bool {
    let covered =
        context.layer_id_at(screen.to_array().into()).is_some_and(|layer| layer.order != egui::Order::Background);
    let is_inside = screen.x >= view.area.min.x && (view.area.min.y - TOP_MARGIN..=view.area.max.y).contains(&screen.y);
    is_inside && !covered && !egui::Popup::is_any_open(context)
}
