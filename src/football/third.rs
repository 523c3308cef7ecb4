//! The three places that a penalty can go.

use touchline_steering::units::Metres;

use crate::sim::Pitch;

/// Of the goal that team A attacks, as its taker sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Third {
    Left,
    Middle,
    Right,
}

impl Third {
    pub const ALL: [Self; 3] = [Self::Left, Self::Middle, Self::Right];

    /// A ball that goes wide counts for the side that it misses on.
    pub fn at(y: Metres, pitch: &Pitch) -> Self {
        match y / pitch.goal_width * 6.0 {
            1.0.. => Self::Left,
            ..-1.0 => Self::Right,
            _ => Self::Middle,
        }
    }

    /// The y of its middle.
    pub fn middle(self, pitch: &Pitch) -> Metres {
        (1.0 - self as u8 as f32) * pitch.goal_width / 3.0
    }

    pub fn name(self) -> &'static str {
        ["left", "middle", "right"][self as usize]
    }
}
