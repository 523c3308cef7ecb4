//! The order in which a tick is judged.

use bevy::prelude::*;
use touchline_steering::plugin::TickSet;

/// The order within [`TickSet::Referee`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Judging {
    /// The ball is read back from the physics.
    Ball,
    GoalFrame,
    Sensors,
    Laws,
    Objectives,
}

pub(super) fn plugin(app: &mut App) {
    let judging = (Judging::Ball, Judging::GoalFrame, Judging::Sensors, Judging::Laws, Judging::Objectives);
    app.configure_sets(FixedUpdate, judging.chain().in_set(TickSet::Referee));
}
