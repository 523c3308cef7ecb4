//! How a match stood at the moment that a drill takes it up.

use serde::{Deserialize, Serialize};
use touchline_steering::settings;
use touchline_steering::units::Seconds;

use crate::football::Pending;

settings! {
    pub(crate) struct Resume {
        /// The time played since the first kick-off.
        clock: Seconds = 0.0,
        score: [u32; 2] = [0, 0],
        /// Those who have had a yellow card.
        booked: Vec<String> = Vec::new(),
        last_touch: Option<String> = None,
        in_flight: Option<InFlight> = None,
        restart: Option<Pending> = None,
    }
}

/// The kick that the ball is still travelling from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum InFlight {
    /// For the player of this name.
    Pass(String),
    Shot,
}
