//! Touchline beside each peer, on the same work in the same run.
//!
//! `cargo bench --no-default-features -- [flock] [match] [ring] [grids] [routes] [crowd] [load] [orders] [piles]
//! [tracking] [MAPS]`

mod crowds;
mod field;
mod grids;
#[path = "../../examples/support/heap.rs"]
mod heap;
mod lists;
mod meshes;
#[path = "../../examples/support/movingai.rs"]
mod movingai;
mod rapier;
mod scaling;
mod tracking;

use std::path::Path;
use std::time::{Duration, Instant};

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

/// A row for a figure that is not a time.
fn note(what: &str, ours: &str, peer: &str, theirs: &str, wanted: &str, met: bool) {
    println!("| {what} | {ours} | {peer} | {theirs} | | {wanted}{} |", if met { "" } else { ": MISSED" });
}

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let (folders, names): (Vec<&String>, Vec<&String>) =
        arguments.iter().partition(|argument| Path::new(argument).is_dir());
    let grids = || grids::compare(folders.first().ok_or("give the folder of Moving AI maps as an argument")?.as_ref());
    let all: [(&str, &dyn Fn() -> Outcome); 10] = [
        ("flock", &crowds::flock),
        ("match", &rapier::football),
        ("ring", &crowds::ring),
        ("grids", &grids),
        ("routes", &meshes::routes),
        ("crowd", &meshes::crowd),
        ("load", &scaling::players),
        ("orders", &scaling::orders),
        ("piles", &scaling::piles),
        ("tracking", &tracking::open),
    ];
    println!("| Work | Touchline | Beside | Its figure | Result | Target |\n|---|---|---|---|---|---|");
    for (name, compare) in
        all.into_iter().filter(|(name, _)| names.is_empty() || names.iter().any(|wanted| wanted == name))
    {
        compare().unwrap_or_else(|error| eprintln!("{name} was not measured: {error}"));
    }
    Ok(())
}
