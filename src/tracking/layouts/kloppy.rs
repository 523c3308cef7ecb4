//! A wide table, as kloppy's `to_df().to_csv()` writes for any provider: a row a frame, and `ID_x` and `ID_y` for each
//! body. Its coordinates are those of whatever system the data was loaded in.

use touchline_notation::FileError;

use super::columns::{ID, NAME, NUMBER, PERIOD, TEAM, When, X, place};
use crate::tracking::reading::Reading;
use crate::tracking::sightings::{Body, FARTHEST, Kind, Sightings};
use crate::tracking::table::Table;

pub(super) fn recognises(table: &Table) -> bool {
    let is_long = table.has(X) && [ID, NAME, NUMBER, TEAM].iter().any(|keys| table.has(keys));
    !is_long && !pairs(table).is_empty()
}

/// Each id as written, with the columns of its x and y.
fn pairs<'a>(table: &'a Table) -> Vec<(&'a str, [usize; 2])> {
    let pair = |(x, heading): (usize, &'a String)| {
        let id = heading.strip_suffix(['x', 'X'])?;
        let (partner, id) = (format!("{}y", id.to_lowercase()), id.strip_suffix(['_', ' '])?);
        let next = table.columns.get(x + 1).filter(|next| **next == partner).map(|_| x + 1);
        Some((id, [x, next.or_else(|| table.columns.iter().position(|other| *other == partner))?]))
    };
    table.headings.iter().enumerate().filter_map(pair).collect()
}

pub(super) fn read(mut table: Table) -> Result<Sightings, FileError> {
    let layout = "a wide table, as kloppy exports it";
    let mut sightings = Sightings::new(table.label, layout, Reading::default());
    let mut when = When::find(&table, PERIOD, &mut sightings)?;
    let (height, owner) = (table.find(&["ballz"])?, table.find(&["ballowningteamid"])?);
    let bodies: Vec<(usize, [usize; 2])> =
        pairs(&table).into_iter().map(|(id, columns)| (body(id, &mut sightings), columns)).collect();
    let mut first_owner: Option<String> = None;
    while table.advance()? {
        let (frame, line) = (when.frame(&table, &mut sightings)?, table.line());
        for &(body, columns) in &bodies {
            sightings.add(frame, body, place(&table, columns)?, line);
        }
        sightings.raise_ball(frame, height.map_or(Ok(None), |column| table.optional_number(column, FARTHEST))?);
        let is_first = |team: &str| team == first_owner.get_or_insert_with(|| team.to_owned());
        sightings.frames[frame].owner = table.name_in(owner)?.map(is_first);
    }
    Ok(sightings)
}

/// Only some providers' ids name a team: `home_7`, or `away_anon_311` for a track that nobody has identified.
fn body(id: &str, sightings: &mut Sightings) -> usize {
    let lower = id.to_lowercase();
    if lower == "ball" {
        return sightings.ball();
    }
    let named = lower.split_once('_').filter(|(side, _)| ["home", "away"].contains(side));
    let describe = |body: &mut Body| {
        let Some((_, rest)) = named else { return };
        body.number = rest.parse().ok().filter(|number| *number < 100);
        body.kind = if rest.starts_with("anon") { Kind::Unidentified } else { Kind::Player };
    };
    sightings.player(named.map(|(side, _)| side), id, describe)
}
