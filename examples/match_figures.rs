//! Plays whole matches over many seeds, prints their figures, and fails if they do not look like football.
//!
//! `cargo run --example match_figures -- [SEEDS]`

use std::process::ExitCode;

use rayon::prelude::*;
use touchline::prelude::*;
use touchline::sim::EventKind;

#[derive(Default)]
struct Match {
    score: [u32; 2],
    shots: u32,
    passes: u32,
    completed: u32,
    longest_stillness: f32,
    top_speed: f32,
    /// The mean number of players within 5 m of the ball.
    crowding: f32,
}

fn play(drill: &Drill) -> Match {
    let (mut simulation, mut figures, mut stillness) = (Simulation::new(drill), Match::default(), 0.0);
    while !simulation.is_over() {
        for event in simulation.step() {
            figures.shots += u32::from(event.kind == EventKind::Shot);
            figures.passes += u32::from(event.kind == EventKind::Pass);
            figures.completed += u32::from(event.kind == EventKind::Receive);
        }
        let poses: Vec<_> = simulation.bodies().map(|(_, pose)| pose).collect();
        let Some((ball, players)) = poses.split_last() else { break };
        stillness = if ball.velocity.length() < 0.05 { stillness + 1.0 / drill.tick_rate() as f32 } else { 0.0 };
        figures.longest_stillness = figures.longest_stillness.max(stillness);
        figures.top_speed = players.iter().map(|player| player.velocity.length()).fold(figures.top_speed, f32::max);
        figures.crowding +=
            players.iter().filter(|player| player.position.distance(ball.position) < 5.0).count() as f32;
    }
    Match { score: simulation.score(), crowding: figures.crowding / simulation.tick() as f32, ..figures }
}

/// Prints a row for the fixture, and returns what is wrong with it.
fn fixture(name: &str, strengths: [&str; 2], seeds: u64) -> Result<Vec<&'static str>, Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string(format!("assets/drills/{name}.ron"))?;
    let text = strengths.iter().fold(text.replace("strength: Club", "strength: ?"), |text, strength| {
        text.replacen("strength: ?", &format!("strength: {strength}"), 1)
    });
    let drill = Library::in_folder("assets").parse(name, text.as_bytes())?;
    let drills = (1..=seeds).map(|seed| drill.with_seed(seed)).collect::<Result<Vec<_>, _>>()?;
    let matches: Vec<Match> = drills.par_iter().map(play).collect();

    let mean = |figure: fn(&Match) -> f32| matches.iter().map(figure).sum::<f32>() / seeds as f32;
    let most = |figure: fn(&Match) -> f32| matches.iter().map(figure).fold(0.0, f32::max);
    let wins = [0, 1].map(|team| matches.iter().filter(|game| game.score[team] > game.score[1 - team]).count() as f32);
    let (goals, shots) = (mean(|game| (game.score[0] + game.score[1]) as f32), mean(|game| game.shots as f32));
    let (passes, completed) = (mean(|game| game.passes as f32), mean(|game| game.completed as f32));
    let (stillness, top_speed) = (most(|game| game.longest_stillness), most(|game| game.top_speed));
    println!(
        "| {name} | {} v {} | {}–{}–{} | {goals:.1} | {shots:.1} | {passes:.0} | {:.0}% | {:.1} | {stillness:.1} s | {top_speed:.1} m/s |",
        strengths[0],
        strengths[1],
        wins[0],
        seeds as f32 - wins[0] - wins[1],
        wins[1],
        100.0 * completed / passes,
        mean(|game| game.crowding),
    );
    let (level, stronger) = (strengths[0] == strengths[1], usize::from(strengths[1] == "Elite"));
    let checks = [
        (!level || name != "match-5v5" || (1.0..=12.0).contains(&goals), "1 to 12 goals a match"),
        (shots > goals, "more shots than goals"),
        (passes >= 40.0 && (0.6..=0.9).contains(&(completed / passes)), "40 or more passes, 60 to 90% completed"),
        // Between equals the gap in wins has a standard deviation of the root of their sum.
        (
            !level || name != "match-5v5" || (wins[0] - wins[1]).abs() <= 2.5 * (wins[0] + wins[1]).sqrt(),
            "equal teams win about equally",
        ),
        (level || wins[stronger] >= 0.8 * seeds as f32, "the strongest wins 80% against the weakest"),
        (stillness < 10.0, "the ball is never still for 10 s"),
        (top_speed <= 11.0, "nobody runs above 11 m/s"),
    ];
    Ok(checks.into_iter().filter(|(holds, _)| !holds).map(|(_, rule)| rule).collect())
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let seeds = std::env::args().nth(1).map_or(Ok(50), |seeds| seeds.parse())?;
    println!(
        "| Match | A v B | Won–drawn–lost | Goals | Shots | Passes | Completed | Near the ball | Longest still | Top speed |"
    );
    println!("|---|---|---|---|---|---|---|---|---|---|");
    let fixtures = [
        ("match-5v5", ["Club", "Club"]),
        ("match-5v5", ["Elite", "Amateur"]),
        ("match-5v5", ["Amateur", "Elite"]),
        ("match-11v11", ["Club", "Club"]),
    ];
    let mut missed = Vec::new();
    for (name, strengths) in fixtures {
        missed.extend(fixture(name, strengths, seeds)?);
    }
    missed.iter().for_each(|rule| eprintln!("missed: {rule}"));
    Ok(if missed.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
