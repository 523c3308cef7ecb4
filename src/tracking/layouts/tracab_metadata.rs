//! Tracab's metadata, in each of its three forms: XML with attributes, flat XML, and JSON with the flat XML's names.

use std::ops::RangeInclusive;

use bevy::math::Vec2;
use serde_json::Value;
use touchline_notation::FileError;

use crate::tracking::companion::Text;
use crate::tracking::records::json_error;

const MOST_LEVELS: usize = 8;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Metadata {
    pub frame_rate: f64,
    pub pitch: Vec2,
    /// The frames of each period, by its number.
    pub periods: Vec<(u32, RangeInclusive<i64>)>,
    /// Each player's shirt number and name, for the home team and the away team.
    pub squads: [Vec<(u32, String)>; 2],
}

pub(super) fn recognises(text: &str) -> bool {
    let start = text.trim_start();
    let top = &start[..start.floor_char_boundary(1 << 16)];
    start.starts_with(['<', '{']) && ["iFrameRateFps", "PitchLongSide"].iter().any(|word| top.contains(word))
}

/// An element, an attribute or a JSON value.
#[derive(Default)]
struct Entry {
    /// In lower case.
    name: String,
    text: String,
    line: Option<usize>,
    inner: Vec<Entry>,
}

impl Entry {
    fn from_xml(node: roxmltree::Node, levels: usize) -> Self {
        let line = (levels + 3 > MOST_LEVELS).then(|| node.document().text_pos_at(node.range().start).row as usize);
        let attribute = |attribute: roxmltree::Attribute| Self {
            name: attribute.name().to_lowercase(),
            text: attribute.value().to_owned(),
            line,
            inner: Vec::new(),
        };
        let children = node.children().filter(|child| child.is_element() && levels > 0);
        Self {
            name: node.tag_name().name().to_lowercase(),
            text: node.text().unwrap_or_default().trim().to_owned(),
            line,
            inner: node
                .attributes()
                .map(attribute)
                .chain(children.map(|child| Self::from_xml(child, levels - 1)))
                .collect(),
        }
    }

    fn from_json(name: &str, value: &Value) -> Self {
        let (text, inner) = match value {
            Value::Object(fields) => {
                (String::new(), fields.iter().map(|(name, value)| Self::from_json(name, value)).collect())
            }
            Value::Array(items) => (String::new(), items.iter().map(|item| Self::from_json("", item)).collect()),
            Value::String(text) => (text.clone(), Vec::new()),
            Value::Null => (String::new(), Vec::new()),
            other => (other.to_string(), Vec::new()),
        };
        Self { name: name.to_lowercase(), text, line: None, inner }
    }

    /// The first of this name, at any depth.
    fn find(&self, name: &str) -> Option<&Self> {
        let is_it = self.name.eq_ignore_ascii_case(name);
        is_it.then_some(self).or_else(|| self.inner.iter().find_map(|entry| entry.find(name)))
    }

    fn number(&self, name: &str) -> Option<f64> {
        self.find(name)?.text.replace(',', ".").parse().ok()
    }
}

pub(super) fn parse(file: &Text) -> Result<Metadata, FileError> {
    let root = tree(file)?;
    // Each measure is under one of two names, with how many of its units make a metre or a frame.
    let measure = |names: [(&str, f64); 2], allowed: RangeInclusive<f64>| {
        let (name, units) = names.into_iter().find(|(name, _)| root.find(name).is_some()).unwrap_or(names[0]);
        root.number(name).map(|number| number / units).filter(|number| allowed.contains(number)).ok_or_else(|| {
            let (low, high) = (allowed.start() * units, allowed.end() * units);
            let error = FileError::new(&file.label, format!("Tracab's metadata needs this, from {low} to {high}"));
            let line = root.find(name).and_then(|entry| entry.line);
            line.map_or(error.clone(), |line| error.at(line, 1)).in_field(name)
        })
    };
    let frame_rate = measure([("iFrameRateFps", 1.0), ("FrameRate", 1.0)], 1.0..=1000.0)?;
    let length = measure([("fPitchXSizeMeters", 1.0), ("PitchLongSide", 100.0)], 10.0..=200.0)?;
    let width = measure([("fPitchYSizeMeters", 1.0), ("PitchShortSide", 100.0)], 10.0..=200.0)?;
    let squads = ["HomeTeam", "AwayTeam"].map(|team| root.find(team).map(squad).unwrap_or_default());
    Ok(Metadata { frame_rate, pitch: Vec2::new(length as f32, width as f32), periods: periods(&root), squads })
}

fn tree(file: &Text) -> Result<Entry, FileError> {
    if !recognises(&file.text) {
        return Err(FileError::new(&file.label, "is not Tracab's metadata"));
    }
    if file.text.trim_start().starts_with('{') {
        let value = serde_json::from_str(&file.text).map_err(|error| json_error(&file.label, &error, 1))?;
        return Ok(Entry::from_json("", &value));
    }
    let options = roxmltree::ParsingOptions { nodes_limit: 10_000, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(file.text.trim_start(), options).map_err(|error| {
        FileError::new(&file.label, format!("is broken XML: {error}"))
            .at(error.pos().row as usize, error.pos().col as usize)
    })?;
    Ok(Entry::from_xml(document.root_element(), MOST_LEVELS))
}

fn periods(root: &Entry) -> Vec<(u32, RangeInclusive<i64>)> {
    let span = |entry: &Entry, start: &str, end: &str| Some(entry.number(start)? as i64..=entry.number(end)? as i64);
    let listed = root.find("match").into_iter().flat_map(|game| &game.inner).filter(|entry| entry.name == "period");
    let listed =
        listed.filter_map(|period| Some((period.number("iId")? as u32, span(period, "iStartFrame", "iEndFrame")?)));
    let phase = |number: u32| {
        Some((number, span(root, &format!("Phase{number}StartFrame"), &format!("Phase{number}EndFrame"))?))
    };
    listed.chain((1..=5).filter_map(phase)).filter(|(_, frames)| frames.end() > frames.start()).collect()
}

fn squad(team: &Entry) -> Vec<(u32, String)> {
    let player = |player: &Entry| {
        let names = ["FirstName", "LastName"].map(|name| player.find(name).map_or("", |entry| entry.text.as_str()));
        Some((player.number("JerseyNo")? as u32, names.join(" ")))
    };
    team.find("Players").into_iter().flat_map(|players| &players.inner).filter_map(player).collect()
}
