//! The shortest way for a round body of any size, at any angle.

use std::f32::consts::FRAC_PI_2;

use bevy::math::Vec2;

use super::barrier::Barrier;
use super::bend::Bend;
use super::nearest::nearest_place;
use super::sights::{Outcome, Sights};
use super::terrain::Terrain;
use crate::geometry::Obstacles;
use crate::units::{Fraction, Metres, Radians};

/// A search that has tested this many lines stops to ask whether there is any way at all.
const DOUBT: usize = 200;
/// No search does more than this for each obstacle. It is far more than any has been seen to need.
const MOST_WORK_EACH: usize = 2_000;
/// How far outside its arc a corner of the route may lie, as a share of the body's radius.
const BULGE: Fraction = 0.45;
/// An arc is cut no finer than this, which leaves less bulge than the rounding error allowed for.
const FINEST_TURN: Radians = 0.01;

/// A way as straight legs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The ends and the corners; never empty. Each leg clears every obstacle, but for one that leads out of an
    /// obstacle at the start.
    pub points: Vec<Vec2>,
    /// The length pulled taut, with an arc at each corner, plus the tolls of any areas.
    pub cost: Metres,
    /// False if the goal is blocked or walled off, and the route ends as near to it as can be reached.
    pub reaches_goal: bool,
}

/// A line that a search tested.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SightLine {
    /// One end.
    pub from: Vec2,
    /// The other.
    pub to: Vec2,
    /// Whether the body could run it.
    pub is_clear: bool,
}

/// Finds shortest routes on the graph of lines that touch obstacles. It holds no map, only memory to reuse, so the
/// obstacles and the radius may differ from one call to the next at no cost.
///
/// ```
/// use bevy::math::Vec2;
/// use touchline_steering::geometry::{Obstacle, Obstacles};
/// use touchline_steering::route::VisibilityGraph;
///
/// let door = Obstacles::new(vec![
///     Obstacle::rod(Vec2::new(0.0, 0.5), Vec2::new(0.0, 9.0), 0.0),
///     Obstacle::rod(Vec2::new(0.0, -0.5), Vec2::new(0.0, -9.0), 0.0),
/// ]);
/// let (mut graph, from, to) = (VisibilityGraph::default(), Vec2::new(-3.0, 2.0), Vec2::new(3.0, 2.0));
/// assert!(graph.route(&door, from, to, 0.49).cost < 8.0);
/// assert!(graph.route(&door, from, to, 0.51).cost > 15.0);
/// ```
#[derive(Debug, Default)]
pub struct VisibilityGraph {
    sights: Sights,
    /// Lines and pairs of obstacles tested since it was last taken.
    pub(super) work: usize,
}

impl VisibilityGraph {
    /// The cheapest way for a body of `radius`. One that starts inside an obstacle leaves by the nearest way out.
    pub fn route(&mut self, obstacles: &Obstacles, from: Vec2, to: Vec2, radius: Metres) -> Route {
        self.work = 0;
        self.route_over(&Terrain::new(obstacles, &[], radius.max(0.0), [from, to]), from, to)
    }

    /// The lines that the last search tested.
    pub fn sight_lines(&self) -> impl Iterator<Item = SightLine> + '_ {
        self.sights.tested().map(|(line, is_clear)| SightLine { from: line.from, to: line.end(), is_clear })
    }

    pub(super) fn route_over(&mut self, terrain: &Terrain, from: Vec2, to: Vec2) -> Route {
        if !from.is_finite() || !to.is_finite() {
            return Route { points: vec![from], cost: 0.0, reaches_goal: false };
        }
        let start = nearest_place(terrain, from, None, &mut self.work).unwrap_or(from);
        let mut end = nearest_place(terrain, to, None, &mut self.work).unwrap_or(to);
        let mut is_found = self.search(terrain, start, end, f32::INFINITY);
        if !is_found {
            end = nearest_place(terrain, to, Some(start), &mut self.work).unwrap_or(start);
            is_found = self.search(terrain, start, end, f32::INFINITY);
        }
        // The search keeps a hair more than the radius, so a goal that only just fits is a step beyond its end.
        let reaches_goal = is_found && (end == to || terrain.is_clear(end, to, terrain.radius));
        self.found(terrain, from, reaches_goal.then_some(to))
    }

    /// A route between the places nearest to the two points, if there is one that costs no more than `most_cost`.
    pub(super) fn route_within(&mut self, terrain: &Terrain, ends: [Vec2; 2], most_cost: Metres) -> Option<Route> {
        let [start, end] = ends.map(|point| nearest_place(terrain, point, None, &mut self.work));
        let (start, end) = start.zip(end)?;
        self.search(terrain, start, end, most_cost).then(|| self.found(terrain, start, Some(end)))
    }

    fn search(&mut self, terrain: &Terrain, from: Vec2, to: Vec2, most_cost: Metres) -> bool {
        let Self { sights, work } = self;
        let most_work = *work + MOST_WORK_EACH * (terrain.count() + 1);
        sights.start(terrain, from, to);
        match sights.advance(terrain, most_cost, work, *work + DOUBT) {
            Outcome::Found => return true,
            Outcome::Exhausted if most_cost.is_finite() => return false,
            _ if Barrier::between(terrain, from, to, work).is_some() => return false,
            _ => {}
        }
        match sights.advance(terrain, most_cost, work, most_work) {
            Outcome::Found => return true,
            Outcome::Exhausted if most_cost.is_finite() => return false,
            _ => {}
        }
        // There is a way, and the blocked lines have not pointed to it in good time.
        let most_plain_work = MOST_WORK_EACH * (terrain.count() + 8) + 64 * terrain.count().pow(2);
        sights.start_plainly(terrain, from, to);
        matches!(sights.advance(terrain, most_cost, work, work.saturating_add(most_plain_work)), Outcome::Found)
    }

    fn found(&self, terrain: &Terrain, from: Vec2, goal: Option<Vec2>) -> Route {
        let bends = self.sights.best_route();
        let (first, last) = (bends[0], bends[bends.len() - 1]);
        let mut points = vec![from, first.pivot.centre];
        for pair in bends.windows(2).skip(1) {
            add_corners(&mut points, terrain, &pair[0], pair[1].turn_before);
        }
        points.push(last.pivot.touch(last.heading));
        points.extend(goal);
        points.dedup();
        Route { points, cost: from.distance(first.pivot.centre) + last.cost, reaches_goal: goal.is_some() }
    }
}

/// Replaces an arc by as few corners outside it as stay clear of everything else.
fn add_corners(points: &mut Vec<Vec2>, terrain: &Terrain, bend: &Bend, turn: Radians) {
    let (pivot, reach) = (bend.pivot, bend.pivot.radius.abs());
    if reach == 0.0 || turn == 0.0 {
        return points.push(pivot.touch(bend.heading));
    }
    let widest = (2.0 * (reach / (reach + BULGE * terrain.radius)).acos()).clamp(0.2, FRAC_PI_2 + FINEST_TURN);
    let count = (turn / widest).ceil();
    let piece = turn / count;
    // The pieces still to add, the next one last: where each starts, and how far it turns.
    let mut pieces: Vec<(Radians, Radians)> = (0..count as usize).rev().map(|n| (n as f32 * piece, piece)).collect();
    while let Some((start, turn)) = pieces.pop() {
        let [entry, middle, exit] =
            [0.0, 0.5, 1.0].map(|share| pivot.touch(pivot.turned(bend.heading, start + turn * share)));
        let corner = pivot.centre + (middle - pivot.centre) / (turn / 2.0).cos();
        let fits = || [entry, exit].iter().all(|&end| terrain.is_clear(end, corner, terrain.radius));
        if turn < FINEST_TURN || fits() {
            points.push(corner);
        } else {
            pieces.extend([(start + turn / 2.0, turn / 2.0), (start, turn / 2.0)]);
        }
    }
}
