//! Touchline beside each peer, on the same work in the same run.
//!
//! `cargo bench --no-default-features -- [flock] [match] [ring] [routes] [load] [MAPS_FOLDER]`

mod crowds;
#[path = "../../examples/support/heap.rs"]
mod heap;
#[path = "../../examples/support/movingai.rs"]
mod movingai;
mod rapier;
mod routes;

use std::path::Path;
use std::time::{Duration, Instant};

use touchline::prelude::*;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let began = Instant::now();
    std::hint::black_box(work());
    began.elapsed()
}

enum Target {
    TimesFaster(f64),
    AtMostTimes(f64),
}

fn report(work: &str, ours: Duration, peer: &str, theirs: Duration, target: Target) {
    let ratio = ours.as_secs_f64() / theirs.as_secs_f64();
    let (result, wanted, met) = match target {
        Target::TimesFaster(factor) => {
            (format!("{:.1} times faster", 1.0 / ratio), format!("{factor} times faster"), 1.0 / ratio >= factor)
        }
        Target::AtMostTimes(factor) => {
            (format!("{ratio:.2} times the time"), format!("at most {factor}"), ratio <= factor)
        }
    };
    println!(
        "| {work} | {ours:.2?} | {peer} | {theirs:.2?} | {result} | {wanted}{} |",
        if met { "" } else { ": MISSED" }
    );
}

fn load() -> Outcome {
    let text = |count: usize| {
        let player = |index: usize| {
            format!(
                "        (name: \"Player {index}\", at: ({}, {}), goal: (0, 0), max_speed: 7),\n",
                index % 100,
                index / 100
            )
        };
        format!("(\n    players: [\n{}    ],\n)\n", (0..count).map(player).collect::<String>())
    };
    let (texts, mut times) = ([text(1_000), text(10_000)], [Vec::new(), Vec::new()]);
    for _ in 0..15 {
        for (text, times) in texts.iter().zip(&mut times) {
            let (mut simulation, began) = (Simulation::new(&"()".parse()?), Instant::now());
            simulation.restart(&text.parse()?);
            times.push(began.elapsed());
        }
    }
    let [small, large] = times.map(|mut times| *times.select_nth_unstable(7).1);
    report("Read, check and spawn 10,000 listed players", large, "1,000", small, Target::AtMostTimes(12.0));
    Ok(())
}

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let (folders, names): (Vec<&String>, Vec<&String>) =
        arguments.iter().partition(|argument| Path::new(argument).is_dir());
    let routes =
        || routes::compare(folders.first().ok_or("give the folder of Moving AI maps as an argument")?.as_ref());
    let all: [(&str, &dyn Fn() -> Outcome); 5] = [
        ("flock", &crowds::flock),
        ("match", &rapier::football),
        ("ring", &crowds::ring),
        ("routes", &routes),
        ("load", &load),
    ];
    println!("| Work | Touchline | Beside | Its time | Result | Target |\n|---|---|---|---|---|---|");
    for (name, compare) in
        all.into_iter().filter(|(name, _)| names.is_empty() || names.iter().any(|wanted| wanted == name))
    {
        compare().unwrap_or_else(|error| eprintln!("{name} was not measured: {error}"));
    }
    Ok(())
}
