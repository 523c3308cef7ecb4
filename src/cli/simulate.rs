//! Starting a drill as a command asks for it.

use touchline_notation::FileError;

use crate::drill::play::Hand;
use crate::drill::{Drill, Simulation};

/// With a hand, its solution is played.
pub(super) fn simulate(drill: &Drill, hand: Option<Hand>) -> Result<Simulation, FileError> {
    if hand.is_some() && drill.file().solution.is_empty() {
        return Err(FileError::new(&drill.0.source.label, "has no `solution` to play"));
    }
    let mut simulation = Simulation::new(drill);
    if let Some(hand) = hand {
        simulation.play_solution_with(hand);
    }
    Ok(simulation)
}
