//! Positions gathered from rows in any order, and made into a replay. Every layout reads into this.

use std::collections::{BTreeMap, HashMap, HashSet};

use bevy::math::Vec2;
use touchline_notation::{FileError, write_new};
use touchline_steering::agent::{Agent, Team};

use super::table::Table;
use crate::drill::Pose;
use crate::drill::file::{Actor, DrillFile, Part};
use crate::files;
use crate::record::{Header, MOST_POSES, Replay};
use crate::sim::BALL;

const MOST_BODIES: usize = 1000;

pub(super) const LONGEST_TIME: f64 = 1e10;

/// Velocities are taken over this long either side of a frame, which steadies noisy tracking.
const SMOOTHING: f32 = 0.09;

/// Positions as the rows give them, in any order.
#[derive(Default)]
pub(super) struct Sightings {
    /// By side and id; None for the ball.
    bodies: HashMap<Option<(String, String)>, usize>,
    /// By frame number: its time, and each body's position.
    frames: BTreeMap<i64, (f64, Vec<Vec2>)>,
}

impl Sightings {
    pub fn body(&mut self, who: Option<(&str, &str)>, table: &Table) -> Result<usize, FileError> {
        let count = self.bodies.len();
        let body = *self.bodies.entry(who.map(|(side, id)| (side.to_owned(), id.to_owned()))).or_insert(count);
        if body < MOST_BODIES {
            Ok(body)
        } else {
            Err(table.error(0, format!("this is over the limit of {MOST_BODIES} tracked bodies")))
        }
    }

    /// Notes the present row's frame and time, and returns the frame.
    pub fn frame(&mut self, table: &Table, frame_column: usize, time_column: usize) -> Result<i64, FileError> {
        let (frame, time) = (table.whole_number(frame_column)?, table.number(time_column, LONGEST_TIME)?);
        let known = self.frames.entry(frame).or_insert((time, Vec::new())).0;
        let before = self.frames.range(..frame).next_back().filter(|(_, (other, _))| *other >= time);
        let after = self.frames.range(frame + 1..).next().filter(|(_, (other, _))| *other <= time);
        if let Some((other, (other_time, _))) = before.or(after) {
            return Err(table.error(time_column, format!("times must rise with the frames, but frame {frame} is at {time} s and frame {other} at {other_time} s")));
        }
        if (known - time).abs() > 1e-3 {
            return Err(
                table.error(time_column, format!("frame {frame} is at {time} s here and at {known} s in another row"))
            );
        }
        if self.frames.len() * self.bodies.len() > MOST_POSES {
            return Err(table.error(frame_column, "this is over the limit of 16 million positions"));
        }
        Ok(frame)
    }

    pub fn add(&mut self, frame: i64, body: usize, position: Option<Vec2>, table: &Table) -> Result<(), FileError> {
        let (Some(position), Some((_, positions))) = (position, self.frames.get_mut(&frame)) else { return Ok(()) };
        positions.resize(positions.len().max(body + 1), Vec2::NAN);
        let known = std::mem::replace(&mut positions[body], position);
        if known.distance(position) > 0.05 {
            Err(table.error(0, format!("frame {frame} has two different positions for one body")))
        } else {
            Ok(())
        }
    }

    pub fn into_replay(self, label: &str, side_a: &str) -> Result<Replay, FileError> {
        let mut seen = vec![false; self.bodies.len()];
        for (_, positions) in self.frames.values() {
            seen.iter_mut().zip(positions).for_each(|(seen, position)| *seen |= position.is_finite());
        }
        let mut bodies: Vec<_> = self.bodies.into_iter().filter(|(_, body)| seen[*body]).collect();
        bodies.sort_by_key(|(who, _)| {
            (who.is_none(), who.clone().map(|(side, id)| (side != side_a, id.parse::<u64>().ok(), id)))
        });
        let start = self
            .frames
            .values()
            .next()
            .filter(|_| !bodies.is_empty())
            .ok_or_else(|| FileError::new(label, "has a header but no positions"))?
            .0;
        let times: Vec<f32> = self.frames.values().map(|(time, _)| (time - start) as f32).collect();
        if times.windows(2).any(|pair| pair[1] - pair[0] < 1e-4) {
            return Err(FileError::new(label, "has frames too close together to tell apart; times are in seconds"));
        }

        let shirts = bodies
            .iter()
            .all(|(who, _)| who.as_ref().is_none_or(|(_, id)| id.parse::<u32>().is_ok_and(|number| number < 100)));
        // Ids that are words, and that no two bodies share, serve as names.
        let words: HashSet<&str> = bodies.iter().map(|(who, _)| who.as_ref().map_or(BALL, |(_, id)| id)).collect();
        let named = words.len() == bodies.len()
            && words.iter().all(|id| id.contains(char::is_alphabetic))
            && bodies.iter().all(|(who, _)| who.as_ref().is_none_or(|(_, id)| id != BALL));
        let mut counts = [0, 0];
        let cast = bodies.iter().map(|(who, _)| {
            let Some((side, id)) = who else {
                return Actor { name: BALL.to_owned(), part: Part::Ball, team: Team::A, number: 0, radius: 0.11 };
            };
            let team = if side == side_a { Team::A } else { Team::B };
            counts[team as usize] += 1;
            let number = id.parse().ok().filter(|_| shirts).unwrap_or(counts[team as usize]);
            Actor {
                name: if named { id.clone() } else { format!("{team} {id}") },
                part: Part::Player,
                team,
                number,
                radius: Agent::default().radius,
            }
        });
        let title = files::stem(label.as_ref());
        let header =
            Header { drill: write_new(&DrillFile::default()), title, cast: cast.collect(), ..Header::default() };
        let frames: Vec<&Vec<Vec2>> = self.frames.values().map(|(_, positions)| positions).collect();
        let position =
            |frame: usize, body: usize| frames[frame].get(body).copied().filter(|position| position.is_finite());
        let mut headings = vec![0.0; bodies.len()];
        let mut poses = Vec::with_capacity(times.len() * bodies.len());
        for frame in 0..times.len() {
            let near = |other: &usize| other.abs_diff(frame) <= 1 || (times[*other] - times[frame]).abs() <= SMOOTHING;
            let window = (frame.saturating_sub(4)..times.len().min(frame + 5)).filter(near);
            for (&(_, body), heading) in bodies.iter().zip(&mut headings) {
                let mut sighted = window.clone().filter_map(|other| Some((times[other], position(other, body)?)));
                let velocity = sighted
                    .next()
                    .zip(sighted.next_back())
                    .map_or(Vec2::ZERO, |(from, to)| ((to.1 - from.1) / (to.0 - from.0)).clamp_length_max(60.0));
                *heading = if velocity.length() > 0.3 { velocity.to_angle() } else { *heading };
                poses.push(position(frame, body).map_or(Pose::ABSENT, |position| Pose {
                    position,
                    velocity,
                    heading: *heading,
                    height: 0.0,
                }));
            }
        }
        Replay::new(label, header, times, poses)
    }
}
