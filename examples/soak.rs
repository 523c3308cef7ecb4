//! Two simulated hours of eleven-a-side, then a thousand loads and resets. Fails if entities or memory grow.

#[path = "support/heap.rs"]
mod heap;

use std::error::Error;

use touchline::prelude::*;

/// Buffers settle at their largest size over a long run; a leak of even 4 bytes a tick is far more than this.
const ALLOWANCE: usize = 256 * 1024;

fn measure(label: &str, simulation: &Simulation) -> (u32, usize) {
    let (entities, bytes) = (simulation.world().entities().count_spawned(), heap::live_bytes());
    println!("{label}: {entities} entities, {} KiB", bytes / 1024);
    (entities, bytes)
}

fn flat(first: (u32, usize), last: (u32, usize)) -> Result<(), Box<dyn Error>> {
    // A red card leaves fewer entities.
    if last.0 <= first.0 && last.1 <= first.1 + ALLOWANCE { Ok(()) } else { Err("entities or memory grew".into()) }
}

fn main() -> Result<(), Box<dyn Error>> {
    let long_match =
        std::fs::read_to_string("assets/drills/match-11v11.ron")?.replace("half_time: 300", "half_time: 3600");
    let mut simulation = Simulation::new(&long_match.parse()?);
    simulation.run(30_000);
    let first = measure("match, 10 minutes", &simulation);
    simulation.run(330_000);
    flat(first, measure(&format!("match, {} minutes", simulation.tick() / 3000), &simulation))?;

    let library = Library::built_in();
    let mut play = |loads: usize| -> Result<(u32, usize), Box<dyn Error>> {
        for name in library.drills().iter().cycle().take(loads).map(String::as_str).chain(["warm-up"; 3]) {
            let drill = library.load(name)?;
            for _ in ["load", "reset"] {
                simulation.restart(&drill);
                simulation.run(20);
            }
        }
        Ok(measure(&format!("after {loads} more loads and resets"), &simulation))
    };
    flat(play(200)?, play(1000)?)
}
