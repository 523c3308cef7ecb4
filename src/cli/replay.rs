//! `touchline replay`.

use super::arguments::ReplayOptions;
use super::failure::Failure;
use super::output::{all_different, print, save_gif};
use super::report;
use crate::files::{self, MEBIBYTE};
use crate::record::Replay;

/// Does what the options ask with no window; if that is nothing, returns the replay to be shown.
pub(super) fn replay(options: &ReplayOptions) -> Result<Option<Replay>, Failure> {
    all_different([&options.away, &options.gif, &options.drill].into_iter().flatten().chain([&options.file]))?;
    let replay = match &options.away {
        None => Replay::open(&options.file)?,
        Some(away) => {
            let [home, away] = [&options.file, away]
                .map(|path| files::read(path, 256 * MEBIBYTE).map(|bytes| (path.display().to_string(), bytes)));
            let (home, away) = (home?, away?);
            Replay::from_metrica((&home.0, &home.1), (&away.0, &away.1))?
        }
    };
    let (from, to) = (options.from.unwrap_or(0.0) as f32, options.to.map_or(replay.duration(), |to| to as f32));
    if from > to.min(replay.duration()) {
        return Err(Failure::Usage(format!(
            "--from {from} is after the end, which is at {} s",
            to.min(replay.duration())
        )));
    }
    if let Some(path) = &options.gif {
        save_gif(path, &replay, from, to)?;
    }
    if let Some(path) = &options.drill {
        files::write(path, replay.drill_from(from).as_bytes())?;
    }
    if options.json {
        print(&report::replay_json(&replay, from))?;
    }
    Ok((options.gif.is_none() && options.drill.is_none() && !options.json).then_some(replay))
}
