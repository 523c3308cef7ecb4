//! Every body's place in every frame, as one grid.

use bevy::math::Vec2;
use touchline_notation::FileError;

use super::sightings::{Body, Kind, Sightings};
use crate::record::MOST_POSES;

const MOST_BODIES: usize = 1000;

pub(super) struct Tracks {
    pub bodies: Vec<Body>,
    /// A frame after another. Not finite where a body was not seen.
    pub places: Vec<Vec2>,
}

/// The first and last frames in which a body was seen.
type Span = Option<[usize; 2]>;

impl Tracks {
    /// The frames must be in order. Bodies that were never seen are left out.
    pub fn of(sightings: &Sightings) -> Result<Self, FileError> {
        let mut spans: Vec<Span> = vec![None; sightings.bodies.len()];
        for (index, frame) in sightings.frames.iter().enumerate() {
            for sighting in &frame.sightings {
                spans[sighting.body as usize].get_or_insert([index, index])[1] = index;
            }
        }
        let (bodies, columns) = share_columns(&sightings.bodies, &spans);
        let refuse = |why: &str| Err(FileError::new(&sightings.label, why));
        if bodies.is_empty() {
            return refuse("has a header but no positions");
        } else if bodies.len() > MOST_BODIES {
            return refuse("is over the limit of 1000 tracked bodies");
        } else if bodies.len() * sightings.frames.len() > MOST_POSES {
            return refuse("is over the limit of 16 million positions");
        }
        let mut places = vec![Vec2::NAN; bodies.len() * sightings.frames.len()];
        for (frame, row) in sightings.frames.iter().zip(places.chunks_mut(bodies.len())) {
            for sighting in &frame.sightings {
                let known = std::mem::replace(&mut row[columns[sighting.body as usize]], sighting.at);
                if known.distance(sighting.at) > 1e-3 * known.length().max(0.5) {
                    let name = frame.stamp.number.map_or("this time".to_owned(), |number| format!("frame {number}"));
                    let message = format!(
                        "{name} has two different positions for one body; if the frames start again in each half, add a `period` column"
                    );
                    return Err(sightings.error(sighting.line as usize, &sightings.frame_cell, message));
                }
            }
        }
        Ok(Self { bodies, places })
    }

    pub fn frames(&self) -> usize {
        self.places.len() / self.bodies.len()
    }

    pub fn at(&self, frame: usize, body: usize) -> Option<Vec2> {
        Some(self.places[frame * self.bodies.len() + body]).filter(|place| place.is_finite())
    }

    pub fn set(&mut self, frame: usize, body: usize, at: Vec2) {
        self.places[frame * self.bodies.len() + body] = at;
    }

    pub fn ball(&self) -> Option<usize> {
        self.bodies.iter().position(|body| body.kind == Kind::Ball)
    }

    /// Each player who was seen in `frame`, with his place.
    pub fn players_in(&self, frame: usize) -> impl Iterator<Item = (usize, Vec2)> {
        let players = (0..self.bodies.len()).filter(|&body| self.bodies[body].kind != Kind::Ball);
        players.filter_map(move |body| Some((body, self.at(frame, body)?)))
    }
}

/// Enough of `frames`, evenly spread, to judge them by.
pub(super) fn sample(frames: std::ops::Range<usize>) -> impl Iterator<Item = usize> + Clone {
    let stride = frames.len().div_ceil(2000).max(1);
    frames.step_by(stride)
}

/// The bodies of the grid, and the column of each of `all`. An unidentified track follows another of its side that has
/// ended, since a match has hundreds of them.
fn share_columns(all: &[Body], spans: &[Span]) -> (Vec<Body>, Vec<usize>) {
    let mut seen: Vec<(usize, [usize; 2])> = (0..all.len()).filter_map(|body| Some((body, spans[body]?))).collect();
    seen.sort_by_key(|&(body, [first, _])| (all[body].kind == Kind::Unidentified).then_some(first));
    let (mut bodies, mut columns) = (Vec::<Body>::new(), vec![0; all.len()]);
    let mut shared: Vec<SharedColumn> = Vec::new();
    for (index, [first, last]) in seen {
        let body = &all[index];
        let is_free = |column: &&mut SharedColumn| column.last + 1 < first && bodies[column.place].side == body.side;
        columns[index] = bodies.len();
        if body.kind != Kind::Unidentified {
            bodies.push(body.clone());
        } else if let Some(column) = shared.iter_mut().find(is_free) {
            (columns[index], column.last) = (column.place, last);
        } else if bodies.len() <= MOST_BODIES {
            shared.push(SharedColumn { place: bodies.len(), last });
            bodies.push(Body { id: format!("?{}", shared.len()), name: None, number: None, ..body.clone() });
        }
    }
    (bodies, columns)
}

struct SharedColumn {
    place: usize,
    /// The frame up to which it is taken.
    last: usize,
}
