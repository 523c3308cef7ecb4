//! Starting a drill as a command asks for it.

use touchline_notation::FileError;

use crate::drill::{Drill, Simulation};

pub(super) fn simulate(drill: &Drill, solution: bool) -> Result<Simulation, FileError> {
    if solution && drill.file().solution.is_empty() {
        return Err(FileError::new(&drill.0.source.label, "has no `solution` to play"));
    }
    let mut simulation = Simulation::new(drill);
    if solution {
        simulation.play_solution();
    }
    Ok(simulation)
}
