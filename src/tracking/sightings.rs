//! Positions in a file's own numbers, gathered from rows in any order. Every layout reads into this.

use bevy::math::Vec2;
use bevy::platform::collections::HashMap;
use touchline_notation::{FileError, composed};
use touchline_steering::units::Fraction;

use super::reading::Reading;
use crate::record::MOST_POSES;

/// Of the work of opening a file, what goes on reading its text.
pub(super) const READING_SHARE: Fraction = 0.8;
/// In any unit.
pub(super) const FARTHEST: f64 = 1e6;
const STAND_INS: [f64; 4] = [999.0, 9999.0, 99_999.0, 999_999.0];
/// Broadcast tracking loses a player whenever the camera does, and gives him a new id each time.
const MOST_TRACKS: usize = 100_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Player,
    /// One of a team, but nobody knows which.
    Unidentified,
    Ball,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Body {
    pub kind: Kind,
    /// What the file calls his team, if it says.
    pub side: Option<String>,
    pub id: String,
    pub name: Option<String>,
    pub number: Option<u32>,
}

/// What tells one frame from another. It has a number, a time or both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stamp {
    pub period: u32,
    pub number: Option<i64>,
    pub time: Option<f64>,
    pub line: usize,
}

#[derive(Debug)]
pub(super) struct Frame {
    pub stamp: Stamp,
    pub sightings: Vec<Sighting>,
    /// In the file's own unit.
    pub ball_height: f32,
    /// Which of two teams has the ball, where the file says so but does not say who plays for which.
    pub owner: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub body: u32,
    pub at: Vec2,
    pub line: u32,
}

/// Where in a row a value is, for errors found later.
#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    pub column: usize,
    pub field: String,
}

#[derive(Default)]
pub(super) struct Sightings {
    pub label: String,
    /// The layout, as a few words.
    pub layout: String,
    /// What the layout or the metadata settles.
    pub known: Reading,
    /// Whether it is a trace of our own, which has no glitches to look for.
    pub exact: bool,
    pub notes: Vec<String>,
    pub time_cell: Cell,
    pub frame_cell: Cell,
    pub bodies: Vec<Body>,
    pub frames: Vec<Frame>,
    /// By side, then by id.
    body_places: HashMap<String, HashMap<String, usize>>,
    ball: Option<usize>,
    frame_places: HashMap<(u32, i64), usize>,
    count: usize,
}

impl Sightings {
    pub fn new(label: &str, layout: &str, known: Reading) -> Self {
        Self { label: label.to_owned(), layout: layout.to_owned(), known, ..Self::default() }
    }

    pub fn error(&self, line: usize, cell: &Cell, message: String) -> FileError {
        FileError::new(&self.label, message).at(line, cell.column.max(1)).in_field(&cell.field)
    }

    pub fn ball(&mut self) -> usize {
        *self.ball.get_or_insert_with(|| {
            self.bodies.push(Body { kind: Kind::Ball, ..Body::default() });
            self.bodies.len() - 1
        })
    }

    /// The place of the player with this side and id. If he is new, `describe` fills in the rest.
    pub fn player(&mut self, side: Option<&str>, id: &str, describe: impl FnOnce(&mut Body)) -> usize {
        let (side, id) = (side.map(composed), composed(id));
        let side_key = side.as_deref().unwrap_or_default();
        if let Some(&known) = self.body_places.get(side_key).and_then(|ids| ids.get(&*id)) {
            return known;
        }
        self.body_places.entry(side_key.to_owned()).or_default().insert(id.to_string(), self.bodies.len());
        let mut body = Body { side: side.map(String::from), id: id.into_owned(), ..Body::default() };
        describe(&mut body);
        self.bodies.push(body);
        self.bodies.len() - 1
    }

    /// The place of the frame with this stamp.
    pub fn frame(&mut self, stamp: Stamp) -> Result<usize, FileError> {
        if self.count > MOST_POSES || self.frames.len() > MOST_POSES || self.bodies.len() > MOST_TRACKS {
            let limit = "this is over the limit of 16 million positions, or of 100,000 ids".to_owned();
            return Err(self.error(stamp.line, &self.frame_cell, limit));
        }
        let key = stamp.number.or(stamp.time.map(|time| (time + 0.0).to_bits() as i64)).unwrap_or_default();
        let place = *self.frame_places.entry((stamp.period, key)).or_insert(self.frames.len());
        let Some(known) = self.frames.get(place) else {
            let room = self.frames.last().map_or(0, |last| last.sightings.len());
            self.frames.push(Frame { stamp, sightings: Vec::with_capacity(room), ball_height: 0.0, owner: None });
            return Ok(place);
        };
        match known.stamp.time.zip(stamp.time) {
            Some((there, here)) if (there - here).abs() > 1e-3 => {
                let message = format!("frame {key} is at {here} here and at {there} on line {}", known.stamp.line);
                Err(self.error(stamp.line, &self.time_cell, message))
            }
            _ => Ok(place),
        }
    }

    /// Does nothing unless there is both an x and a y, and they are not a stand-in for none, such as -999 twice.
    pub fn add(&mut self, frame: usize, body: usize, [x, y]: [Option<f64>; 2], line: usize) {
        if let Some((x, y)) =
            x.zip(y).filter(|(x, y)| x.abs().max(y.abs()) <= FARTHEST && !(x == y && STAND_INS.contains(&x.abs())))
        {
            let at = Vec2::new(x as f32, y as f32);
            self.frames[frame].sightings.push(Sighting { body: body as u32, at, line: line as u32 });
            self.count += 1;
        }
    }

    pub fn raise_ball(&mut self, frame: usize, height: Option<f64>) {
        self.frames[frame].ball_height = height.unwrap_or(0.0) as f32;
    }
}
