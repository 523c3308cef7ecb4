//! Metrica Sports' tracking layout: a file a team, a row a frame at 25 Hz, coordinates from 0 to 1 from the top left.

use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use super::columns::{self, PERIOD, TEAM, When, X};
use crate::meter::Meter;
use crate::record::LARGEST_FILE;
use crate::tracking::companion::{Companion, Text};
use crate::tracking::reading::{Origin, Reading, Unit};
use crate::tracking::refusal::Refusal;
use crate::tracking::sightings::Sightings;
use crate::tracking::table::Table;

/// Pitches away from it.
const FARTHEST: f64 = 5.0;

pub(super) fn recognises(table: &Table) -> bool {
    let has_pairs = table.columns.iter().any(|name| name.ends_with("_x"));
    table.columns.iter().any(|name| name == "time [s]") && !table.has(TEAM) && !table.has(X) && !has_pairs
}

pub(super) fn read(first: Table, companion: Companion, meter: &Meter) -> Result<Sightings, Refusal> {
    let other = match (companion.given, companion.beside.and_then(partner)) {
        (Some(given), _) => given,
        (None, Some(path)) => Text::read(&path, LARGEST_FILE)?,
        (None, None) => {
            let cause = "is half of a Metrica pair, and needs the other team's file".to_owned();
            return Err(Refusal::lone(first.label, cause));
        }
    };
    let foreign =
        || FileError::new(&other.label, "is not Metrica tracking: no header `Period,Frame,Time [s],...` was found");
    let second =
        Table::open(&other.label, &other.text, &columns::ALL.concat(), meter).filter(recognises).ok_or_else(foreign)?;
    let (side, other_side) = (side_of(&first), side_of(&second));
    if let Some(side) = side.filter(|_| side == other_side) {
        let message = format!("is of the {side} team, as {} is; a pair needs one of each", first.label);
        return Err(FileError::new(second.label, message).into());
    }
    let reversed = side == Some("away") || other_side == Some("home");
    let (home, away) = if reversed { (second, first) } else { (first, second) };

    let known = Reading { unit: Some(Unit::Fraction), origin: Some(Origin::TopLeft), ..Reading::default() };
    let (home_label, away_label) = (home.label, away.label);
    let mut sightings = Sightings::new(away_label, "a pair of files in Metrica's layout", known);
    let away_frames = read_team(away, "away", &mut sightings)?;
    sightings.label = home_label.to_owned();
    let home_frames = read_team(home, "home", &mut sightings)?;
    if home_frames != away_frames {
        let (own, theirs) = (away_frames.len(), home_frames.len());
        let message =
            format!("has {own} frames that are not the {theirs} of {home_label}; is one of the pair cut short?");
        return Err(FileError::new(away_label, message).into());
    }
    Ok(sightings)
}

/// The file beside `path` whose name has "home" and "away" exchanged.
fn partner(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_string_lossy();
    let spellings = [("home", "away"), ("Home", "Away"), ("HOME", "AWAY")];
    let swaps = spellings.into_iter().flat_map(|(home, away)| [(home, away), (away, home)]);
    let named = swaps.filter(|(own, _)| name.contains(own));
    named.map(|(own, other)| path.with_file_name(name.replace(own, other))).find(|other| other.is_file())
}

fn side_of(table: &Table) -> Option<&'static str> {
    ["home", "away"]
        .into_iter()
        .find(|side| table.titles.iter().any(|title| title.split(',').any(|cell| cell == *side)))
}

/// Returns the places of its frames.
fn read_team(mut table: Table, side: &str, sightings: &mut Sightings) -> Result<Vec<usize>, FileError> {
    let (mut when, mut bodies) = (When::find(&table, PERIOD, sightings)?, Vec::new());
    for (column, name) in table.columns.iter().enumerate() {
        let body = match name.strip_prefix("player") {
            Some(id) => sightings.player(Some(side), id.trim(), |_| {}),
            None if name == "ball" => sightings.ball(),
            None => continue,
        };
        if table.columns.get(column + 1).is_some_and(|next| !next.is_empty() && !next.starts_with("unnamed")) {
            return Err(table.header_error(format!("`{name}` must be followed by an unnamed column for its y")));
        }
        bodies.push((column, body));
    }
    // The ball's y has no name, so some programs drop its heading altogether.
    table.columns.resize(table.columns.len().max(bodies.last().map_or(0, |(column, _)| column + 2)), String::new());
    let mut frames = Vec::new();
    while table.advance()? {
        let (frame, line) = (when.frame(&table, sightings)?, table.line());
        for &(column, body) in &bodies {
            let place = [table.optional_number(column, FARTHEST)?, table.optional_number(column + 1, FARTHEST)?];
            sightings.add(frame, body, place, line);
        }
        frames.push(frame);
    }
    frames.sort_unstable();
    frames.dedup();
    Ok(frames)
}
