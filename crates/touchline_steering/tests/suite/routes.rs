use bevy::math::Vec2;
use bevy::math::cubic_splines::{CubicBSpline, CubicGenerator};
use proptest::prelude::*;
use rand::RngExt;
use touchline_steering::geometry::{Obstacle, Obstacles};
use touchline_steering::route::*;

use crate::support::*;

fn random_grid(seed: u64) -> (Grid, Cell, Cell) {
    let mut random = random(seed);
    let (start, goal) = (Cell::new(random.random_range(0..30), 0), Cell::new(random.random_range(0..30), 19));
    let density = random.random_range(0.0..0.4);
    let blocked: Vec<bool> = (0..600).map(|_| random.random_bool(density)).collect();
    (
        Grid::from_fn(30, 20, |cell| blocked[(cell.y * 30 + cell.x) as usize] && cell != start && cell != goal),
        start,
        goal,
    )
}

fn may_step(grid: &Grid, from: Cell, to: Cell) -> bool {
    (to - from).abs().max_element() == 1
        && [to, from.with_x(to.x), from.with_y(to.y)].iter().all(|&cell| grid.is_free(cell))
}

fn steps(grid: &Grid, from: Cell) -> Vec<Cell> {
    (0..9).map(|step| from + Cell::new(step % 3 - 1, step / 3 - 1)).filter(|&to| may_step(grid, from, to)).collect()
}

/// Cox and de Boor's recursive definition.
fn basis(knots: &[f64], index: usize, degree: usize, at: f64) -> f64 {
    if degree == 0 {
        return f64::from(knots[index] <= at && at < knots[index + 1]);
    }
    let share = |from: f64, to: f64| if from == to { 0.0 } else { (at - from) / (to - from) };
    share(knots[index], knots[index + degree]) * basis(knots, index, degree - 1, at)
        + share(knots[index + degree + 1], knots[index + 1]) * basis(knots, index + 1, degree - 1, at)
}

fn points(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Vec2>> {
    prop::collection::vec((-30f32..30.0, -30f32..30.0).prop_map(Vec2::from), count)
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn every_search_agrees_with_the_pathfinding_crate(seed: u64) {
        let ((grid, start, goal), mut search) = (random_grid(seed), Search::default());
        let priced = |&from: &Cell| steps(&grid, from).into_iter().map(move |to| (to, ((to - from).as_dvec2().length() * 1e9) as u64));
        let shortest = pathfinding::prelude::astar(&start, priced, |_| 0, |&cell| cell == goal).map(|(route, _)| route_length(&route));
        let fewest = pathfinding::prelude::bfs(&start, |&from| steps(&grid, from), |&cell| cell == goal).map(|route| route.len());
        let mut expanded = Vec::new();
        for algorithm in [Algorithm::AStar, Algorithm::Dijkstra, Algorithm::BreadthFirst, Algorithm::DepthFirst] {
            let route = search.run(&grid, algorithm, start, goal);
            expanded.push(search.expanded());
            prop_assert_eq!(route.is_some(), shortest.is_some());
            let Some(route) = route else { continue };
            prop_assert!(route[0] == start && route[route.len() - 1] == goal && route.windows(2).all(|step| may_step(&grid, step[0], step[1])));
            match algorithm {
                Algorithm::AStar | Algorithm::Dijkstra => prop_assert!((route_length(&route) - shortest.unwrap()).abs() < 1e-6),
                Algorithm::BreadthFirst => prop_assert_eq!(Some(route.len()), fewest),
                _ => {}
            }
        }
        prop_assert!(expanded[0] <= expanded[1]);
    }

    #[test]
    fn a_search_spread_over_calls_keeps_to_its_budget_and_finds_the_same_route(seed: u64, budget in 1usize..20) {
        let ((grid, start, goal), mut whole, mut spread) = (random_grid(seed), Search::default(), Search::default());
        whole.run(&grid, Algorithm::AStar, start, goal);
        spread.start(&grid, Algorithm::AStar, start, goal);
        let mut calls = 1;
        while spread.advance(&grid, &mut { budget }) == Progress::Searching {
            prop_assert_eq!(spread.expanded(), calls * budget);
            calls += 1;
        }
        prop_assert_eq!(spread.route(&grid), whole.route(&grid));
    }

    #[test]
    fn de_boor_agrees_with_the_recursive_basis(points in points(7..12), degree in 1usize..7, share in 0f64..0.999) {
        let spans = points.len() - degree;
        let knots: Vec<f64> = [vec![0.0; degree], (0..=spans).map(|knot| knot as f64).collect(), vec![spans as f64; degree]].concat();
        let at = share * spans as f64;
        let expected: Vec2 = points.iter().enumerate().map(|(index, point)| point * basis(&knots, index, degree, at) as f32).sum();
        prop_assert!(de_boor(&points, degree, at as f32).distance(expected) < 1e-3);
    }

    /// Bevy's spline is not clamped, so the two agree on the spans that the repeated end knots do not reach.
    #[test]
    fn de_boor_agrees_with_bevy_math_at_degree_three(points in points(12..13), at in 2f32..7.0) {
        prop_assert!(de_boor(&points, 3, at).distance(CubicBSpline::new(points.clone()).to_curve().unwrap().position(at)) < 1e-3);
    }

    #[test]
    fn each_curve_touches_the_points_it_should(points in points(2..9)) {
        for (smoother, every) in [(Smoother::Cubic, 1), (Smoother::Bezier, 2), (Smoother::b_spline(2), 99), (Smoother::b_spline(7), 99)] {
            let curve = smoother.sample(&points, 0.3);
            prop_assert!(curve[0] == points[0] && curve[curve.len() - 1].distance(points[points.len() - 1]) < 1e-3);
            prop_assert!(points.iter().step_by(every).all(|point| curve.iter().any(|on| on.distance(*point) < 1e-3)));
        }
    }

    #[test]
    fn every_planned_curve_clears_every_obstacle_by_the_radius(centres in points(5..25), radius in 0.2f32..1.0, kind in 0usize..4) {
        let shape = |(index, &at): (usize, &Vec2)| if index % 2 == 0 { Obstacle::disc(at / 2.0, 1.5) } else { Obstacle::block(at / 2.0, v(8.0, 0.2), at.x) };
        let obstacles = Obstacles::new(centres.iter().enumerate().map(shape).collect());
        let mut request = Request::new(v(-22.0, 1.0), v(22.0, -1.0), radius);
        request.smoother = [Smoother::Cubic, Smoother::Bezier, Smoother::b_spline(2), Smoother::b_spline(4)][kind];
        let plan = Planner::default().plan(&obstacles, request);
        prop_assert!(plan.reaches_goal);
        for point in plan.curve.windows(2).flat_map(|leg| (0..8).map(move |step| leg[0].lerp(leg[1], step as f32 / 8.0))) {
            prop_assert!(obstacles.all().iter().all(|obstacle| obstacle.distance(point).0 >= radius - 1e-3));
        }
    }
}

#[test]
fn a_clear_line_needs_no_search() {
    let (obstacles, request) =
        (Obstacles::new(vec![Obstacle::disc(v(0.0, 5.0), 2.0)]), Request::new(v(-9.0, 0.0), v(9.0, 0.0), 0.35));
    assert_eq!(Planner::default().advance(&obstacles, request, &mut 0).unwrap().curve, [request.from, request.to]);
    assert_eq!(Planner::default().advance(&obstacles, Request::new(v(0.0, 0.0), v(0.0, 9.0), 0.35), &mut 0), None);
}

#[test]
fn a_circle_has_the_curvature_and_length_of_its_radius() {
    let circle: Vec<Vec2> = (0..=360).map(|degree| Vec2::from_angle((degree as f32).to_radians()) * 4.0).collect();
    assert!(
        (peak_curvature(&circle) - 0.25).abs() < 1e-3
            && (polyline_length(&circle) - 8.0 * std::f32::consts::PI).abs() < 0.01
    );
}
