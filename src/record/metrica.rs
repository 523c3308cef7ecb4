//! Metrica Sports' tracking layout: a file a team, a row a frame at 25 Hz, coordinates from 0 to 1 from the top left.

use std::collections::HashSet;
use std::fmt::Write;
use std::path::Path;

use bevy::math::Vec2;

use super::replay::{LARGEST_FILE, Replay};
use super::table::Table;
use super::tracking::{HEADERS, Sightings};
use crate::drill::Part;
use crate::files::{self, Draft, Encoding, FileError};
use crate::sim::{EventKind, Pitch};
use crate::steering::Team;

const RATE: f64 = 25.0;

/// Writes `home.csv` for team A and `away.csv` for team B.
pub(crate) fn write_metrica(replay: &Replay, folder: &Path) -> Result<(), FileError> {
    files::make_folder(folder)?;
    let (cast, size) = (&replay.header.cast, replay.ground.pitch.half() * 2.0);
    let half_time = replay
        .events_until(f32::INFINITY, EventKind::HalfTime)
        .next()
        .map_or(f32::INFINITY, |event| replay.time_of(event));
    let mut drafts = Vec::new();
    for (team, side) in [(Team::A, "Home"), (Team::B, "Away")] {
        let mut draft = Draft::begin(&folder.join(format!("{}.csv", side.to_lowercase())))?;
        let players: Vec<usize> =
            (0..cast.len()).filter(|&body| cast[body].is_footballer() && cast[body].team == team).collect();
        // Readers know a player by his number, so no two may share one.
        let mut taken = HashSet::new();
        let numbers: Vec<u32> =
            players.iter().filter_map(|&body| (cast[body].number..).find(|&number| taken.insert(number))).collect();
        let row = |cell: &dyn Fn(u32) -> String| numbers.iter().map(|&number| cell(number) + ",,").collect::<String>();
        let header = format!(
            ",,,{},\n,,,{},\nPeriod,Frame,Time [s],{}Ball,\n",
            row(&|_| side.to_owned()),
            row(&|number| number.to_string()),
            row(&|number| format!("Player{number}"))
        );
        draft.write(header.as_bytes())?;
        let columns: Vec<Option<usize>> =
            players.into_iter().map(Some).chain([cast.iter().position(|actor| actor.part == Part::Ball)]).collect();
        for frame in 1..=(f64::from(replay.duration()) * RATE + 1e-3) as u64 {
            let time = frame as f64 / RATE;
            let poses = replay.poses_at(time as f32);
            let mut line = format!("{},{frame},{time:.2}", 1 + u8::from(time as f32 > half_time));
            for position in columns.iter().map(|body| body.map_or(Vec2::NAN, |body| poses[body].position)) {
                write!(line, ",{:.5},{:.5}", 0.5 + position.x / size.x, 0.5 - position.y / size.y).ok();
            }
            draft.write((line + "\n").as_bytes())?;
        }
        drafts.push(draft);
    }
    drafts.into_iter().try_for_each(Draft::finish)
}

/// The other file of a pair: the one beside `path` whose name has "home" and "away" exchanged.
pub(super) fn partner(path: &Path) -> Result<(String, Vec<u8>), FileError> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let swaps = [("home", "away"), ("Home", "Away"), ("HOME", "AWAY")]
        .into_iter()
        .flat_map(|(home, away)| [(home, away), (away, home)]);
    let other = swaps
        .filter(|(own, _)| name.contains(own))
        .map(|(own, other)| path.with_file_name(name.replace(own, other)))
        .find(|other| other.is_file());
    let other = other.ok_or_else(|| {
        FileError::new(path.display(), "is half of a Metrica pair; give the other team's file after it")
    })?;
    Ok((other.display().to_string(), files::read(&other, LARGEST_FILE)?))
}

pub(super) fn read_pair(first: (&str, &[u8]), second: (&str, &[u8])) -> Result<Replay, FileError> {
    let (mut sightings, size) = (Sightings::default(), Pitch::default().half() * 2.0);
    let mut read = |(label, bytes): (&str, &[u8]), side: &str| {
        let (text, _) = Encoding::decode(label, bytes)?;
        let mut table = Table::open(label, &text, &HEADERS).ok_or_else(|| {
            FileError::new(label, "is not Metrica tracking: no header `Period,Frame,Time [s],...` was found")
        })?;
        let (frame_column, time_column) = (table.column(&["frame"])?, table.column(&["time [s]"])?);
        let mut bodies = Vec::new();
        for (column, name) in
            table.columns.iter().enumerate().filter(|(_, name)| *name == "ball" || name.starts_with("player"))
        {
            if table.columns.get(column + 1).is_some_and(|next| !next.is_empty() && !next.starts_with("unnamed")) {
                return Err(table.header_error(format!("`{name}` must be followed by an unnamed column for its y")));
            }
            bodies.push((column, sightings.body(name.strip_prefix("player").map(|id| (side, id.trim())), &table)?));
        }
        // The ball's y has no name, so some programs drop its heading altogether.
        table.columns.resize(table.columns.len().max(bodies.last().map_or(0, |(column, _)| column + 2)), String::new());
        let mut frames = Vec::new();
        while table.advance()? {
            let frame = sightings.frame(&table, frame_column, time_column)?;
            for &(column, body) in &bodies {
                let place = table.optional_number(column, 5.0)?.zip(table.optional_number(column + 1, 5.0)?);
                sightings.add(
                    frame,
                    body,
                    place.map(|(x, y)| Vec2::new(x as f32 - 0.5, 0.5 - y as f32) * size),
                    &table,
                )?;
            }
            frames.push(frame);
        }
        frames.sort_unstable();
        frames.dedup();
        Ok((
            frames,
            ["home", "away"]
                .into_iter()
                .find(|side| table.titles.iter().any(|title| title.split(',').any(|cell| cell == *side))),
        ))
    };
    let ((frames, side), (other_frames, other_side)) = (read(first, "first")?, read(second, "second")?);
    if frames != other_frames {
        return Err(FileError::new(
            second.0,
            format!(
                "has {} frames that are not the {} of {}; is one of the pair cut short?",
                other_frames.len(),
                frames.len(),
                first.0
            ),
        ));
    }
    if let Some(side) = side.filter(|_| side == other_side) {
        return Err(FileError::new(
            second.0,
            format!("is of the {side} team, as {} is; a pair needs one of each", first.0),
        ));
    }
    let reversed = side == Some("away") || other_side == Some("home");
    sightings.into_replay(if reversed { second.0 } else { first.0 }, if reversed { "second" } else { "first" })
}
