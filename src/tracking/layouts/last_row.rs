//! Last Row's layout: a row for each body in each frame at 20 Hz, from 0 to 100, with player 0 as the ball.

use touchline_notation::FileError;

use super::columns::{TIME, When, X, Y, place, shirt};
use super::sides::Sides;
use crate::tracking::reading::{Origin, Reading, Unit};
use crate::tracking::sightings::{FARTHEST, Sightings};
use crate::tracking::table::Table;

pub(super) fn recognises(table: &Table) -> bool {
    let is_drawn = table.has(&["edgecolor", "bgcolor"]) || (table.has(&["dx"]) && table.has(&["playernum"]));
    is_drawn && table.has(&["player"]) && table.has(&["frame"]) && !table.has(TIME)
}

pub(super) fn read(mut table: Table) -> Result<Sightings, FileError> {
    let known = Reading {
        unit: Some(Unit::Percent),
        origin: Some(Origin::BottomLeft),
        frame_rate: Some(20.0),
        ..Reading::default()
    };
    let mut sightings = Sightings::new(table.label, "Last Row's layout", known);
    // A file of several plays shows them one after another.
    let mut when = When::find(&table, &["play"], &mut sightings)?;
    let (player, team, position) =
        (table.column(&["player"])?, table.column(&["team"])?, [table.column(X)?, table.column(Y)?]);
    let (number, height) = (table.find(&["playernum"])?, table.find(&["z"])?);
    let mut sides = Sides::default();
    while table.advance()? {
        let id =
            table.name(player)?.ok_or_else(|| table.error(player, "this cell is empty; it needs a player's id"))?;
        let frame = when.frame(&table, &mut sightings)?;
        let body = if id == "0" {
            sightings.raise_ball(frame, height.map_or(Ok(None), |column| table.optional_number(column, FARTHEST))?);
            sightings.ball()
        } else {
            let number = shirt(&table, number)?;
            sightings.player(Some(sides.read(&table, team)?), id, |body| body.number = number)
        };
        sightings.add(frame, body, place(&table, position)?, table.line());
    }
    Ok(sightings)
}
