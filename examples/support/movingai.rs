//! Reads Sturtevant's grid benchmarks: a `.map` file and the `.map.scen` file of problems beside it.

use std::error::Error;
use std::path::Path;

use touchline::route::{Cell, Grid};

pub struct Problem {
    pub start: Cell,
    pub goal: Cell,
    pub length: f64,
}

impl Problem {
    /// The published lengths are rounded to six figures.
    pub fn is_solved_by(&self, length: f64) -> bool {
        (length - self.length).abs() <= 1e-5 * self.length
    }
}

pub fn read(map: &Path) -> Result<(Grid, Vec<Problem>), Box<dyn Error>> {
    let read = |path: &Path| std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()));
    let text = read(map)?;
    let rows: Vec<&[u8]> = text.lines().skip_while(|line| line.trim() != "map").skip(1).map(str::as_bytes).collect();
    let width = rows.first().ok_or_else(|| format!("{}: no rows follow a line that says `map`", map.display()))?.len();
    let grid = Grid::from_fn(width.try_into()?, rows.len().try_into()?, |cell| {
        rows[cell.y as usize].get(cell.x as usize) != Some(&b'.')
    });

    let scenario = map.with_extension("map.scen");
    let problem = |line: &str| {
        let numbers: Vec<f64> =
            line.split_whitespace().skip(4).map(|field| field.parse().ok()).collect::<Option<_>>()?;
        let &[start_x, start_y, goal_x, goal_y, length] = &numbers[..] else { return None };
        Some(Problem {
            start: Cell::new(start_x as i32, start_y as i32),
            goal: Cell::new(goal_x as i32, goal_y as i32),
            length,
        })
    };
    let text = read(&scenario)?;
    let lines = text.lines().zip(1..).skip(1).filter(|(line, _)| !line.trim().is_empty());
    let problems = lines.map(|(line, number)| {
        problem(line).ok_or_else(|| format!("{}:{number}: expected nine fields", scenario.display()))
    });
    Ok((grid, problems.collect::<Result<_, _>>()?))
}
