//! Every search and every curve on the same cells.

use bevy::prelude::*;
use touchline_steering::geometry::{Obstacle, Obstacles};
use touchline_steering::route::{Algorithm, Cell, Grid, Search, SightLine, VisibilityGraph, fit_curve};

use super::cells::Cells;
use super::choices::{ALGORITHMS, Choices};
use crate::drill::file::ObstacleFile;

#[derive(Component)]
pub(super) struct Comparison {
    /// One for each algorithm.
    pub searches: [Searched; 5],
    /// Through the chosen search's route.
    pub curves: [Vec<Vec2>; 3],
}

#[derive(Default)]
pub(super) struct Searched {
    /// What it looked at: cells, or else lines.
    pub explored: Vec<Cell>,
    pub lines: Vec<SightLine>,
    /// Empty if there is no way through.
    pub route: Vec<Vec2>,
}

impl Comparison {
    pub fn of(cells: &Cells, choices: &Choices) -> Self {
        let grid = Grid::from_fn(cells.count.x as u16, cells.count.y as u16, |cell| cells.blocked.contains(&cell));
        let blocks: Vec<Obstacle> = cells.blocks().iter().flat_map(ObstacleFile::pieces).collect();
        let searches = ALGORITHMS.map(|(algorithm, _)| match algorithm {
            Some(algorithm) => over_cells(cells, &grid, algorithm),
            None => over_sight_lines(cells, &blocks),
        });
        let (route, obstacles) = (&searches[choices.algorithm].route, Obstacles::new(blocks));
        let curves = choices.smoothers().map(|smoother| {
            if choices.keep_clear {
                fit_curve(route, &obstacles, cells.radius, smoother)
            } else {
                smoother.sample(route, 0.2)
            }
        });
        Self { searches, curves }
    }
}

fn over_cells(cells: &Cells, grid: &Grid, algorithm: Algorithm) -> Searched {
    let ([start, end], mut search) = (cells.ends.map(|end| cells.cell_at(end)), Search::default());
    let route = search.run(grid, algorithm, start, end).into_iter().flatten().map(|cell| cells.centre(cell)).collect();
    Searched { explored: search.explored(grid).collect(), route, ..default() }
}

/// Between the same cells' centres, and fenced in by the edge of the board as the others are.
fn over_sight_lines(cells: &Cells, blocks: &[Obstacle]) -> Searched {
    let (near, far) = (cells.origin, cells.origin + cells.count.as_vec2() * cells.side);
    let fence = Obstacle::polyline(&[near, near.with_x(far.x), far, near.with_y(far.y), near], 0.0);
    let ([start, end], mut graph) =
        (cells.ends.map(|end| cells.centre(cells.cell_at(end))), VisibilityGraph::default());
    let route = graph.route(&Obstacles::new([blocks, &fence].concat()), start, end, cells.radius);
    let route = if route.reaches_goal { route.points } else { Vec::new() };
    Searched { lines: graph.sight_lines().collect(), route, ..default() }
}
