//! `touchline replay`.

use std::fmt::Write;

use touchline_steering::units::Seconds;

use super::failure::Failure;
use super::output::{all_different, print, save_gif, tell, with_progress};
use super::replay_options::ReplayOptions;
use super::report;
use super::window::Start;
use crate::analysis::{Comparison, HORIZON, USUAL_RUNS, WhatIf};
use crate::{export, files};

/// Does what the options ask with no window; if that is nothing, returns what the window should show.
pub(super) fn replay(options: &ReplayOptions) -> Result<Option<Start>, Failure> {
    let (import, changes) = (options.import(), options.what_if.changes());
    let named = [&import.companion, &options.gif, &options.drill, &options.csv];
    all_different(named.into_iter().flatten().chain([&import.path]))?;
    let is_for_window = named[1..].iter().all(|path| path.is_none()) && !options.json && changes.is_empty();
    let replay = match with_progress("Reading", |meter| import.open(meter)) {
        Ok(replay) => replay,
        Err(refusal) if is_for_window && refusal.doubt.is_some() => {
            tell(&format!("note: {}", refusal.error));
            return Ok(Some(Start::Ask(import)));
        }
        Err(refusal) => return Err(refusal.error.into()),
    };
    replay.assumed().iter().for_each(|assumption| tell(&format!("note: {assumption}")));
    if replay.header.tracked.is_some() && import.reading == Default::default() {
        tell(
            "note: If any of that is wrong, give --units, --origin, --pitch, --frame-rate, --time-unit, --team-a or --team-b.",
        );
    }
    let (from, to) = (options.from.unwrap_or(0.0) as Seconds, options.to.map_or(replay.duration(), |to| to as Seconds));
    if from > to.min(replay.duration()) {
        let end = to.min(replay.duration());
        return Err(Failure::Usage(format!("--from {from} is after the end, which is at {end} s")));
    }
    if is_for_window {
        return Ok(Some(Start::Review(Box::new(replay), import)));
    }

    let what_if =
        (!changes.is_empty()).then(|| WhatIf::new(&replay, from, &changes)).transpose().map_err(Failure::Usage)?;
    if let Some(path) = &options.gif {
        save_gif(path, &replay, from, to)?;
    }
    if let Some(path) = &options.csv {
        if options.to.is_some() || (options.from.is_some() && options.drill.is_none()) {
            tell("note: The table covers the whole replay; --from and --to do not narrow it.");
        }
        files::write(path, export::figures_table(&replay).as_bytes())?;
    }
    if let Some(path) = &options.drill {
        let text =
            what_if.as_ref().map_or_else(|| replay.drill_from(from), |what_if| what_if.changed.0.source.text.clone());
        files::write(path, text.as_bytes())?;
        if replay.is_reversed(from) {
            tell("note: Team A was attacking -x, so in the drill the teams' letters are exchanged.");
        }
    }
    let runs = options.what_if.runs.unwrap_or(USUAL_RUNS);
    let comparison = what_if.map(|what_if| with_progress("Playing", |meter| what_if.compare(runs, meter)));
    match (options.json, &comparison) {
        (true, _) => print(&report::replay_json(&replay, from, comparison.as_ref()))?,
        (false, Some(comparison)) => print(&table(comparison))?,
        (false, None) => {}
    }
    Ok(None)
}

fn table(Comparison { team, from, runs, outcomes }: &Comparison) -> String {
    let mut text = format!("Team {team} in up to {HORIZON} s from {from:.2} s, over {runs} seeds:\n");
    writeln!(text, "{:<14}{:>10}{:>9}{:>12}", "", "untouched", "changed", "difference").ok();
    for row in outcomes {
        let [untouched, changed, margin] = [row.untouched, row.changed, row.margin].map(|share| share * 100.0);
        let (name, chance) = (row.outcome.replace('_', " "), if row.is_clear() { "" } else { "  may be chance" });
        writeln!(
            text,
            "{name:<14}{untouched:>9.0}%{changed:>8.0}%{:>+7.0} ± {margin:<2.0}{chance}",
            changed - untouched
        )
        .ok();
    }
    text
}
