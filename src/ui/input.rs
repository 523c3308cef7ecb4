//! Mouse and keys, read as the window's own stream of events so that no click is lost, doubled or misplaced
//! however slow the frames are.

use bevy::ecs::message::MessageCursor;
use bevy::input::mouse::MouseScrollUnit;
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy_egui::egui;

use super::course::Trial;
use super::pace::{self, Pace};
use super::session::{self, Mode, Request, Session};
use super::{board, coaching, editor, review};
use crate::record::Replay;
use crate::view::View;

/// Moving farther than this, in points, with a button down is a drag.
const CLICK_SLOP: f32 = 7.0;
const PAN_SPEED: f32 = 600.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pointer>().add_systems(PreUpdate, read_input.after(bevy::input::InputSystems));
}

/// The interface as it was last laid out.
#[derive(Resource)]
pub(super) struct Interface(pub egui::Context);

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Modifiers {
    pub shift: bool,
    /// Control, or Command.
    pub control: bool,
}

/// A press of a button that began on the pitch. Positions are in metres.
#[derive(Clone, Copy, Debug)]
pub(super) struct Press {
    pub button: MouseButton,
    pub from: Vec2,
    pub to: Vec2,
    /// Whether it has moved too far to be a click.
    pub dragged: bool,
    pub modifiers: Modifiers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Began,
    Moved,
    Ended,
}

#[derive(Resource, Debug, Default)]
pub(super) struct Pointer {
    screen: Vec2,
    /// In metres, while it is over the pitch.
    pub hover: Option<Vec2>,
    pub press: Option<Press>,
    pub modifiers: Modifiers,
}

fn read_input(world: &mut World, mut cursor: Local<MessageCursor<WindowEvent>>) {
    let events: Vec<WindowEvent> = cursor.read(world.resource::<Messages<WindowEvent>>()).cloned().collect();
    let Some(interface) = world.get_resource::<Interface>().map(|interface| interface.0.clone()) else { return };
    let typing = interface.text_edit_focused();
    for event in events {
        let (view, screen) = (*world.resource::<View>(), world.resource::<Pointer>().screen);
        let is_free = |screen: Vec2| {
            let covered = interface
                .layer_id_at(screen.to_array().into())
                .is_some_and(|layer| layer.order != egui::Order::Background);
            screen.x >= view.area.min.x
                && screen.y <= view.area.max.y
                && !covered
                && !egui::Popup::is_any_open(&interface)
        };
        match event {
            WindowEvent::CursorMoved(moved) => {
                let screen = moved.position / view.pixels_per_point;
                move_pointer(world, screen, is_free(screen));
            }
            WindowEvent::CursorLeft(_) => world.resource_mut::<Pointer>().hover = None,
            WindowEvent::MouseButtonInput(input) => {
                let mut pointer = world.resource_mut::<Pointer>();
                let (at, modifiers) = (view.to_pitch(screen), pointer.modifiers);
                if input.state.is_pressed() && is_free(screen) && pointer.press.is_none() {
                    let press = *pointer.press.insert(Press {
                        button: input.button,
                        from: at,
                        to: at,
                        dragged: false,
                        modifiers,
                    });
                    dispatch(world, press, Stage::Began);
                } else if let Some(press) =
                    pointer.press.take_if(|press| press.button == input.button && !input.state.is_pressed())
                {
                    dispatch(world, press, Stage::Ended);
                }
            }
            WindowEvent::MouseWheel(wheel) if is_free(screen) => {
                let notches = if wheel.unit == MouseScrollUnit::Line { wheel.y } else { wheel.y / 40.0 };
                world.resource_mut::<View>().zoom_at(screen, 1.15f32.powf(notches));
            }
            WindowEvent::PinchGesture(pinch) => world.resource_mut::<View>().zoom_at(screen, 1.0 + pinch.0),
            WindowEvent::KeyboardInput(key) => {
                let mut pointer = world.resource_mut::<Pointer>();
                match key.key_code {
                    KeyCode::ShiftLeft | KeyCode::ShiftRight => pointer.modifiers.shift = key.state.is_pressed(),
                    KeyCode::ControlLeft | KeyCode::ControlRight | KeyCode::SuperLeft | KeyCode::SuperRight => {
                        pointer.modifiers.control = key.state.is_pressed()
                    }
                    _ if typing || !key.state.is_pressed() => {}
                    _ => press_key(world, &key.logical_key, key.repeat),
                }
            }
            WindowEvent::KeyboardFocusLost(_) => world.resource_mut::<Pointer>().modifiers = Modifiers::default(),
            WindowEvent::WindowCloseRequested(_) => session::request(world, Request::Quit),
            WindowEvent::FileDragAndDrop(FileDragAndDrop::DroppedFile { path_buf, .. }) => open_file(world, &path_buf),
            _ => {}
        }
    }
    let keys = world.resource::<ButtonInput<KeyCode>>();
    let arrows = [
        (KeyCode::ArrowLeft, Vec2::X),
        (KeyCode::ArrowRight, Vec2::NEG_X),
        (KeyCode::ArrowUp, Vec2::Y),
        (KeyCode::ArrowDown, Vec2::NEG_Y),
    ];
    let pan: Vec2 =
        arrows.iter().filter(|(key, _)| keys.pressed(*key) && !typing).map(|(_, direction)| direction).sum();
    if pan != Vec2::ZERO {
        let distance = PAN_SPEED * pace::frame_time(world).min(0.1);
        world.resource_mut::<View>().pan(pan * distance);
        world.resource_mut::<pace::Load>().keep_awake();
    }
}

pub(super) fn open_file(world: &mut World, path: &std::path::Path) {
    if path.extension().is_some_and(|extension| extension == "ron") {
        return session::play(world, path);
    }
    match Replay::open(path) {
        Ok(replay) => session::request(world, Request::Review(replay.into())),
        Err(error) => session::tell(world, error.to_string()),
    }
}

fn move_pointer(world: &mut World, screen: Vec2, is_free: bool) {
    let view = *world.resource::<View>();
    let mut pointer = world.resource_mut::<Pointer>();
    let (at, moved) = (view.to_pitch(screen), screen - std::mem::replace(&mut pointer.screen, screen));
    pointer.hover = is_free.then_some(at);
    let Some(press) = &mut pointer.press else { return };
    (press.to, press.dragged) = (at, press.dragged || view.to_screen(press.from).distance(screen) > CLICK_SLOP);
    let press = *press;
    if press.button == MouseButton::Middle {
        world.resource_mut::<View>().pan(moved)
    } else {
        dispatch(world, press, Stage::Moved)
    }
}

fn dispatch(world: &mut World, press: Press, stage: Stage) {
    match Mode::of(world) {
        _ if !matches!(press.button, MouseButton::Left | MouseButton::Right) => {}
        Mode::Edit => editor::press(world, press, stage),
        Mode::Play if world.contains_resource::<board::Board>() => board::press(world, press, stage),
        Mode::Play if stage == Stage::Ended => coaching::release(world, press),
        Mode::Review if stage == Stage::Ended => review::pick(world, press.to),
        Mode::Play | Mode::Review => {}
    }
}

/// Keys go by what is printed on them, whatever the layout.
fn press_key(world: &mut World, key: &bevy::input::keyboard::Key, repeat: bool) {
    use bevy::input::keyboard::Key;
    let name = match key {
        Key::Character(text) => text.to_lowercase(),
        other => format!("{other:?}"),
    };
    let (mode, Modifiers { shift, control }) = (Mode::of(world), world.resource::<Pointer>().modifiers);
    let middle = world.resource::<View>().area.center();
    if world.resource::<Session>().pending.is_some() {
        return;
    }
    match (mode, name.as_str()) {
        (_, "+" | "=") => world.resource_mut::<View>().zoom_at(middle, 1.25),
        (_, "-") => world.resource_mut::<View>().zoom_at(middle, 0.8),
        (Mode::Play, ".") => pace::step(world),
        (Mode::Review, "." | ",") => review::step(world, if name == "." { 1 } else { -1 }),
        (Mode::Edit, "z" | "y") if control => editor::undo(world, shift || name == "y"),
        _ if repeat => {}
        (_, "f" | "Home") => world.resource_mut::<View>().fit(),
        (Mode::Edit, "s") if control => _ = editor::save(world),
        (Mode::Edit, "Delete" | "Backspace") => editor::delete_selected(world),
        (Mode::Edit, "Space") => editor::try_out(world, true),
        (Mode::Edit, _) => {}
        (Mode::Review, "Escape" | "v") => review::close(world),
        (Mode::Review, "Space") => review::toggle(world),
        (_, "s") if control => super::exports::save_replay(world),
        (_, "s") => {
            let mut pace = world.resource_mut::<Pace>();
            pace.speed = if pace.speed == 1.0 { 0.25 } else { 1.0 };
        }
        (Mode::Review, _) => {}
        (_, "Space") => primary_action(world),
        (_, "r") => session::retry(world),
        (_, "v") => review::open_current(world),
        (_, "n") => super::course::next(world, 1),
        (_, "Escape") if world.contains_resource::<editor::Editor>() => editor::try_out(world, false),
        (_, "Escape") => world.resource_mut::<coaching::Coaching>().selection.clear(),
        _ => {}
    }
}

/// What Space and the play button do: start what is waiting, or else pause.
pub(super) fn primary_action(world: &mut World) {
    if world.resource::<Trial>().is_waiting() {
        let quick =
            session::current(world).file().objective.as_ref().is_some_and(|objective| objective.tuning.is_some());
        world.resource_mut::<Trial>().count_down(quick);
    } else if world.resource::<Trial>().is_over() {
        session::retry(world);
    } else if world.contains_resource::<board::Board>() && !world.resource::<Pace>().paused {
        board::run(world);
    } else {
        world.resource_mut::<Pace>().paused ^= true;
    }
}
