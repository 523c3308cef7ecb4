//! What a cue can look for on the pitch, so that a script or a solution answers what the defenders do.

use serde::{Deserialize, Serialize};
use touchline_steering::agent::Target;
use touchline_steering::settings;
use touchline_steering::units::Metres;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Look {
    /// Of the team-mates of whoever plays the ball next, he has the clearest lane.
    Freest(String),
    Near(Gap),
    Far(Gap),
}

settings! {
    pub(crate) struct Gap {
        who: String,
        /// A player, a point or the ball.
        to: Target = Target::Ball,
        distance: Metres,
    }
}

impl Look {
    /// The players that it names.
    pub fn names(&mut self) -> Vec<&mut String> {
        match self {
            Self::Freest(name) => vec![name],
            Self::Near(Gap { who, to: Target::Player(other), .. })
            | Self::Far(Gap { who, to: Target::Player(other), .. }) => vec![who, other],
            Self::Near(gap) | Self::Far(gap) => vec![&mut gap.who],
        }
    }
}
