//! The plain layout: `frame,t,team,id,x,y`, a row for each body in each frame.

use bevy::math::Vec2;
use touchline_notation::FileError;

use super::sightings::Sightings;
use super::table::Table;
use crate::record::Replay;
use crate::sim::BALL;

const FARTHEST: f64 = 1000.0;

pub(super) fn read(mut table: Table) -> Result<Replay, FileError> {
    let mut sightings = Sightings::default();
    let (frame, time) = (table.column(&["frame", "tick"])?, table.column(&["t", "time"])?);
    let (team, id, x, y) =
        (table.column(&["team"])?, table.column(&["id", "name"])?, table.column(&["x"])?, table.column(&["y"])?);
    let mut sides: Vec<String> = Vec::new();
    while table.advance()? {
        let (side, id) = (table.text(team)?.to_lowercase(), table.text(id)?);
        // A column of whole numbers with a gap in it gets saved as 12.0, 13.0.
        let id = id
            .rsplit_once(['.', ','])
            .filter(|(whole, rest)| whole.parse::<u64>().is_ok() && rest.bytes().all(|digit| digit == b'0'))
            .map_or(id, |(whole, _)| whole);
        let is_ball = side == BALL || (side.is_empty() && id == BALL);
        if !is_ball && !sides.contains(&side) {
            if side.is_empty() {
                return Err(table.error(team, "this cell is empty; it needs `ball` or a team's name"));
            }
            if sides.len() == 2 {
                return Err(table
                    .error(team, format!("expected `ball` or one of two teams, but after {sides:?} comes {side:?}")));
            }
            sides.push(side.clone());
        }
        let body = sightings.body(if is_ball { None } else { Some((&side, id)) }, &table)?;
        let position = table.optional_number(x, FARTHEST)?.zip(table.optional_number(y, FARTHEST)?);
        let frame = sightings.frame(&table, frame, time)?;
        sightings.add(frame, body, position.map(|(x, y)| Vec2::new(x as f32, y as f32)), &table)?;
    }
    // Known names say which team is the coach's; otherwise the alphabet does, so that the order of rows cannot.
    sides.sort_by_key(|side| {
        (
            ["b", "away", "defense", "defence"].contains(&side.as_str()),
            !["a", "home", "attack"].contains(&side.as_str()),
            side.clone(),
        )
    });
    sightings.into_replay(table.label, sides.first().map_or("", String::as_str))
}
