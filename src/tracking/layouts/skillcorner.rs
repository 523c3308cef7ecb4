//! SkillCorner's raw data, a frame a line or in one list, in metres from the centre spot. Older files list the ball and
//! the referees among the players, and have tracks that nobody has identified.

use bevy::math::Vec2;
use serde::Deserialize;
use touchline_notation::FileError;

use crate::meter::Meter;
use crate::tracking::companion::{Companion, Text};
use crate::tracking::reading::{Origin, Reading, TimeUnit, Unit};
use crate::tracking::records::{each_record, json_error};
use crate::tracking::refusal::Refusal;
use crate::tracking::sightings::{Body, Cell, Kind, Sightings, Stamp};
use crate::tracking::timestamp;

#[derive(Deserialize)]
struct Frame {
    frame: i64,
    period: Option<u32>,
    #[serde(alias = "time")]
    timestamp: Option<String>,
    ball_data: Option<Seen>,
    #[serde(alias = "data")]
    player_data: Vec<Seen>,
}

#[derive(Deserialize)]
struct Seen {
    x: Option<f64>,
    y: Option<f64>,
    z: Option<f64>,
    player_id: Option<i64>,
    trackable_object: Option<i64>,
    track_id: Option<i64>,
    group_name: Option<String>,
}

#[derive(Deserialize, PartialEq)]
struct Metadata {
    home_team: Club,
    players: Vec<Person>,
    #[serde(default)]
    referees: Vec<Tracked>,
    ball: Option<Tracked>,
    pitch_length: Option<f32>,
    pitch_width: Option<f32>,
}

#[derive(Deserialize, PartialEq)]
struct Club {
    id: i64,
}

#[derive(Deserialize, PartialEq)]
struct Tracked {
    trackable_object: Option<i64>,
}

#[derive(Deserialize, PartialEq)]
struct Person {
    id: i64,
    team_id: i64,
    trackable_object: Option<i64>,
    number: Option<u32>,
    short_name: Option<String>,
    last_name: Option<String>,
}

pub(super) fn recognises(text: &str) -> bool {
    let top = text[..text.floor_char_boundary(1 << 14)].trim_start();
    let has = |word: &str| top.contains(word);
    top.starts_with(['{', '[']) && has("\"frame\"") && has("\"period\"") && (has("\"player_data\"") || has("\"data\""))
}

pub(super) fn is_metadata(text: &str) -> bool {
    let has = |word: &str| text.len() < 1 << 20 && text.contains(word);
    text.trim_start().starts_with('{') && has("\"home_team\"") && has("\"players\"") && has("\"team_id\"")
}

impl Metadata {
    fn parse(file: &Text) -> Result<Self, FileError> {
        if !is_metadata(&file.text) {
            return Err(FileError::new(&file.label, "is not SkillCorner's metadata"));
        }
        let metadata: Self = serde_json::from_str(&file.text).map_err(|error| json_error(&file.label, &error, 1))?;
        for (field, size) in [("pitch_length", metadata.pitch_length), ("pitch_width", metadata.pitch_width)] {
            if size.is_some_and(|size| !(10.0..=200.0).contains(&size)) {
                let before = file.text.split(field).next().unwrap_or_default();
                return Err(FileError::new(&file.label, "must be from 10 to 200 m").after(before).in_field(field));
            }
        }
        Ok(metadata)
    }

    fn person(&self, seen: &Seen) -> Option<&Person> {
        let is_him = |person: &&Person| match seen.player_id {
            Some(id) => person.id == id,
            None => seen.trackable_object.is_some() && person.trackable_object == seen.trackable_object,
        };
        self.players.iter().find(is_him)
    }

    fn is_ball(&self, seen: &Seen) -> bool {
        let by_id = self.ball.as_ref().is_some_and(|ball| ball.is(seen));
        by_id || seen.group_name.as_deref() == Some("balls")
    }

    /// Whether it knows most of those whom `frames` identify.
    fn covers(&self, frames: &[(Frame, usize)]) -> bool {
        let all = frames.iter().flat_map(|(frame, _)| &frame.player_data).filter(|seen| !self.is_ball(seen));
        let named: Vec<&Seen> =
            all.filter(|seen| seen.player_id.or(seen.trackable_object).is_some()).take(5000).collect();
        let is_known =
            |seen: &&&Seen| self.person(seen).is_some() || self.referees.iter().any(|referee| referee.is(seen));
        10 * named.iter().filter(is_known).count() >= 9 * named.len()
    }
}

impl Tracked {
    fn is(&self, seen: &Seen) -> bool {
        self.trackable_object.is_some() && self.trackable_object == seen.trackable_object
    }
}

pub(super) fn read(file: &Text, companion: &Companion, meter: &Meter) -> Result<Sightings, Refusal> {
    let mut frames: Vec<(Frame, usize)> = Vec::new();
    each_record(&file.label, &file.text, 0, meter, |frame, line| {
        frames.push((frame, line));
        Ok(())
    })?;
    let cause = "is SkillCorner's raw data, and needs the match's metadata, which is not beside it".to_owned();
    let found = companion.metadata(Metadata::parse, |metadata| metadata.covers(&frames))?;
    let found = found.ok_or_else(|| Refusal::lone(&file.label, cause))?;
    let metadata = &found.metadata;
    if !metadata.covers(&frames) {
        let message = format!("has players who are not in {}; is that of another match?", found.file_name);
        return Err(FileError::new(&file.label, message).into());
    }
    let known = Reading {
        unit: Some(Unit::Metres),
        origin: Some(Origin::Centre),
        pitch: metadata.pitch_length.zip(metadata.pitch_width).map(Vec2::from),
        time_unit: Some(TimeUnit::Seconds),
        ..Reading::default()
    };
    let layout = format!("SkillCorner's raw data, with the metadata in {}", found.file_name);
    let mut sightings = Sightings::new(&file.label, &layout, known);
    sightings.time_cell = Cell { column: 1, field: "timestamp".to_owned() };
    for (frame, line) in frames {
        add(&frame, line, metadata, &mut sightings)?;
    }
    Ok(sightings)
}

/// A frame with no period is from before, between or after the halves.
fn add(frame: &Frame, line: usize, metadata: &Metadata, sightings: &mut Sightings) -> Result<(), FileError> {
    let (Some(period), Some(clock)) = (frame.period, &frame.timestamp) else { return Ok(()) };
    let wrong =
        || sightings.error(line, &sightings.time_cell, format!("`{clock:.40}` is not a time such as 00:00:12.5"));
    let time = Some(timestamp::seconds(clock).ok_or_else(wrong)?);
    let place = sightings.frame(Stamp { period, number: Some(frame.frame), time, line })?;
    let (balls, people): (Vec<&Seen>, Vec<&Seen>) = frame.player_data.iter().partition(|seen| metadata.is_ball(seen));
    if let Some(ball) = frame.ball_data.as_ref().or(balls.first().copied()) {
        let body = sightings.ball();
        sightings.add(place, body, [ball.x, ball.y], line);
        sightings.raise_ball(place, ball.z);
    }
    for seen in people {
        let Some(body) = body_of(seen, metadata, sightings) else { continue };
        // While one track hands over to the next, a player is in a frame twice.
        if sightings.frames[place].sightings.iter().all(|sighting| sighting.body as usize != body) {
            sightings.add(place, body, [seen.x, seen.y], line);
        }
    }
    Ok(())
}

/// None for anyone who is of neither team.
fn body_of(seen: &Seen, metadata: &Metadata, sightings: &mut Sightings) -> Option<usize> {
    if let Some(person) = metadata.person(seen) {
        let side = if person.team_id == metadata.home_team.id { "home" } else { "away" };
        let describe = |body: &mut Body| {
            body.name = person.short_name.clone().or(person.last_name.clone());
            body.number = person.number.filter(|number| *number < 1000);
        };
        return Some(sightings.player(Some(side), &person.id.to_string(), describe));
    }
    let side = ["home", "away"]
        .into_iter()
        .find(|side| seen.group_name.as_ref().is_some_and(|group| group.starts_with(side)))?;
    Some(sightings.player(Some(side), &format!("?{}", seen.track_id?), |body| body.kind = Kind::Unidentified))
}
