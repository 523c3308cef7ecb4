//! Checks A* against the published shortest lengths of a grid benchmark.
//!
//! `cargo run --example movingai -- FILE.map [EVERY]` tries every problem, or one in `EVERY`.

#[path = "support/movingai.rs"]
mod movingai;

use touchline::route::{Algorithm, Search, route_length};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let map = std::env::args().nth(1).ok_or("usage: movingai FILE.map [EVERY]")?;
    let every = std::env::args().nth(2).map_or(Ok(1), |every| every.parse::<usize>())?.max(1);
    let ((grid, problems), mut search) = (movingai::read(map.as_ref())?, Search::default());
    let tried = problems.iter().step_by(every);
    let solved = |problem: &&movingai::Problem| {
        search
            .run(&grid, Algorithm::AStar, problem.start, problem.goal)
            .is_some_and(|route| problem.is_solved_by(route_length(&route)))
    };
    let right = tried.clone().filter(solved).count();
    println!("{map}: {right} of {} routes have the published length", tried.len());
    if right == tried.len() && right > 0 { Ok(()) } else { Err("some routes are wrong".into()) }
}
