//! Our A* beside the `pathfinding` crate's, with the same whole-number costs and the same heuristic.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use touchline::route::{Algorithm, Cell, Grid, Search, route_length};

use crate::{Outcome, Target, movingai, report};

/// The peer needs minutes for all of them.
const ONE_IN: usize = 10;

fn peer(grid: &Grid, start: Cell, goal: Cell) -> Option<Vec<Cell>> {
    let steps = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)].map(Cell::from);
    let onward = |&cell: &Cell| {
        let open = move |step: &Cell| {
            grid.is_free(cell + step)
                && (step.x * step.y == 0
                    || (grid.is_free(cell + step.with_x(0)) && grid.is_free(cell + step.with_y(0))))
        };
        steps.into_iter().filter(open).map(move |step| (cell + step, if step.x * step.y == 0 { 985 } else { 1393 }))
    };
    let estimate = |cell: &Cell| 985 * (goal - cell).abs().max_element() + 408 * (goal - cell).abs().min_element();
    pathfinding::prelude::astar(&start, onward, estimate, |&cell| cell == goal).map(|(route, _)| route)
}

pub fn compare(folder: &Path) -> Outcome {
    let mut maps: Vec<PathBuf> = folder
        .read_dir()?
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|own| own == "map"))
        .collect();
    maps.sort();
    for map in maps {
        let ((grid, problems), mut search) = (movingai::read(&map)?, Search::default());
        let sample = problems.iter().step_by(ONE_IN);
        let mean_time = |solve: &mut dyn FnMut(Cell, Cell) -> Option<Vec<Cell>>| -> Outcome<Duration> {
            let began = Instant::now();
            let right = sample.clone().all(|problem| {
                solve(problem.start, problem.goal).is_some_and(|route| problem.is_solved_by(route_length(&route)))
            });
            if right {
                Ok(began.elapsed() / sample.len().max(1) as u32)
            } else {
                Err("a route is not of the published length".into())
            }
        };
        let ours = mean_time(&mut |start, goal| search.run(&grid, Algorithm::AStar, start, goal))?;
        let theirs = mean_time(&mut |start, goal| peer(&grid, start, goal))?;
        report(
            &format!("A* on `{}`", map.file_stem().unwrap_or_default().display()),
            ours,
            "`pathfinding`",
            theirs,
            Target::TimesFaster(5.0),
        );
    }
    Ok(())
}
