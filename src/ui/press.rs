//! What the mouse and the keys did, as events that the screen in front observes.

use bevy::prelude::*;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Modifiers {
    pub shift: bool,
    /// Control, or Command.
    pub control: bool,
}

/// A press of the left or the right button that began on the pitch. Positions are in metres.
#[derive(Event, Clone, Copy, Debug)]
pub(crate) struct Press {
    pub button: MouseButton,
    pub step: Step,
    pub from: Vec2,
    pub to: Vec2,
    /// Whether it has moved too far to be a click.
    pub dragged: bool,
    pub modifiers: Modifiers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Began,
    Moved,
    Ended,
}

/// A key, by what is printed on it, whatever the layout: `"r"`, `"."`, `"Space"`, `"Escape"`.
#[derive(Event, Clone, Debug)]
pub(crate) struct KeyPress {
    pub name: String,
    /// Whether it comes of holding the key down.
    pub repeat: bool,
    pub modifiers: Modifiers,
}

/// A key, by its place on the keyboard, has gone down or come up.
#[derive(Event, Clone, Copy, Debug)]
pub(crate) struct KeyChange {
    pub code: KeyCode,
    pub is_down: bool,
}

/// The keys that are down, by their places.
#[derive(Resource, Debug, Default)]
pub(crate) struct HeldKeys(pub Vec<KeyCode>);

/// The mouse as it is now, for previews.
#[derive(Resource, Debug, Default)]
pub(crate) struct Pointer {
    /// In the interface's points.
    pub(super) screen: Vec2,
    /// The same, when the press began. The camera may move the pitch under a pointer that is still.
    pub(super) pressed_at: Vec2,
    /// In metres, while it is over the pitch.
    pub hover: Option<Vec2>,
    pub press: Option<Press>,
    pub modifiers: Modifiers,
}

#[cfg(test)]
impl Press {
    pub fn click(at: Vec2) -> Self {
        Self { button: MouseButton::Left, step: Step::Ended, from: at, to: at, dragged: false, modifiers: default() }
    }

    pub fn right_click(at: Vec2) -> Self {
        Self { button: MouseButton::Right, ..Self::click(at) }
    }

    pub fn drag(from: Vec2, to: Vec2) -> Self {
        Self { to, dragged: true, ..Self::click(from) }
    }

    pub fn with_shift(self) -> Self {
        Self { modifiers: Modifiers { shift: true, ..self.modifiers }, ..self }
    }

    pub fn with_control(self) -> Self {
        Self { modifiers: Modifiers { control: true, ..self.modifiers }, ..self }
    }
}
