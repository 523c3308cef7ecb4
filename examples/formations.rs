//! Plays each pair of the eleven-a-side formations, and fails unless they share the wins within 40 to 60%.
//!
//! `cargo run --example formations -- [SEEDS]`. Most ten-minute matches are drawn, so it takes many seeds to tell.

#[path = "support/fixture.rs"]
mod fixture;

use std::error::Error;
use std::process::ExitCode;

use fixture::{Side, Tally, fixture};
use rayon::prelude::*;
use touchline::prelude::*;

const PAIRS: [[&str; 2]; 3] = [["4-3-3", "4-4-2"], ["4-4-2", "3-5-2"], ["3-5-2", "4-3-3"]];

fn final_score(drill: &Drill) -> [u32; 2] {
    let mut simulation = Simulation::new(drill);
    while !simulation.is_over() {
        simulation.step();
    }
    simulation.score()
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let seeds = std::env::args().nth(1).map_or(Ok(600), |seeds| seeds.parse())?;
    println!("| A v B | Won–drawn–lost | A's share of the wins |\n|---|---|---|");
    let mut balanced = true;
    for pair in PAIRS {
        let sides = pair.map(|formation| Side { strength: "Club", formation: Some(formation) });
        let scores: Vec<[u32; 2]> = fixture("match-11v11", sides, seeds)?.par_iter().map(final_score).collect();
        let tally = Tally::of(scores);
        println!("| {} v {} | {tally} | {:.0}% |", pair[0], pair[1], 100.0 * tally.share_of_wins());
        balanced &= (0.4..=0.6).contains(&tally.share_of_wins());
    }
    Ok(if balanced { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
