//! Orders as a drill writes them: each with the time or the happening that sets it off.

use serde::{Deserialize, Serialize};
use touchline_steering::settings;
use touchline_steering::units::{Metres, Seconds};

use super::look::Look;
use super::orders::Order;

/// A solution may give no more than two orders a second.
pub(crate) const HUMAN_PAUSE: Seconds = 0.5;

settings! {
    pub(crate) struct Cue {
        when: Trigger = Trigger::Start,
        /// Which occurrence of the trigger.
        nth: u32 = 1,
        /// And every one after it.
        repeat: bool = false,
        /// The order is given only if all of these hold when the cue is set off.
        provided: Vec<Look> = Vec::new(),
        after: Seconds = 0.0,
        order: Order,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Trigger {
    /// Before the whistle, when a tuning puzzle's dials are set.
    Setup,
    Start,
    Time(Seconds),
    /// He gets the ball, by any means.
    Receives(String),
    Kicks(String),
    /// He comes to the end of his run.
    Arrives(String),
    /// He has the ball under control and no more running to do. Once for each time he gets it.
    Ready(String),
    /// The objective's task of this number, from 1, is done.
    Task(u32),
    /// A player of team A has the ball this near the goal.
    InRange(Metres),
    /// This comes to hold.
    Sees(Look),
}
