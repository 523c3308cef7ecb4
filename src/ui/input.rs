//! The window's own stream of events, taken one at a time so that no click is lost, doubled or misplaced however
//! slow the frames are.

use bevy::ecs::message::MessageCursor;
use bevy::input::InputSystems;
use bevy::prelude::*;
use bevy::window::WindowEvent;

use super::keyboard::{follow_key, pan_with_arrows};
use super::layout::Interface;
use super::mouse::{follow_camera, follow_mouse};
use super::press::{HeldKeys, Modifiers, Pointer};
use crate::session::{Action, Actions, Opening, perform_actions};

pub(super) fn plugin(app: &mut App) {
    let reading =
        (read_events, pan_with_arrows, follow_camera).chain().in_set(ReadInput).run_if(resource_exists::<Interface>);
    app.init_resource::<Pointer>().init_resource::<HeldKeys>().add_systems(PreUpdate, reading.after(InputSystems));
}

/// In `PreUpdate`. After it the [`Pointer`] is up to date.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ReadInput;

/// Each event is answered in full before the next, which may then find another screen or another selection.
fn read_events(world: &mut World, mut cursor: Local<MessageCursor<WindowEvent>>) {
    let events: Vec<WindowEvent> = cursor.read(world.resource::<Messages<WindowEvent>>()).cloned().collect();
    for event in events {
        match event {
            WindowEvent::KeyboardInput(key) => world.commands().run_system_cached_with(follow_key, key),
            WindowEvent::KeyboardFocusLost(_) => {
                world.resource_mut::<Pointer>().modifiers = Modifiers::default();
                world.resource_mut::<HeldKeys>().0.clear();
            }
            WindowEvent::WindowCloseRequested(_) => world.resource_mut::<Actions>().push(Action::Open(Opening::Quit)),
            WindowEvent::FileDragAndDrop(FileDragAndDrop::DroppedFile { path_buf, .. }) => {
                world.resource_mut::<Actions>().push(Action::OpenFile(path_buf));
            }
            other => world.commands().run_system_cached_with(follow_mouse, other),
        }
        world.flush();
        perform_actions(world);
    }
}
