//! Spreading out from where an agent is in short steps, to find the nearest place of some kind.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f32::consts::TAU;

use bevy::math::{IVec2, Vec2};
use bevy::platform::collections::HashSet;

use crate::agent::Agent;
use crate::geometry::Obstacles;
use crate::navigate::follow::MARGIN;
use crate::units::{Metres, Radians};

const DIRECTIONS: usize = 8;
const MOST_PLACES: usize = 1_500;
/// Passing where someone stands counts as this many times the distance.
const JOSTLE: f32 = 5.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Disc {
    pub centre: Vec2,
    pub radius: Metres,
}

impl Disc {
    pub fn gap_to(&self, point: Vec2) -> Metres {
        self.centre.distance(point) - self.radius
    }
}

pub(super) struct Spread<'a> {
    pub agent: &'a Agent,
    pub obstacles: &'a Obstacles,
    /// Those he cannot pass, and those he would rather not.
    pub walls: &'a [Disc],
    pub bystanders: &'a [Disc],
    /// Turns the pattern of steps, so that a second try finds other places.
    pub twist: Radians,
}

/// The steps to a place.
pub(super) struct Trail {
    pub points: Vec<Vec2>,
    /// False if nowhere would do, and this is only the farthest that he could get.
    pub is_found: bool,
}

impl Spread<'_> {
    /// The way to the nearest place that `will_do`.
    pub fn to_nearest(&self, mut will_do: impl FnMut(Vec2) -> bool) -> Trail {
        let (start, size) = (self.agent.position, self.agent.radius.max(self.agent.scale() * 0.35));
        // Each place, and the place before it.
        let mut places = vec![(start, 0)];
        let mut nearest_first = BinaryHeap::from([Reverse((0, 0))]);
        let mut seen: HashSet<IVec2> = HashSet::new();
        let (mut last, mut is_found) = (0, false);
        while let Some(Reverse((cost, place))) = nearest_first.pop().filter(|_| !is_found && seen.len() < MOST_PLACES) {
            let here = places[place].0;
            if !seen.insert(cell(here - start, size)) {
                continue;
            }
            (last, is_found) = (place, will_do(here));
            for direction in 0..DIRECTIONS {
                let step = Vec2::from_angle(self.twist + direction as f32 * TAU / DIRECTIONS as f32) * size * 1.3;
                let Some(there) =
                    self.step(here, here + step).filter(|&there| !seen.contains(&cell(there - start, size)))
                else {
                    continue;
                };
                let is_jostled = self.bystanders.iter().any(|other| other.gap_to(there) < self.agent.radius);
                let cost = f32::from_bits(cost) + here.distance(there) * if is_jostled { JOSTLE } else { 1.0 };
                nearest_first.push(Reverse((cost.to_bits(), places.len())));
                places.push((there, place));
            }
        }
        let back = std::iter::successors(Some(last), |&place| (place > 0).then(|| places[place].1));
        let mut points: Vec<Vec2> = back.map(|place| places[place].0).collect();
        points.reverse();
        Trail { points, is_found }
    }

    /// Where a step ends, once it has been nudged off the walls. That is what finds the way into a narrow opening.
    fn step(&self, from: Vec2, mut to: Vec2) -> Option<Vec2> {
        let (radius, margin) = (self.agent.radius, MARGIN * self.agent.scale());
        for _ in 0..2 {
            self.obstacles.near(to, to, radius + 2.0 * margin, |_, obstacle| {
                let (distance, away) = obstacle.distance(to);
                to += away * (radius + 1.5 * margin - distance).clamp(0.0, radius);
            });
        }
        let is_clear_of = |wall: &Disc| wall.gap_to(to) > wall.gap_to(from).min(radius + 3.0 * margin);
        let fits = self.obstacles.is_clear(to, to, radius + margin) && self.obstacles.is_clear(from, to, radius * 0.8);
        (fits && self.walls.iter().all(is_clear_of)).then_some(to)
    }
}

fn cell(offset: Vec2, size: Metres) -> IVec2 {
    (offset / (size * 0.9)).round().as_ivec2()
}
