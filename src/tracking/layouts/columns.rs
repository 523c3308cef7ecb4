//! The usual names of columns, as keys with no case, punctuation or unit, and the columns that say when a row is.

use clap::ValueEnum;
use touchline_notation::FileError;

use crate::tracking::reading::TimeUnit;
use crate::tracking::sightings::{FARTHEST, Sightings, Stamp};
use crate::tracking::table::Table;

pub(super) const FRAME: &[&str] =
    &["frame", "tick", "frameid", "frameidx", "frameindex", "framenumber", "framenum", "frameno", "framecount"];
pub(super) const TIME: &[&str] = &[
    "t",
    "time",
    "timestamp",
    "seconds",
    "secs",
    "gameclock",
    "gametime",
    "matchtime",
    "clock",
    "elapsed",
    "ts",
    "ms",
    "milliseconds",
];
pub(super) const PERIOD: &[&str] = &["period", "periodid", "half", "halfid"];
pub(super) const TEAM: &[&str] = &["team", "teamid", "teamname", "side", "club", "homeaway", "group", "groupname"];
pub(super) const NAME: &[&str] = &["name", "playername", "displayname", "shortname"];
pub(super) const NUMBER: &[&str] =
    &["number", "jersey", "jerseynumber", "jerseyno", "shirt", "shirtnumber", "playernum", "playernumber"];
pub(super) const ID: &[&str] = &[
    "playerid",
    "id",
    "player",
    "objectid",
    "trackid",
    "trackableobject",
    "tagid",
    "entityid",
    "athleteid",
    "athlete",
];
pub(super) const X: &[&str] =
    &["x", "posx", "xpos", "positionx", "xposition", "locationx", "locx", "xcoord", "coordinatesx", "playerx"];
pub(super) const Y: &[&str] =
    &["y", "posy", "ypos", "positiony", "yposition", "locationy", "locy", "ycoord", "coordinatesy", "playery"];
/// By these a header row is told from a title.
pub(super) const ALL: [&[&str]; 10] = [FRAME, TIME, PERIOD, TEAM, NAME, NUMBER, ID, X, Y, &["ball", "ballx", "bally"]];

/// The columns that say which frame a row is of.
pub(super) struct When {
    period: Option<usize>,
    frame: Option<usize>,
    time: Option<usize>,
    /// Periods that are named in words, in the order met.
    period_names: Vec<String>,
}

impl When {
    pub fn find(table: &Table, period: &[&str], sightings: &mut Sightings) -> Result<Self, FileError> {
        let (period, frame, time) = (table.find(period)?, table.find(FRAME)?, table.find(TIME)?);
        let either = frame.or(time).map_or_else(|| table.column(FRAME), Ok)?;
        (sightings.frame_cell, sightings.time_cell) = (table.cell(either), table.cell(time.unwrap_or(either)));
        let written = |time: usize| [table.unit_of(time), table.columns[time].clone()];
        let mut units = time.into_iter().flat_map(written).filter_map(|word| TimeUnit::from_str(&word, true).ok());
        sightings.known.time_unit = units.next();
        Ok(Self { period, frame, time, period_names: Vec::new() })
    }

    /// The place of the present row's frame.
    pub fn frame(&mut self, table: &Table, sightings: &mut Sightings) -> Result<usize, FileError> {
        let period = table.name_in(self.period)?.map_or(1, |name| self.period_number(name));
        let number = self.frame.map(|column| table.whole_number(column)).transpose()?;
        let time = self.time.map(|column| table.time(column)).transpose()?;
        if sightings.frames.is_empty() && self.time.is_some_and(|column| table.is_clock(column)) {
            sightings.known.time_unit = Some(TimeUnit::Seconds);
        }
        sightings.frame(Stamp { period, number, time, line: table.line() })
    }

    /// From `2`, `2H` or `second half`; any other name is numbered in the order met.
    fn period_number(&mut self, name: &str) -> u32 {
        let short = name.trim_matches(|letter: char| !letter.is_ascii_digit());
        let begins = |word: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        let worded = || ["first", "second"].iter().position(begins).map(|place| place as u32 + 1);
        short.parse().ok().filter(|_| name.len() <= 8).or_else(worded).unwrap_or_else(|| {
            let known = self.period_names.iter().rposition(|known| known == name);
            self.period_names.extend(known.is_none().then(|| name.to_owned()));
            known.map_or(self.period_names.len(), |place| place + 1) as u32
        })
    }
}

/// The x and y in these columns of the present row.
pub(super) fn place(table: &Table, [x, y]: [usize; 2]) -> Result<[Option<f64>; 2], FileError> {
    Ok([table.optional_number(x, FARTHEST)?, table.optional_number(y, FARTHEST)?])
}

/// The shirt number in the present row, if the file has that column and it holds one.
pub(super) fn shirt(table: &Table, column: Option<usize>) -> Result<Option<u32>, FileError> {
    Ok(table.name_in(column)?.and_then(|number| number.parse().ok()).filter(|number| *number < 1000))
}
