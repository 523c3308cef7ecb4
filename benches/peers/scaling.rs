//! The game beside itself, given ten times the work or an awkward start.

use std::time::Duration;

use touchline::prelude::*;

use crate::{Outcome, Target, report, timed};

/// The median times of reading each text, starting it and running it for `ticks`, turn about.
fn medians(texts: [String; 2], ticks: u64, repeats: usize) -> Outcome<[Duration; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..repeats {
        for (text, times) in texts.iter().zip(&mut times) {
            let (mut simulation, mut read) = (Simulation::new(&"()".parse()?), Ok(()));
            times.push(timed(|| {
                read = text.parse().map(|drill| simulation.restart(&drill));
                simulation.run(ticks)
            }));
            read?;
        }
    }
    Ok(times.map(|mut times| *times.select_nth_unstable(repeats / 2).1))
}

pub fn players() -> Outcome {
    let player = |index: usize| {
        let (x, y) = (index % 100, index / 100);
        format!("        (name: \"Player {index}\", at: ({x}, {y}), goal: (0, 0), max_speed: 7),\n")
    };
    let text = |count: usize| format!("(\n    players: [\n{}    ],\n)\n", (0..count).map(player).collect::<String>());
    let [small, large] = medians([text(1_000), text(10_000)], 0, 15)?;
    report("Read, check and spawn 10,000 listed players", large, "1,000", small, Target::AtMostTimes(12.0));
    Ok(())
}

/// Ten orders a tick, so ten times the orders last ten times as long.
pub fn orders() -> Outcome {
    let order = |index: usize| {
        let (time, x, y) = (index as f32 * 0.002, index % 40, index % 23);
        format!("        (when: Time({time}), order: Move(to: ({x}, {y}))),\n")
    };
    let mut times = [Duration::ZERO; 2];
    for _ in 0..5 {
        for (count, total) in [10_000, 100_000].into_iter().zip(&mut times) {
            let text = format!("(players: [(at: (0, 0))], orders: [\n{}])", (0..count).map(order).collect::<String>());
            let mut ran = Ok(0);
            *total +=
                timed(|| ran = text.parse().map(|drill| Simulation::new(&drill).run(count as u64 / 10).len())) / 5;
            ran?;
        }
    }
    report("Load and run 100,000 orders", times[1], "10,000", times[0], Target::AtMostTimes(12.0));
    Ok(())
}

pub fn piles() -> Outcome {
    for (who, behavior) in [("flocking", "Flock"), ("navigating", "Navigate")] {
        let text = |side: f32| {
            format!("(flocks: [(count: 5000, size: ({side}, {side}), goal: (900, 0), behavior: {behavior})])")
        };
        let [spread, piled] = medians([text(140.0), text(0.001)], 100, 3)?;
        let work = format!("The first 2 s of 5,000 {who} agents on one spot");
        report(&work, piled, "the same, spread out", spread, Target::AtMostTimes(10.0));
    }
    Ok(())
}
