//! Spreading out players who are written on top of each other. Rapier would have to part every pair of a pile.

use std::collections::VecDeque;

use bevy::math::{IVec2, Vec2};
use bevy::platform::collections::{HashMap, HashSet};
use touchline_steering::geometry::Obstacles;

use crate::drill::file::Drill;
use crate::units::Metres;

/// More than this many on the ground of one are a pile. Fewer are left for Rapier to part.
const PILE: usize = 6;
/// The side of the ground that each is given, in radii.
const SPACING: f32 = 2.4;
/// In steps from the pile.
const FARTHEST: i32 = 500;

/// Where each player starts: as written, unless he is in a pile, which is laid out in rings round its place.
pub(super) fn starting_places(drill: &Drill) -> Vec<Vec2> {
    let players = &drill.0.players;
    let mut places: Vec<Vec2> = players.iter().map(|player| player.file.at).collect();
    let mut radii: Vec<f32> = players.iter().map(|player| player.tuning.agent().radius).collect();
    if radii.len() <= PILE {
        return places;
    }
    let radius = *radii.select_nth_unstable_by(players.len() / 2, f32::total_cmp).1;
    let cell_of = |place: Vec2| (place / (radius * SPACING)).round().as_ivec2();
    let mut counts: HashMap<IVec2, usize> = HashMap::with_capacity(places.len());
    for &place in &places {
        *counts.entry(cell_of(place)).or_default() += 1;
    }
    if counts.values().all(|&count| count <= PILE) {
        return places;
    }
    let (obstacles, mut floods) = (Obstacles::new(drill.obstacles()), HashMap::new());
    for place in &mut places {
        let pile = cell_of(*place);
        if counts[&pile] <= PILE {
            continue;
        }
        let flood = floods.entry(pile).or_insert_with(|| Flood::from(*place, radius * SPACING, &obstacles));
        let is_free = |&spot: &Vec2| !counts.contains_key(&cell_of(spot)) && obstacles.is_clear(spot, spot, radius);
        // In a room that is full the rest stay where they were written.
        if let Some(spot) = flood.find(is_free) {
            counts.entry(cell_of(spot)).or_insert(1);
            *place = spot;
        }
    }
    places
}

/// The points of a grid that can be walked to from its origin, the nearest first.
struct Flood<'a> {
    origin: Vec2,
    step: Metres,
    obstacles: &'a Obstacles,
    waiting: VecDeque<IVec2>,
    seen: HashSet<IVec2>,
}

impl<'a> Flood<'a> {
    fn from(origin: Vec2, step: Metres, obstacles: &'a Obstacles) -> Self {
        Self { origin, step, obstacles, waiting: [IVec2::ZERO].into(), seen: [IVec2::ZERO].into() }
    }
}

impl Iterator for Flood<'_> {
    type Item = Vec2;

    fn next(&mut self) -> Option<Vec2> {
        let cell = self.waiting.pop_front().filter(|cell| cell.abs().max_element() < FARTHEST)?;
        let at = |cell: IVec2| self.origin + cell.as_vec2() * self.step;
        let is_inside_something = !self.obstacles.is_clear(at(cell), at(cell), 0.0);
        for side in [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y] {
            for next in [cell + side, cell + side + side.perp()] {
                let can_walk = || is_inside_something || self.obstacles.is_clear(at(cell), at(next), 0.0);
                if !self.seen.contains(&next) && can_walk() {
                    self.seen.insert(next);
                    self.waiting.push_back(next);
                }
            }
        }
        Some(at(cell))
    }
}
