//! Tracab's raw data, as `frame:targets:ball:` lines or as JSON, in centimetres from the centre spot.

use std::borrow::Cow;

use serde::Deserialize;
use touchline_notation::FileError;

use super::tracab_metadata::{self, Metadata};
use crate::meter::Meter;
use crate::tracking::companion::{Companion, Text};
use crate::tracking::reading::{Origin, Reading, Unit};
use crate::tracking::records::each_record;
use crate::tracking::refusal::Refusal;
use crate::tracking::sightings::{Body, FARTHEST, Kind, READING_SHARE, Sightings, Stamp};

const USUAL_RATE: f64 = 25.0;
/// Where a target that is not being tracked is parked.
const PARKED: [f64; 2] = [5550.0, 4400.0];
const FRAME_LIST: &str = "\"FrameData\"";

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Frame {
    frame_count: i64,
    player_positions: Vec<Target>,
    #[serde(default)]
    ball_position: Vec<Ball>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Target {
    /// 1 for home and 0 for away. The rest are officials, or nobody.
    team: i64,
    jersey_number: i64,
    x: f64,
    y: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Ball {
    x: f64,
    y: f64,
    z: f64,
}

pub(super) fn recognises(text: &str) -> bool {
    let is_line = |line: &str| {
        let line = as_written(line);
        let Some((frame, rest)) = line.split_once(':') else { return false };
        frame.parse::<u64>().is_ok() && rest.split(';').next().is_some_and(|target| target.split(',').count() == 6)
    };
    json_start(text).is_some() || text.trim_start().lines().next().is_some_and(is_line)
}

/// Where the list of frames begins.
fn json_start(text: &str) -> Option<usize> {
    let top = &text[..text.floor_char_boundary(4096)];
    let named = top.find(FRAME_LIST).filter(|_| top.trim_start().starts_with('{'))?;
    Some(named + top[named..].find('[')?)
}

/// A spreadsheet splits a line at its semicolons, and may save the cells quoted, padded or with another separator.
fn as_written(line: &str) -> Cow<'_, str> {
    let line = line.trim().trim_end_matches([',', ';', '\t']);
    if !line.contains(['"', '\t']) {
        return line.into();
    }
    line.replace("\",\"", ";").replace("\",", ";").replace('\t', ";").replace('"', "").into()
}

pub(super) fn read(file: &Text, companion: &Companion, meter: &Meter) -> Result<Sightings, Refusal> {
    let mut frames: Vec<(Frame, usize)> = Vec::new();
    match json_start(&file.text) {
        Some(start) => each_record(&file.label, &file.text, start, meter, |frame, line| {
            frames.push((frame, line));
            Ok(())
        })?,
        None => read_lines(file, meter, &mut frames)?,
    }
    let covers = |metadata: &Metadata| frames.iter().any(|(frame, _)| period_of(metadata, frame).is_some());
    let found = companion.metadata(tracab_metadata::parse, covers)?;
    let layout = match &found {
        Some(found) if !covers(&found.metadata) => {
            let message = format!("has no frame in any period of {}; is that of another match?", found.file_name);
            return Err(FileError::new(&file.label, message).into());
        }
        Some(found) => format!("Tracab's raw data, with the metadata in {}", found.file_name),
        None => "Tracab's raw data. No metadata was found beside it, so its usual rate is assumed".to_owned(),
    };
    let metadata = found.map(|found| found.metadata);
    let known = Reading {
        unit: Some(Unit::Centimetres),
        origin: Some(Origin::Centre),
        pitch: metadata.as_ref().map(|metadata| metadata.pitch),
        frame_rate: Some(metadata.as_ref().map_or(USUAL_RATE, |metadata| metadata.frame_rate)),
        ..Reading::default()
    };
    let (mut sightings, metadata) = (Sightings::new(&file.label, &layout, known), metadata.unwrap_or_default());
    let mut outside = 0;
    for (frame, line) in frames {
        match period_of(&metadata, &frame) {
            Some((period, first)) => {
                let stamp = Stamp { period, number: Some(frame.frame_count.saturating_sub(first)), time: None, line };
                add(&frame, stamp, &metadata, &mut sightings)?;
            }
            None => outside += 1,
        }
    }
    if outside > 0 {
        sightings.notes.push(format!("Frames before, between or after the periods, which are left out: {outside}."));
    }
    Ok(sightings)
}

/// The number of the period that `frame` is in, and that period's first frame.
fn period_of(metadata: &Metadata, frame: &Frame) -> Option<(u32, i64)> {
    let found = metadata.periods.iter().find(|(_, frames)| frames.contains(&frame.frame_count));
    found.map(|(number, frames)| (*number, *frames.start())).or(metadata.periods.is_empty().then_some((1, 0)))
}

fn add(frame: &Frame, stamp: Stamp, metadata: &Metadata, sightings: &mut Sightings) -> Result<(), FileError> {
    let place = sightings.frame(stamp)?;
    let tracked = frame.player_positions.iter().enumerate().filter(|(_, target)| [target.x, target.y] != PARKED);
    for (index, target) in tracked {
        let (side, squad) = match target.team {
            1 => ("home", &metadata.squads[0]),
            0 => ("away", &metadata.squads[1]),
            _ => continue,
        };
        let is_same = |other: &Target| (other.team, other.jersey_number) == (target.team, target.jersey_number);
        let shirt =
            u32::try_from(target.jersey_number).ok().filter(|_| !frame.player_positions[..index].iter().any(is_same));
        let describe = |body: &mut Body| {
            body.kind = if shirt.is_some() { Kind::Player } else { Kind::Unidentified };
            body.name = squad.iter().find(|(number, _)| Some(*number) == shirt).map(|(_, name)| name.clone());
            body.number = shirt.filter(|number| *number < 1000);
        };
        let id = shirt.map_or_else(|| format!("?{index}"), |number| number.to_string());
        let body = sightings.player(Some(side), &id, describe);
        sightings.add(place, body, [Some(target.x), Some(target.y)], stamp.line);
    }
    if let Some(ball) = frame.ball_position.first().filter(|ball| [ball.x, ball.y] != PARKED) {
        let body = sightings.ball();
        sightings.add(place, body, [Some(ball.x), Some(ball.y)], stamp.line);
        sightings.raise_ball(place, Some(ball.z));
    }
    Ok(())
}

fn read_lines(file: &Text, meter: &Meter, frames: &mut Vec<(Frame, usize)>) -> Result<(), FileError> {
    let mut read = 0;
    for (index, text) in file.text.lines().enumerate() {
        read += text.len() + 1;
        meter.set(READING_SHARE * read as f32 / file.text.len() as f32);
        let line = Line { label: &file.label, number: index + 1, text: &as_written(text) };
        if !line.text.is_empty() {
            frames.push((line.frame()?, line.number));
        }
    }
    Ok(())
}

struct Line<'a> {
    label: &'a str,
    number: usize,
    text: &'a str,
}

impl Line<'_> {
    fn frame(&self) -> Result<Frame, FileError> {
        let mut parts = self.text.split(':');
        let (Some(count), Some(targets), Some(ball)) = (parts.next(), parts.next(), parts.next()) else {
            return Err(self.error(self.text, "", "expected `frame:players:ball:`; is the file cut short?".to_owned()));
        };
        let frame_count = count.trim().parse().map_err(|_| self.not_a_number(count, "frame"))?;
        let mut player_positions = Vec::with_capacity(29);
        for target in targets.split(';').filter(|target| !target.trim().is_empty()) {
            let [team, _, jersey, x, y] = self.numbers(target, ["team", "target", "jersey", "x", "y"])?;
            player_positions.push(Target { team: team as i64, jersey_number: jersey as i64, x, y });
        }
        let mut ball_position = Vec::new();
        if let Some(ball) = ball.split(';').next().filter(|ball| !ball.trim().is_empty()) {
            // The speed is read only to be sure that the height was not cut short.
            let [x, y, z, _] = self.numbers(ball, ["ball x", "ball y", "ball z", "ball speed"])?;
            ball_position.push(Ball { x, y, z });
        }
        Ok(Frame { frame_count, player_positions, ball_position })
    }

    /// The first few of the numbers in `part`, between commas.
    fn numbers<const COUNT: usize>(&self, part: &str, fields: [&str; COUNT]) -> Result<[f64; COUNT], FileError> {
        let (mut cells, mut numbers) = (part.split(','), [0.0; COUNT]);
        for (number, field) in numbers.iter_mut().zip(fields) {
            let cell = cells
                .next()
                .ok_or_else(|| self.error(part, field, "this is missing; is the file cut short?".to_owned()))?;
            let parsed = cell.trim().parse::<f64>().ok().filter(|number| number.abs() <= FARTHEST);
            *number = parsed.ok_or_else(|| self.not_a_number(cell, field))?;
        }
        Ok(numbers)
    }

    fn not_a_number(&self, cell: &str, field: &str) -> FileError {
        self.error(cell, field, format!("`{cell:.40}` is not a number that Tracab writes"))
    }

    /// `part` is a slice of the line.
    fn error(&self, part: &str, field: &str, message: String) -> FileError {
        let column = part.as_ptr().addr() - self.text.as_ptr().addr() + 1;
        FileError::new(self.label, message).at(self.number, column).in_field(field)
    }
}
