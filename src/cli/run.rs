//! `touchline run`: one headless run and the files it leaves.

use std::io::Write;

use touchline_steering::units::Tick;

use super::arguments::RunOptions;
use super::failure::Failure;
use super::interrupt::{catch_interrupt, is_interrupted};
use super::output::{all_different, print, save_gif, tell};
use super::simulate::simulate;
use super::{experiment, report};
use crate::drill::file::{Limit, Task};
use crate::drill::{Drill, Library};
use crate::export::{Trace, write_metrica};
use crate::files;
use crate::record::Recorder;
use crate::sim::Pitch;

const FREE_PLAY_SECONDS: f64 = 10.0;
/// How long an objective with no time limit is waited for.
const PATIENCE_SECONDS: f64 = 120.0;
/// And each kick of a shoot-out.
const KICK_SECONDS: f64 = 10.0;
/// How long past its time a match is waited for.
const ADDED_SECONDS: f64 = 600.0;

pub(super) fn run(library: &Library, options: &RunOptions) -> Result<(), Failure> {
    let drill = library.load(&options.drill)?;
    drill.flaw().iter().for_each(|flaw| tell(&format!("warning: {flaw}")));
    let drill = options.seed.map_or(Ok(drill.clone()), |seed| drill.with_seed(seed))?;
    let (ticks, outputs, experiment) = (ticks(&drill, options), &options.outputs, &options.experiment);
    all_different(
        [&drill.0.source.path, &outputs.trace, &outputs.replay, &outputs.gif, &experiment.csv].into_iter().flatten(),
    )?;
    let mut simulation = simulate(&drill, options.hand(drill.file().seed))?;
    catch_interrupt();
    if experiment.runs.is_some()
        || !experiment.sweep.is_empty()
        || experiment.csv.is_some()
        || experiment.threads.is_some()
    {
        return experiment::run(&drill, ticks, options);
    }

    if outputs.metrica.is_some() && drill.file().pitch.half() != Pitch::default().half() {
        writeln!(
            std::io::stderr(),
            "note: Metrica's layout does not record the pitch's size, and readers will take it for 105 by 68 m"
        )
        .ok();
    }
    let mut trace = outputs.trace.as_deref().map(|path| Trace::begin(path, &simulation)).transpose()?;
    let recorded = outputs.replay.is_some() || outputs.gif.is_some() || outputs.metrica.is_some();
    let mut recorder = recorded.then(|| Recorder::of(&simulation, Recorder::GENEROUS));
    let mut tally = report::Tally::new(outputs.json);
    while simulation.tick() < ticks && !simulation.is_over() && !is_interrupted() {
        tally.add(simulation.step());
        trace.iter_mut().try_for_each(|trace| trace.capture(&simulation))?;
        recorder.iter_mut().for_each(|recorder| recorder.follow(&mut simulation));
    }
    trace.map_or(Ok(()), Trace::finish)?;
    if let Some(replay) = recorder.map(Recorder::into_replay) {
        outputs.replay.iter().try_for_each(|path| files::write(path, &replay.to_bytes()))?;
        outputs.metrica.iter().try_for_each(|folder| write_metrica(&replay, folder))?;
        outputs.gif.iter().try_for_each(|path| save_gif(path, &replay, 0.0, replay.duration()))?;
    }
    print(&if outputs.json { report::json(&simulation, &tally) } else { report::summary(&simulation, &tally) })?;
    if is_interrupted() { Err(Failure::Interrupted) } else { Ok(()) }
}

fn ticks(drill: &Drill, options: &RunOptions) -> Tick {
    let file = drill.file();
    let time_limit = file.objective.as_ref().map(|objective| {
        let limits = objective
            .limits
            .iter()
            .filter_map(|limit| if let Limit::TimeLimit(seconds) = limit { Some(f64::from(*seconds)) } else { None });
        let holding = objective
            .tasks
            .iter()
            .map(|task| if let Task::HoldOut(seconds) = task { f64::from(*seconds) } else { 0.0 });
        limits.reduce(f64::min).unwrap_or(PATIENCE_SECONDS + holding.sum::<f64>())
    });
    let full_time = file.rules.map(|rules| f64::from(rules.half_time) * f64::from(rules.halves));
    let full_time = full_time.map(|seconds| (seconds - f64::from(file.opening_clock())).max(0.0));
    // These end the run themselves, and must not miss it by a rounded tick or a penalty at the last.
    let natural = full_time.map(|seconds| seconds + ADDED_SECONDS).or(time_limit.map(|seconds| seconds + 1.0));
    let kicking = file.shootout.map(|shootout| f64::from(shootout.kicks) * KICK_SECONDS);
    let natural = if file.objective.as_ref().is_some_and(|objective| objective.time_limit().is_some()) {
        natural
    } else {
        kicking.or(natural)
    };
    let natural = natural.unwrap_or(FREE_PLAY_SECONDS);
    options.ticks.unwrap_or((options.seconds.unwrap_or(natural) * f64::from(file.tick_rate)).round() as Tick)
}
