//! What a file's x and y mean: as its user says, or else its layout, or else the data.

use bevy::math::Vec2;
use touchline_notation::FileError;

use super::clock::Clock;
use super::reading::{Origin, Reading, Unit};
use super::refusal::Refusal;
use super::scale::Scale;
use super::sightings::Sightings;
use super::survey::Survey;
use super::tracks::Tracks;
use crate::sim::Pitch;

/// Settles what the coordinates mean, and notes it.
pub(super) fn settle(
    tracks: &Tracks,
    clock: &Clock,
    sightings: &mut Sightings,
    given: &Reading,
) -> Result<Scale, Refusal> {
    let known = &sightings.known;
    let pitch = given.pitch.or(known.pitch).unwrap_or(Pitch::default().half() * 2.0);
    let (unit, origin) = (given.unit.or(known.unit), given.origin.or(known.origin));
    let survey = Survey::of(tracks, clock);
    if survey.has_thousands {
        let advice = "has x and y with thousands separators, which cannot be told from decimals; save them without";
        return Err(FileError::new(&sightings.label, advice).into());
    }
    let scale = match unit.zip(origin) {
        Some((unit, origin)) => Scale { unit, origin, pitch },
        None => survey.choose(candidates(unit, origin, pitch), &sightings.label)?,
    };
    let why = match unit.zip(origin) {
        None => format!("judging by the players' {}", survey.words()),
        Some(_) if given.unit.is_some() || given.origin.is_some() => "as given".to_owned(),
        Some(_) => "as the layout has them".to_owned(),
    };
    let source = match (given.pitch, known.pitch) {
        (Some(_), _) => "as given",
        (None, Some(_)) => "from the metadata",
        (None, None) => "assumed, since the file does not say",
    };
    sightings.notes.push(format!("x and y are {}, {why}.", scale.words()));
    sightings.notes.push(format!("The pitch is {} by {} m, {source}.", pitch.x, pitch.y));
    if !scale.holds(survey.ground) {
        sightings.notes.push("Read so, players are at times well outside the pitch.".to_owned());
    }
    Ok(scale)
}

/// The usual ways of writing a place that agree with what is known.
fn candidates(unit: Option<Unit>, origin: Option<Origin>, pitch: Vec2) -> Vec<Scale> {
    use Unit::{Centimetres, Fraction, Grid, Metres, Millimetres, Percent, Signed};
    let units = unit.map_or(vec![Fraction, Signed, Metres, Percent, Grid, Centimetres, Millimetres], |unit| vec![unit]);
    let mut scales = Vec::new();
    for each in units {
        // Which corner it is only mirrors the picture, so each unit's own custom decides.
        let corner = if matches!(each, Fraction | Grid) { Origin::TopLeft } else { Origin::BottomLeft };
        let origins = match (origin, each) {
            (Some(origin), _) => vec![origin],
            (None, Signed) => vec![Origin::Centre],
            (None, Grid) => vec![corner],
            (None, _) => vec![Origin::Centre, corner],
        };
        scales.extend(origins.into_iter().map(|origin| Scale { unit: each, origin, pitch }));
    }
    scales
}
