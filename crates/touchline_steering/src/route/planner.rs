//! From two points in metres to a smooth route, a few thousand cells at a time.

use bevy::math::Vec2;

use super::fit::fit_curve;
use super::grid::{Cell, Grid};
use super::search::{Algorithm, Progress, Search};
use super::spline::Smoother;
use crate::geometry::Obstacles;
use crate::units::Metres;

/// Room beyond the radius that a route keeps: first in comfort, then squeezing if that finds no way.
const ROOMS: [Metres; 2] = [0.15, 0.04];
/// Open ground that the grid covers round the obstacles.
const BORDER: Metres = 15.0;
const MOST_CELLS: f32 = 2e6;
const GRIDS_KEPT: usize = 8;
/// The least gap at which a body counts as not touching.
const SKIN: Metres = 0.02;

/// A question for the [`Planner`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// Where the body is.
    pub from: Vec2,
    /// Where it should go.
    pub to: Vec2,
    /// Its radius.
    pub radius: Metres,
    /// The kind of curve to answer with.
    pub smoother: Smoother,
}

impl Request {
    /// Asks for the default curve.
    pub fn new(from: Vec2, to: Vec2, radius: Metres) -> Self {
        Self { from, to, radius, smoother: Smoother::default() }
    }
}

/// The [`Planner`]'s answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The route as a sampled curve; never empty.
    pub curve: Vec<Vec2>,
    /// False if the goal is blocked or walled off, and the curve ends as near to it as can be reached.
    pub reaches_goal: bool,
}

/// Plans one route at a time, keeping grids and search memory between them.
#[derive(Debug, Default)]
pub struct Planner {
    obstacles: u64,
    /// By body radius and room in centimetres, the one in use last.
    grids: Vec<([u32; 2], Grid)>,
    search: Search,
    /// The request being searched, and which of [`ROOMS`] is being tried.
    current: Option<(Request, usize)>,
}

impl Planner {
    /// Plans to the end.
    pub fn plan(&mut self, obstacles: &Obstacles, request: Request) -> Plan {
        loop {
            if let Some(plan) = self.advance(obstacles, request, &mut { usize::MAX }) {
                return plan;
            }
        }
    }

    /// Works on `request` for at most `budget` cells. Call again with the same request until it answers.
    pub fn advance(&mut self, obstacles: &Obstacles, request: Request, budget: &mut usize) -> Option<Plan> {
        if self.obstacles != obstacles.identity() {
            (self.obstacles, self.current) = (obstacles.identity(), None);
            self.grids.clear();
        }
        if self.current.is_none_or(|(current, _)| current != request) {
            if obstacles.is_clear(request.from, request.to, request.radius + SKIN) {
                return Some(Plan { curve: vec![request.from, request.to], reaches_goal: true });
            }
            self.begin(obstacles, request, 0);
        }
        loop {
            let ((_, grid), (_, attempt)) = (self.grids.last()?, self.current?);
            let progress = self.search.advance(grid, budget);
            if progress == Progress::Searching {
                return None;
            }
            let mut points = vec![request.from];
            points.extend(self.search.route(grid).into_iter().map(|cell| grid.centre(cell)));
            let last = points[points.len() - 1];
            let reaches_goal = obstacles.is_clear(last, request.to, request.radius);
            if !reaches_goal && attempt + 1 < ROOMS.len() && obstacles.is_clear(request.to, request.to, request.radius)
            {
                self.begin(obstacles, request, attempt + 1);
                continue;
            }
            points.push(if reaches_goal {
                request.to
            } else {
                creep(obstacles, last, request.to, request.radius + 3.0 * SKIN)
            });
            self.current = None;
            return Some(Plan { curve: fit_curve(&points, obstacles, request.radius, request.smoother), reaches_goal });
        }
    }

    fn begin(&mut self, obstacles: &Obstacles, request: Request, attempt: usize) {
        // Radii are rounded up to 5 cm so that similar bodies share a grid.
        let key = [(request.radius * 20.0 - 1e-3).ceil().max(1.0) as u32 * 5, (ROOMS[attempt] * 100.0).round() as u32];
        let known = self.grids.iter().position(|(kept, _)| *kept == key).map(|index| self.grids.remove(index).1);
        let grid = known.unwrap_or_else(|| lay_grid(obstacles, key[0] as f32 / 100.0, ROOMS[attempt], attempt));
        let [start, goal] = [request.from, request.to].map(|point| doorstep(&grid, obstacles, point, request.radius));
        self.search.start(&grid, Algorithm::AStar, start, goal);
        if self.grids.len() == GRIDS_KEPT {
            self.grids.remove(0);
        }
        self.grids.push((key, grid));
        self.current = Some((request, attempt));
    }
}

fn lay_grid(obstacles: &Obstacles, radius: Metres, room: Metres, attempt: usize) -> Grid {
    let area = obstacles.bounds().inflate(BORDER + 2.0 * radius);
    let finest = (area.size().element_product() / MOST_CELLS).sqrt().max(area.size().max_element() / 30_000.0);
    let cell = (radius * 0.7).clamp(0.1, 0.25) / (attempt + 1) as f32;
    let cell = cell.max(finest);
    // A step between two free centres may pass a corner half a diagonal from each.
    Grid::around(obstacles, area, cell, (radius + room).max((radius + SKIN).hypot(cell * 0.71)))
}

/// The nearest free cell that a body at `point` can walk straight to; failing that, the cell it is in.
fn doorstep(grid: &Grid, obstacles: &Obstacles, point: Vec2, radius: Metres) -> Cell {
    let middle = grid.cell_at(point);
    let gap = obstacles.clearance(point, point, radius);
    let reach = ((2.0 * radius + 0.5 - gap) / grid.cell_size()).clamp(2.0, 64.0) as i32 + 1;
    let around = (-reach..=reach).flat_map(|y| (-reach..=reach).map(move |x| middle + Cell::new(x, y)));
    let mut free: Vec<Cell> = around.filter(|&cell| grid.is_free(cell)).collect();
    free.sort_by(|&a, &b| grid.centre(a).distance_squared(point).total_cmp(&grid.centre(b).distance_squared(point)));
    free.into_iter()
        .find(|&cell| gap <= 0.0 || obstacles.is_clear(point, grid.centre(cell), gap - 1e-3))
        .unwrap_or(middle)
}

/// As far from `from` toward `to` as a disc can slide.
fn creep(obstacles: &Obstacles, from: Vec2, to: Vec2, radius: Metres) -> Vec2 {
    let (direction, distance) = (to - from).normalize_and_length();
    from + direction * obstacles.cast(from, direction, radius, distance).map_or(distance, |(free, _)| free)
}
