//! Feeds a reader damaged copies of good files. Anything it accepts is then used, and must stay finite.
//!
//! `cargo run --example fuzz -- drills|replays|csv SECONDS [SEED]`. An input that panics is saved to the temporary folder.

use std::error::Error;
use std::io::{Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use touchline::prelude::*;
use touchline::record::Replay;

const NUMBERS: [&str; 16] = [
    "0",
    "-0",
    "1",
    "-1",
    "2",
    "0.000001",
    "1e-30",
    "0.5",
    "360",
    "1000",
    "2000",
    "9999",
    "99999",
    "1e9",
    "NaN",
    "18446744073709551615",
];
const TOKENS: [&str; 20] = [
    "(", ")", "[", "]", ",", ":", "\"", "\\", "/*", "//", "\n", ";", "\u{feff}", "é", "r#\"", "None", "Some(", "Ball",
    "ball", "\0",
];
const SIGNATURE: &[u8] = b"touchline replay 1\n";

fn damage(bytes: &mut Vec<u8>, others: &[Vec<u8>], random: &mut Xoshiro256PlusPlus) {
    let at = random.random_range(0..=bytes.len());
    let end = (at + random.random_range(0..40)).min(bytes.len());
    let is_numeral = |byte: &u8| byte.is_ascii_digit() || b".-".contains(byte);
    let (span, new) = match random.random_range(0..12) {
        0 => (at..end, Vec::new()),
        1 => (at..end.min(at + 1), vec![random.random()]),
        2 => (at..at, TOKENS.choose(random).map_or(Vec::new(), |token| token.bytes().collect())),
        3 => (at..at, bytes[at..end].repeat(random.random_range(1..40))),
        4 => (at..bytes.len(), Vec::new()),
        // A whole line of another file, or another number, usually leaves a file that reads and is stranger.
        5..=7 => {
            let lines: Vec<&[u8]> = others
                .choose(random)
                .into_iter()
                .flat_map(|other| other.split_inclusive(|&byte| byte == b'\n'))
                .collect();
            let line_start = bytes[..at].iter().rposition(|&byte| byte == b'\n').map_or(0, |newline| newline + 1);
            (line_start..line_start, lines.choose(random).map_or(Vec::new(), |line| line.to_vec()))
        }
        _ => {
            let digit = at + bytes[at..].iter().position(u8::is_ascii_digit).unwrap_or(0);
            let span = digit - bytes[..digit].iter().rev().take_while(|byte| is_numeral(byte)).count()
                ..digit + bytes[digit..].iter().take_while(|byte| is_numeral(byte)).count();
            (span, NUMBERS.choose(random).map_or(Vec::new(), |number| number.bytes().collect()))
        }
    };
    bytes.splice(span, new);
}

fn use_drill(bytes: &[u8], simulation: &mut Simulation) -> bool {
    let Ok(drill) = Library::built_in().parse("fuzz", bytes) else { return false };
    drill.with_seed(7).expect("a drill that reads can be rewritten");
    simulation.restart(&drill);
    simulation.play_solution();
    let count = simulation.bodies().count();
    // Thousands packed on one spot are each other's neighbours, which is slow and no fault of the reader.
    simulation.run(if count > 2000 {
        0
    } else if count > 300 {
        1
    } else {
        60
    });
    assert_eq!(
        simulation.bodies().filter(|(_, pose)| pose.velocity.is_finite() && pose.heading.is_finite()).count(),
        count
    );
    true
}

fn use_replay(replay: Replay) {
    assert!(replay.bodies(replay.duration() / 2.0).all(|(_, pose)| pose.velocity.is_finite()));
    replay.drill_from(0.1).parse::<Drill>().ok();
    assert_eq!(
        Replay::from_bytes("again", &replay.to_bytes()).expect("what was read can be saved and read").duration(),
        replay.duration()
    );
}

/// Damage is done inside the compression, where the checksum would otherwise catch all of it.
fn packed(body: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut stream = flate2::write::GzEncoder::new(SIGNATURE.to_vec(), flate2::Compression::none());
    stream.write_all(body)?;
    stream.finish()
}

fn samples(reader: &str) -> Result<Vec<Vec<u8>>, Box<dyn Error>> {
    let drills = Library::built_in().drills().into_iter().filter(|name| name != "flock-10000");
    let unpacked = |name: String| -> Result<Vec<u8>, Box<dyn Error>> {
        let (file, mut body) =
            (Replay::record(&mut Simulation::new(&Library::built_in().load(name)?), 12).to_bytes(), Vec::new());
        flate2::read::GzDecoder::new(&file[SIGNATURE.len()..]).read_to_end(&mut body)?;
        Ok(body)
    };
    match reader {
        "drills" => {
            let paths = drills.map(|name| format!("assets/drills/{name}.ron"));
            paths
                .chain(
                    ["resumed", "minds", "kicks", "rethought"]
                        .map(|name| format!("tests/samples/v2/drills/{name}.ron")),
                )
                .map(|path| Ok(std::fs::read(path)?))
                .collect()
        }
        "replays" => drills.step_by(5).map(unpacked).collect(),
        "csv" => ["plain.csv", "home.csv", "away.csv", "kloppy.csv", "last_row.csv", "tracab.dat"]
            .iter()
            .map(|name| Ok(std::fs::read(format!("tests/samples/tracking/{name}"))?))
            .collect(),
        _ => Err("the readers are drills, replays and csv".into()),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [reader, seconds, seed @ ..] = &arguments[..] else {
        return Err("usage: fuzz drills|replays|csv SECONDS [SEED]".into());
    };
    let (samples, deadline) = (samples(reader)?, Instant::now() + Duration::from_secs(seconds.parse()?));
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed.first().map_or(Ok(1), |seed| seed.parse())?);
    let (mut simulation, mut tried, mut accepted, mut slowest) =
        (Simulation::new(&"()".parse()?), 0, 0, Duration::ZERO);
    while Instant::now() < deadline {
        let mut input = samples.choose(&mut random).cloned().unwrap_or_default();
        (0..random.random_range(1..5)).for_each(|_| damage(&mut input, &samples, &mut random));
        let (input, began) =
            (if reader == "replays" && random.random_ratio(9, 10) { packed(&input)? } else { input }, Instant::now());
        let outcome = catch_unwind(AssertUnwindSafe(|| match reader.as_str() {
            "drills" => use_drill(&input, &mut simulation),
            "csv" => Replay::from_bytes("fuzz", &input)
                .or_else(|_| Replay::from_metrica(("fuzz", &input), ("away", &samples[2])))
                .map(use_replay)
                .is_ok(),
            _ => Replay::from_bytes("fuzz", &input).map(use_replay).is_ok(),
        }));
        slowest = slowest.max(began.elapsed());
        if outcome.is_err() || slowest > Duration::from_secs(10) {
            let path = std::env::temp_dir().join(format!("touchline-fuzz-{reader}"));
            std::fs::write(&path, input)?;
            return Err(format!("input {tried} panicked or took over ten seconds; it is in {}", path.display()).into());
        }
        (tried, accepted) = (tried + 1, accepted + u64::from(outcome.is_ok_and(|accepted| accepted)));
    }
    println!("{reader}: {tried} inputs, {accepted} accepted, no fault; the slowest took {slowest:.2?}");
    Ok(())
}
