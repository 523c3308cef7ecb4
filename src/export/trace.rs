//! The `--trace` file: a row for each body on each tick.

use std::fmt::Write;
use std::path::Path;

use touchline_notation::FileError;

use super::cell::text_cell;
use crate::drill::Simulation;
use crate::drill::file::Part;
use crate::files::Draft;

pub(crate) struct Trace {
    draft: Draft,
    /// Each body's name and team cells.
    labels: Vec<String>,
}

impl Trace {
    /// Writes the header and the starting state.
    pub fn begin(path: &Path, simulation: &Simulation) -> Result<Self, FileError> {
        let labels = simulation.cast().iter().map(|actor| {
            format!(
                "{},{}",
                text_cell(&actor.name),
                if actor.part == Part::Ball { String::new() } else { actor.team.to_string() }
            )
        });
        let mut trace = Self { draft: Draft::begin(path)?, labels: labels.collect() };
        trace.draft.write(b"tick,time,name,team,x,y,vx,vy,heading,z\n")?;
        trace.capture(simulation)?;
        Ok(trace)
    }

    pub fn capture(&mut self, simulation: &Simulation) -> Result<(), FileError> {
        let (tick, mut rows) = (simulation.tick(), String::new());
        let time = tick as f64 / f64::from(simulation.drill().tick_rate());
        for (label, pose) in self.labels.iter().zip(simulation.poses()).filter(|(_, pose)| pose.is_present()) {
            write!(rows, "{tick},{time:.6},{label}").ok();
            for number in [
                pose.position.x,
                pose.position.y,
                pose.velocity.x,
                pose.velocity.y,
                pose.heading.to_degrees(),
                pose.height,
            ] {
                // What rounds to zero is written with no sign.
                write!(rows, ",{:.6}", if number.abs() < 5e-7 { 0.0 } else { number }).ok();
            }
            rows.push('\n');
        }
        self.draft.write(rows.as_bytes())
    }

    pub fn finish(self) -> Result<(), FileError> {
        self.draft.finish()
    }
}
