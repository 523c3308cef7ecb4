//! Keeping the window awake, and waking it.

use bevy::prelude::*;
use bevy::winit::{EventLoopProxy, WinitUserEvent};

/// Layout settles a frame or two after the event that changed it.
const SETTLING_FRAMES: u32 = 4;

#[derive(Resource, Debug, Default)]
pub(crate) struct Wakefulness {
    /// Frames to draw before the window may sleep.
    pub awake_for: u32,
    pub occluded: bool,
    pub minimised: bool,
}

impl Wakefulness {
    pub fn keep_awake(&mut self) {
        self.awake_for = SETTLING_FRAMES;
    }

    pub fn is_hidden(&self) -> bool {
        self.occluded || self.minimised
    }
}

/// Wakes a sleeping window from another thread. With no window it does nothing.
#[derive(Resource, Clone, Default)]
pub(crate) struct Waker(pub Option<EventLoopProxy<WinitUserEvent>>);

impl Waker {
    pub fn has_window(&self) -> bool {
        self.0.is_some()
    }

    pub fn wake(&self) {
        self.0.iter().for_each(|proxy| _ = proxy.send_event(WinitUserEvent::WakeUp));
    }
}
