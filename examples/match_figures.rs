//! Plays whole matches over many seeds, prints their figures, and fails if they do not look like football.
//!
//! `cargo run --example match_figures -- [SEEDS]`

#[path = "support/fixture.rs"]
mod fixture;

use std::error::Error;
use std::process::ExitCode;

use fixture::{Side, Tally, fixture};
use rayon::prelude::*;
use touchline::prelude::*;
use touchline::sim::EventKind;
use touchline::units::{MetresPerSecond, Seconds};

const FIVES: &str = "match-5v5";
const ELEVENS: &str = "match-11v11";

#[derive(Default)]
struct Match {
    score: [u32; 2],
    shots: u32,
    passes: u32,
    completed: u32,
    /// The longest time between two kicks.
    longest_lull: Seconds,
    top_speed: MetresPerSecond,
}

fn play(drill: &Drill) -> Match {
    let (mut simulation, mut figures, mut lull) = (Simulation::new(drill), Match::default(), 0.0);
    while !simulation.is_over() {
        lull += 1.0 / drill.tick_rate() as f32;
        for event in simulation.step() {
            figures.shots += u32::from(event.kind == EventKind::Shot);
            figures.passes += u32::from(event.kind == EventKind::Pass);
            figures.completed += u32::from(event.kind == EventKind::Receive);
            if matches!(event.kind, EventKind::Pass | EventKind::Shot | EventKind::Clearance) {
                lull = 0.0;
            }
        }
        figures.longest_lull = figures.longest_lull.max(lull);
        let players = simulation.bodies().filter(|(name, _)| *name != "ball");
        figures.top_speed = players.map(|(_, pose)| pose.velocity.length()).fold(figures.top_speed, f32::max);
    }
    Match { score: simulation.score(), ..figures }
}

/// Prints a row for the fixture, and returns what is wrong with it.
fn report(name: &str, strengths: [&'static str; 2], seeds: u64) -> Result<Vec<&'static str>, Box<dyn Error>> {
    let drills = fixture(name, strengths.map(|strength| Side { strength, formation: None }), seeds)?;
    let matches: Vec<Match> = drills.par_iter().map(play).collect();

    let mean = |figure: fn(&Match) -> u32| matches.iter().map(figure).sum::<u32>() as f32 / seeds as f32;
    let most = |figure: fn(&Match) -> f32| matches.iter().map(figure).fold(0.0, f32::max);
    let tally = Tally::of(matches.iter().map(|game| game.score));
    let (goals, shots) = (mean(|game| game.score[0] + game.score[1]), mean(|game| game.shots));
    let passes = mean(|game| game.passes);
    let completion = mean(|game| game.completed) / passes;
    let (lull, top_speed) = (most(|game| game.longest_lull), most(|game| game.top_speed));
    let [home, away] = strengths;
    let percent = 100.0 * completion;
    println!(
        "| `{name}` | {home} v {away} | {tally} | {goals:.1} | {shots:.1} | {passes:.0} | {percent:.0}% | {lull:.0} s |"
    );

    let (level, fives) = (home == away, name == FIVES);
    // Between equals the gap in wins has a standard deviation of the root of their sum.
    let even = tally.won.abs_diff(tally.lost) as f32 <= 3.0 * ((tally.won + tally.lost) as f32).sqrt();
    let elite_share = if away == "Elite" { 1.0 - tally.share_of_wins() } else { tally.share_of_wins() };
    let checks = [
        (!fives || !level || (3.0..=12.0).contains(&goals), "3 to 12 goals in five-a-side"),
        (!fives || shots >= 15.0, "15 or more shots in five-a-side"),
        (shots > goals, "more shots than goals"),
        (passes >= 80.0 && (0.6..=0.9).contains(&completion), "80 or more passes, 60 to 90% completed"),
        (!level || even, "equal teams win about equally"),
        (level || elite_share >= 0.8, "the strongest takes 80% of the wins against the weakest"),
        (lull < if fives { 30.0 } else { 180.0 }, "play never stalls"),
        (top_speed <= 11.0, "nobody runs above 11 m/s"),
    ];
    Ok(checks.into_iter().filter(|(holds, _)| !holds).map(|(_, rule)| rule).collect())
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let seeds = std::env::args().nth(1).map_or(Ok(50), |seeds| seeds.parse())?;
    println!("| Match | A v B | Won–drawn–lost | Goals | Shots | Passes | Completed | Longest lull |");
    println!("|---|---|---|---|---|---|---|---|");
    let fixtures = [
        (FIVES, ["Club", "Club"]),
        (FIVES, ["Amateur", "Elite"]),
        (ELEVENS, ["Club", "Club"]),
        (ELEVENS, ["Elite", "Amateur"]),
    ];
    let mut missed = Vec::new();
    for (name, strengths) in fixtures {
        missed.extend(report(name, strengths, seeds)?);
    }
    missed.iter().for_each(|rule| eprintln!("missed: {rule}"));
    Ok(if missed.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
