//! Metrica Sports' tracking layout: a file a team, a row a frame at 25 Hz, coordinates from 0 to 1 from the top left.

use std::path::Path;

use bevy::math::Vec2;
use touchline_notation::FileError;

use super::sightings::Sightings;
use super::table::{HEADERS, Table};
use crate::encoding::Encoding;
use crate::files;
use crate::record::{LARGEST_FILE, Replay};
use crate::sim::Pitch;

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
