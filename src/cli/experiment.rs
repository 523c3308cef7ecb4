//! Many runs of one drill on all cores. Each row depends only on its run's number, and rows come out in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use indicatif::{ProgressBar, ProgressStyle};
use touchline_steering::units::Tick;

use super::arguments::RunOptions;
use super::failure::Failure;
use super::interrupt::is_interrupted;
use super::output::print;
use super::report::{Tally, outcome_word, seconds};
use crate::drill::{Drill, Simulation};
use crate::export::text_cell;
use crate::files::Draft;
use crate::sim::{BALL, EventKind};

const COLUMNS: &str =
    "ticks,seconds,outcome,result,medal,score_a,score_b,shots,passes,completed,contacts,settled,checksum";
const MOST_RUNS: usize = 10_000_000;

pub(super) fn run(drill: &Drill, ticks: Tick, options: &RunOptions) -> Result<(), Failure> {
    let experiment = &options.experiment;
    let seeds = experiment.runs.map_or(1, usize::from);
    let total = experiment
        .sweep
        .iter()
        .try_fold(seeds, |total, sweep| total.checked_mul(sweep.steps))
        .filter(|&total| total <= MOST_RUNS);
    let total = total.ok_or_else(|| Failure::Usage(format!("that is over the limit of {MOST_RUNS} runs")))?;
    if let Some(sweep) = experiment
        .sweep
        .iter()
        .find(|sweep| experiment.sweep.iter().filter(|other| other.label == sweep.label).count() > 1)
    {
        return Err(Failure::Usage(format!("--sweep: {} is swept twice", sweep.label)));
    }
    // The first and last runs have every sweep's two ends, so they show a mistake before any time is spent.
    [0, total - 1].into_iter().try_for_each(|number| variant(drill, options, number).map(drop))?;

    let mut file = experiment.csv.as_deref().map(Draft::begin).transpose()?;
    let bar = ProgressBar::new(total as u64).with_style(
        ProgressStyle::with_template("{wide_bar} {pos}/{len} runs, {eta} left").unwrap_or(ProgressStyle::default_bar()),
    );
    let mut write = |line: &str| match &mut file {
        Some(file) => Ok(file.write(line.as_bytes())?),
        None => bar.suspend(|| print(line)),
    };
    let labels: String = experiment.sweep.iter().map(|sweep| text_cell(&sweep.label) + ",").collect();
    write(&format!("run,seed,{labels}{COLUMNS}\n"))?;

    let threads =
        experiment.threads.or(std::thread::available_parallelism().ok()).map_or(1, usize::from).min(total).min(256);
    let (next, (sender, rows)) = (&AtomicUsize::new(0), mpsc::channel());
    let written = std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, threads) {
            scope.spawn(move || {
                let mut simulation = Simulation::new(drill);
                let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                    .take_while(|&number| number < total);
                numbers
                    .map_while(|number| {
                        Some((number, row(&mut simulation, drill, ticks, options, number).transpose()?))
                    })
                    .try_for_each(|row| sender.send(row))
            });
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (number, row) in rows {
            early.insert(number, row?);
            bar.inc(1);
            while let Some(row) = early.remove(&due) {
                write(&row)?;
                due += 1;
            }
        }
        early.values().try_for_each(|row| write(row))
    });
    bar.finish_and_clear();
    written?;
    file.map_or(Ok(()), Draft::finish)?;
    if is_interrupted() { Err(Failure::Interrupted) } else { Ok(()) }
}

/// The drill for one run, and its swept values. Seeds change fastest, then the last sweep.
fn variant(drill: &Drill, options: &RunOptions, number: usize) -> Result<(Drill, Vec<f32>), Failure> {
    let seeds = options.experiment.runs.map_or(1, usize::from);
    let (mut file, mut rest, mut values) = (drill.file().clone(), number / seeds, Vec::new());
    file.seed = file.seed.wrapping_add((number % seeds) as u64);
    for sweep in options.experiment.sweep.iter().rev() {
        values.insert(0, sweep.value(rest % sweep.steps));
        sweep.apply(values[0], drill, &mut file).map_err(|why| Failure::Usage(format!("--sweep: {why}")))?;
        rest /= sweep.steps;
    }
    Ok((drill.edited(|old| *old = file)?, values))
}

/// None if the run was interrupted.
fn row(
    simulation: &mut Simulation,
    drill: &Drill,
    ticks: Tick,
    options: &RunOptions,
    number: usize,
) -> Result<Option<String>, Failure> {
    let (drill, values) = variant(drill, options, number)?;
    simulation.restart(&drill);
    if let Some(hand) = options.hand(drill.file().seed) {
        simulation.play_solution_with(hand);
    }
    let (mut tally, mut settled) = (Tally::new(false), None);
    while simulation.tick() < ticks && !simulation.is_over() && !is_interrupted() {
        tally.add(simulation.step());
        let at_rest = simulation.bodies().all(|(name, pose)| name == BALL || pose.velocity.length() < 0.01);
        settled = settled.or(Some(seconds(simulation))).filter(|_| at_rest);
    }
    fn or_blank(value: Option<impl ToString>) -> String {
        value.map_or(String::new(), |value| value.to_string())
    }
    let outcome = simulation.outcome();
    let mut cells = vec![(number + 1).to_string(), drill.file().seed.to_string()];
    cells.extend(values.iter().map(f32::to_string));
    cells.extend([simulation.tick().to_string(), seconds(simulation).to_string(), or_blank(outcome_word(simulation))]);
    cells.extend([
        or_blank(outcome.and_then(|outcome| outcome.result)),
        or_blank(outcome.and_then(|outcome| outcome.medal)),
    ]);
    cells.extend(simulation.score().map(|goals| goals.to_string()));
    cells.extend(
        [EventKind::Shot, EventKind::Pass, EventKind::Receive, EventKind::Contact]
            .map(|kind| tally.count(kind).to_string()),
    );
    cells.extend([or_blank(settled), format!("{:016x}", simulation.checksum())]);
    Ok((!is_interrupted()).then(|| cells.join(",") + "\n"))
}
