//! A long table, such as `frame,t,team,id,x,y`: a row for each body in each frame.

use clap::ValueEnum;
use touchline_notation::{FileError, composed};

use super::columns::{ID, NAME, NUMBER, PERIOD, TEAM, When, X, Y, place};
use crate::tracking::reading::{Origin, Reading, TimeUnit, Unit};
use crate::tracking::sightings::{FARTHEST, Sightings};
use crate::tracking::table::Table;

const BALLS: [&str; 3] = ["ball", "football", "balls"];
const OFFICIALS: [&str; 5] = ["referee", "referees", "ref", "official", "officials"];

pub(super) fn read(mut table: Table) -> Result<Sightings, FileError> {
    let mut sightings = begin(&table);
    let mut when = When::find(&table, PERIOD, &mut sightings)?;
    let (mut who, position) = (Who::find(&table)?, [table.column(X)?, table.column(Y)?]);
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
    /// Each team's cell as written, and in lower case.
    spellings: Vec<(String, String)>,
    has_officials: bool,
}

impl Who {
    fn find(table: &Table) -> Result<Self, FileError> {
        let (name, number) = (table.find(NAME)?, table.find(NUMBER)?);
        let id = table.find(ID)?.or(name).or(number).map_or_else(|| table.column(&["id"]), Ok)?;
        // Beside a column called just `id`, players have always gone by that.
        let name = name.filter(|&name| name != id && table.columns[id] != "id");
        Ok(Self { team: table.find(TEAM)?, id, name, number, spellings: Vec::new(), has_officials: false })
    }

    /// None for an official.
    fn body(&mut self, table: &Table, sightings: &mut Sightings) -> Result<Option<usize>, FileError> {
        let (side, id, name) = (table.name_in(self.team)?, table.name(self.id)?, table.name_in(self.name)?);
        let is_any = |words: &[&str]| {
            let mut cells = [side, id, name].into_iter().flatten();
            cells.any(|cell| words.iter().any(|word| cell.eq_ignore_ascii_case(word)))
        };
        // A player may be called Ball, but then he has a team.
        let is_outside_teams =
            side.is_none_or(|side| side == "-1" || !self.spellings.iter().any(|(own, _)| own == side));
        let is_unnamed = side.is_none() && self.team.is_some() && id.is_none_or(|id| id == "0" || id == "-1");
        if (is_any(&BALLS) && is_outside_teams && !self.is_surname(side, id, name)) || is_unnamed {
            return Ok(Some(sightings.ball()));
        }
        if is_any(&OFFICIALS) && is_outside_teams {
            self.has_officials = true;
            return Ok(None);
        }
        let id = id.ok_or_else(|| table.error(self.id, "this cell is empty; it needs a player's id, or `ball`"))?;
        let number = table.name_in(self.number)?.and_then(|number| number.parse().ok()).filter(|number| *number < 1000);
        let side = self.team.map(|column| self.side(table, column, side)).transpose()?;
        Ok(Some(sightings.player(side, id, |body| (body.name, body.number) = (name.map(str::to_owned), number))))
    }

    /// Whether a row whose team is a word of its own has `Ball` only as a name.
    fn is_surname(&self, side: Option<&str>, id: Option<&str>, name: Option<&str>) -> bool {
        let is_team = |side: &str| side.contains(char::is_alphabetic) && !BALLS.contains(&side.to_lowercase().as_str());
        side.is_some_and(is_team) && [id, name].contains(&Some("Ball"))
    }

    fn side(&mut self, table: &Table, column: usize, cell: Option<&str>) -> Result<&str, FileError> {
        let cell = cell.ok_or_else(|| table.error(column, "this cell is empty; it needs `ball` or a team's name"))?;
        if let Some(place) = self.spellings.iter().position(|(own, _)| own == cell) {
            return Ok(&self.spellings[place].1);
        }
        let side = composed(cell).to_lowercase();
        let mut others: Vec<&String> = self.spellings.iter().map(|(_, own)| own).filter(|own| **own != side).collect();
        others.sort();
        others.dedup();
        if others.len() == 2 {
            let message = format!("expected `ball` or one of two teams, but after {others:?} comes {side:?}");
            return Err(table.error(column, message));
        }
        self.spellings.push((cell.to_owned(), side));
        Ok(&self.spellings[self.spellings.len() - 1].1)
    }
}
