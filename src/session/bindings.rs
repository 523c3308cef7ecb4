//! Which key does what under direct control. Keys go by their place on the keyboard, so WASD works on any layout.

use bevy::prelude::KeyCode;
use touchline_steering::settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    TakeControl,
    Up,
    Left,
    Down,
    Right,
    Sprint,
    Pass,
    Shoot,
    Loft,
    Switch,
}

settings! {
    #[derive(Copy)]
    pub(crate) struct Bindings {
        take_control: KeyCode = KeyCode::Enter,
        up: KeyCode = KeyCode::KeyW,
        left: KeyCode = KeyCode::KeyA,
        down: KeyCode = KeyCode::KeyS,
        right: KeyCode = KeyCode::KeyD,
        sprint: KeyCode = KeyCode::ShiftLeft,
        pass: KeyCode = KeyCode::KeyJ,
        shoot: KeyCode = KeyCode::KeyK,
        loft: KeyCode = KeyCode::KeyL,
        switch: KeyCode = KeyCode::KeyQ,
    }
}

/// These steer too, unless they have been given something else to do.
const ARROWS: [(KeyCode, Command); 4] = [
    (KeyCode::ArrowUp, Command::Up),
    (KeyCode::ArrowLeft, Command::Left),
    (KeyCode::ArrowDown, Command::Down),
    (KeyCode::ArrowRight, Command::Right),
];

impl Command {
    /// Each with what it does, in a player's words.
    pub const ALL: [(Self, &str); 10] = [
        (Self::TakeControl, "Take control, or let go"),
        (Self::Up, "Run up"),
        (Self::Left, "Run left"),
        (Self::Down, "Run down"),
        (Self::Right, "Run right"),
        (Self::Sprint, "Sprint"),
        (Self::Pass, "Pass, or go for the ball"),
        (Self::Shoot, "Shoot"),
        (Self::Loft, "Lofted pass"),
        (Self::Switch, "Switch player"),
    ];
}

impl Bindings {
    pub fn key(mut self, command: Command) -> KeyCode {
        *self.key_mut(command)
    }

    /// As it is printed on a keyboard, more or less.
    pub fn name(self, command: Command) -> String {
        let code = format!("{:?}", self.key(command));
        match code.as_str() {
            "ShiftLeft" => "Shift".to_owned(),
            _ => ["Key", "Digit", "Arrow"].iter().find_map(|kind| code.strip_prefix(kind)).unwrap_or(&code).to_owned(),
        }
    }

    pub fn command(self, key: KeyCode) -> Option<Command> {
        let bound = Command::ALL.into_iter().map(|(command, _)| (self.key(command), command));
        bound.chain(ARROWS).find(|(own, _)| *own == key).map(|(_, command)| command)
    }

    /// A command that had the key takes this one's old key, so that none is left without.
    pub fn with(mut self, command: Command, key: KeyCode) -> Self {
        let old = std::mem::replace(self.key_mut(command), key);
        for (other, _) in Command::ALL.into_iter().filter(|(other, _)| *other != command) {
            if self.key(other) == key {
                *self.key_mut(other) = old;
            }
        }
        self
    }

    pub(super) fn has_a_key_twice(self) -> bool {
        Command::ALL.into_iter().any(|(command, _)| self.command(self.key(command)) != Some(command))
    }

    fn key_mut(&mut self, command: Command) -> &mut KeyCode {
        match command {
            Command::TakeControl => &mut self.take_control,
            Command::Up => &mut self.up,
            Command::Left => &mut self.left,
            Command::Down => &mut self.down,
            Command::Right => &mut self.right,
            Command::Sprint => &mut self.sprint,
            Command::Pass => &mut self.pass,
            Command::Shoot => &mut self.shoot,
            Command::Loft => &mut self.loft,
            Command::Switch => &mut self.switch,
        }
    }
}
