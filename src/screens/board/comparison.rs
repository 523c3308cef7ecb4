//! Every search and every curve on the same cells.

use bevy::prelude::*;
use touchline_steering::geometry::Obstacles;
use touchline_steering::route::{Cell, Grid, Search, fit_curve};

use super::cells::Cells;
use super::choices::{ALGORITHMS, Choices};
use crate::drill::file::ObstacleFile;

#[derive(Component)]
pub(super) struct Comparison {
    /// One for each algorithm.
    pub searches: [Searched; 4],
    /// The centres of the chosen search's route. Empty if there is no way through.
    pub route: Vec<Vec2>,
    pub curves: [Vec<Vec2>; 3],
}

pub(super) struct Searched {
    pub explored: Vec<Cell>,
    pub route: Option<Vec<Cell>>,
}

impl Comparison {
    pub fn of(cells: &Cells, choices: &Choices) -> Self {
        let grid = Grid::from_fn(cells.count.x as u16, cells.count.y as u16, |cell| cells.blocked.contains(&cell));
        let ([start, end], mut search) = (cells.ends.map(|end| cells.cell_at(end)), Search::default());
        let searches = ALGORITHMS.map(|(algorithm, _)| {
            let route = search.run(&grid, algorithm, start, end);
            Searched { explored: search.explored(&grid).collect(), route }
        });
        let route: Vec<Vec2> =
            searches[choices.algorithm].route.iter().flatten().map(|&cell| cells.centre(cell)).collect();
        let obstacles = Obstacles::new(cells.blocks().iter().map(ObstacleFile::build).collect());
        let curves = choices.smoothers().map(|smoother| {
            if choices.keep_clear {
                fit_curve(&route, &obstacles, cells.radius, smoother)
            } else {
                smoother.sample(&route, 0.2)
            }
        });
        Self { searches, route, curves }
    }
}
