//! A long table, such as `frame,t,team,id,x,y`: a row for each body in each frame.

use clap::ValueEnum;
use touchline_notation::FileError;

use super::columns::{ID, NAME, NUMBER, PERIOD, TEAM, When, X, Y, place, shirt};
use super::sides::Sides;
use crate::sim::BALL;
use crate::tracking::reading::{Origin, Reading, TimeUnit, Unit};
use crate::tracking::sightings::{FARTHEST, Sightings};
use crate::tracking::table::Table;

const BALLS: [&str; 3] = ["ball", "football", "balls"];
const OFFICIALS: [&str; 5] = ["referee", "referees", "ref", "official", "officials"];

pub(super) fn read(mut table: Table) -> Result<Sightings, FileError> {
    let mut sightings = begin(&table);
    let mut when = When::find(&table, PERIOD, &mut sightings)?;
    let (mut who, position) = (Who::find(&table)?, [table.column(X)?, table.column(Y)?]);
    who.is_ball_team = who.team.is_some_and(|column| has_three_teams(table.again(), column));
    let ball_position = table.find(&["ballx"])?.zip(table.find(&["bally"])?).map(<[usize; 2]>::from);
    let height = table.find(&["z"])?;
    if sightings.exact {
        sightings.known.time_unit = Some(TimeUnit::Seconds);
    } else {
        sightings.known.unit = Unit::from_str(&table.unit_of(position[0]), true).ok();
    }
    while table.advance()? {
        let Some(body) = who.body(&table, &mut sightings)? else { continue };
        let (at, line) = (place(&table, position)?, table.line());
        let frame = when.frame(&table, &mut sightings)?;
        if let Some(columns) = ball_position.filter(|_| sightings.frames[frame].sightings.is_empty()) {
            let ball = sightings.ball();
            sightings.add(frame, ball, place(&table, columns)?, line);
        }
        sightings.add(frame, body, at, line);
        if let Some(height) = height.filter(|_| body == sightings.ball()) {
            sightings.raise_ball(frame, table.optional_number(height, FARTHEST)?);
        }
    }
    if who.has_officials {
        sightings.notes.push("The referees' rows are left out.".to_owned());
    }
    Ok(sightings)
}

/// Judged by the first rows.
fn has_three_teams(table: Option<Table>, column: usize) -> bool {
    let (Some(mut table), mut sides) = (table, Sides::default()) else { return false };
    let is_third = |table: &Table, sides: &mut Sides| {
        table.name(column).is_ok_and(|side| side.is_some()) && sides.read(table, column).is_err()
    };
    (0..1000).any(|_| table.advance() == Ok(true) && is_third(&table, &mut sides))
}

fn begin(table: &Table) -> Sightings {
    if !["tick", "vx", "vy", "heading"].iter().all(|key| table.has(&[key])) {
        return Sightings::new(
            table.label,
            "a plain table, with a row for each body in each frame",
            Reading::default(),
        );
    }
    let known = Reading { unit: Some(Unit::Metres), origin: Some(Origin::Centre), ..Reading::default() };
    let mut sightings = Sightings::new(table.label, "a trace of Touchline's own", known);
    sightings.exact = true;
    sightings
}

/// The columns that say whom a row is of.
struct Who {
    team: Option<usize>,
    id: usize,
    name: Option<usize>,
    number: Option<usize>,
    sides: Sides,
    /// Whether `0` is a third team, and so the ball's.
    is_ball_team: bool,
    has_officials: bool,
}

impl Who {
    fn find(table: &Table) -> Result<Self, FileError> {
        let (name, number) = (table.find(NAME)?, table.find(NUMBER)?);
        let id = table.find(ID)?.or(name).or(number).map_or_else(|| table.column(&["id"]), Ok)?;
        // Beside a column called just `id`, players have always gone by that.
        let name = name.filter(|&name| name != id && table.columns[id] != "id");
        Ok(Self {
            team: table.find(TEAM)?,
            id,
            name,
            number,
            sides: Sides::default(),
            is_ball_team: false,
            has_officials: false,
        })
    }

    /// None for an official.
    fn body(&mut self, table: &Table, sightings: &mut Sightings) -> Result<Option<usize>, FileError> {
        let (side, id, name) = (table.name_in(self.team)?, table.name(self.id)?, table.name_in(self.name)?);
        let is_one_of = |cell: Option<&str>, words: &[&str]| {
            cell.is_some_and(|cell| words.iter().any(|word| cell.eq_ignore_ascii_case(word)))
        };
        // A player may be called Ball, but then he has a team. The ball itself may have a team's number, such as -1.
        let has_team = side.is_some_and(|side| self.sides.has(side) || side.contains(char::is_alphabetic));
        let is_outsider =
            |words: &[&str]| is_one_of(side, words) || (!has_team && (is_one_of(id, words) || is_one_of(name, words)));
        let is_nobody = self.team.is_some() && side.is_none() && id.is_none_or(|id| id == "0" || id == "-1");
        // Teams with numbers leave 0 or -1 for the ball, which then has no shirt either.
        let is_coded = side == Some("-1")
            || (side == Some("0") && id.is_none_or(|id| id == "0" || id == "-1") && self.is_ball_team);
        if is_outsider(&BALLS) || is_coded || is_nobody || id == Some(BALL) {
            return Ok(Some(sightings.ball()));
        }
        if is_outsider(&OFFICIALS) {
            self.has_officials = true;
            return Ok(None);
        }
        let id = id.ok_or_else(|| table.error(self.id, "this cell is empty; it needs a player's id, or `ball`"))?;
        let number = shirt(table, self.number)?;
        let side = self.team.map(|column| self.sides.read(table, column)).transpose()?;
        Ok(Some(sightings.player(side, id, |body| (body.name, body.number) = (name.map(str::to_owned), number))))
    }
}
