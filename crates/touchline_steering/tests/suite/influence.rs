use bevy::prelude::*;
use pathfinding::prelude::dijkstra;
use rand::RngExt;
use touchline_steering::behaviors::Flank;
use touchline_steering::geometry::{Obstacle, Obstacles};
use touchline_steering::influence::{Falloff, InfluenceMap};
use touchline_steering::prelude::*;
use touchline_steering::route::{Cell, Grid, cheapest_route};

use crate::support::*;

/// With a cell's middle on each whole metre.
fn map() -> InfluenceMap {
    InfluenceMap::new(Rect::new(-10.5, -10.5, 10.5, 10.5), 1.0)
}

#[test]
fn influence_falls_off_as_it_is_told_and_sources_add() {
    let expected = [
        (Falloff::Constant, [8.0, 8.0, 8.0, 0.0]),
        (Falloff::Linear, [8.0, 6.0, 2.0, 0.0]),
        (Falloff::Quadratic, [8.0, 4.5, 0.5, 0.0]),
    ];
    for (falloff, values) in expected {
        let mut map = map();
        map.add(Vec2::ZERO, 8.0, 4.0, falloff);
        assert_eq!([0.0, 1.0, 3.0, 4.0].map(|x| map.at(v(x, 0.0))), values);
        map.add_line(v(-9.0, 1.0), v(9.0, 1.0), -8.0, 4.0, falloff);
        assert_eq!(map.at(v(1.0, 0.0)), 0.0);
    }
}

#[test]
fn a_blur_is_the_binomial_kernel_and_loses_nothing_at_the_edge() {
    let mut map = map();
    map.add(Vec2::ZERO, 256.0, 0.5, Falloff::Constant);
    map.add(v(10.0, 10.0), 256.0, 0.5, Falloff::Constant);
    map.blur(2);
    assert_eq!([-3.0, -2.0, -1.0, 0.0, 1.0, 2.0].map(|x| map.at(v(x, 1.0))), [0.0, 4.0, 16.0, 24.0, 16.0, 4.0]);
    assert_eq!(map.cells().map(|(_, value)| value).sum::<f32>(), 512.0);
}

#[test]
fn the_cheapest_route_costs_what_another_crates_dijkstra_finds() {
    let mut random = random(5);
    for _ in 0..60 {
        let costs: Vec<u32> = (0..400).map(|_| random.random_range(0..7)).collect();
        let cost = |cell: Cell| costs[(cell.y * 20 + cell.x) as usize] as f32;
        let grid = Grid::from_fn(20, 20, |cell| cost(cell) == 0.0 && cell.x != cell.y);
        let price =
            |a: Cell, b: Cell| ((b - a).as_vec2().length() * (cost(a).max(1.0) + cost(b).max(1.0)) * 5e4) as u64;
        let steps = |&from: &Cell| {
            let all = (0..9).map(|step| from + Cell::new(step % 3 - 1, step / 3 - 1));
            let open =
                all.filter(|&to| [to, to.with_x(from.x), to.with_y(from.y)].iter().all(|&cell| grid.is_free(cell)));
            open.map(|to| (to, price(from, to))).collect::<Vec<_>>()
        };
        let theirs = dijkstra(&Cell::ZERO, steps, |cell| *cell == Cell::splat(19)).map(|(_, total)| total);
        let ours = cheapest_route(&grid, Cell::ZERO, Cell::splat(19), cost);
        let ours = ours.map(|route| route.windows(2).map(|step| price(step[0], step[1])).sum::<u64>());
        assert!(ours.is_some() == theirs.is_some() && ours.unwrap_or(0).abs_diff(theirs.unwrap_or(0)) < 100);
    }
}

#[test]
fn a_route_over_a_map_never_slips_through_a_thin_wall() {
    let wall = Obstacles::new(vec![Obstacle::rod(v(0.5, -20.0), v(0.5, 6.0), 0.0)]);
    let route = map().route(v(0.2, -5.0), v(6.0, -5.0), 1.0, &wall, 0.1).unwrap();
    assert!(route.windows(2).all(|leg| wall.is_clear(leg[0], leg[1], 0.05)));
}

#[test]
fn three_chasers_from_one_side_arrive_from_three() {
    let spread_of_arrivals = |aversion: f32| {
        let mut game = Game::among(&[]);
        let quarry = game.spawn(Vec2::ZERO, Name::new("Quarry"));
        let mut flank = Flank::default();
        (flank.target, flank.aversion) = (quarry.into(), aversion);
        let chasers =
            [v(-30.0, 0.0), v(-32.0, 1.0), v(-34.0, -1.0)].map(|at| game.spawn(at, Steer(flank.clone().into())));
        let mut bearings = [None; 3];
        for _ in 0..750 {
            game.seconds(DT);
            for (bearing, at) in bearings.iter_mut().zip(chasers.map(|chaser| game.at(chaser))) {
                *bearing = bearing.or((at.length() < 3.0).then_some(at));
            }
        }
        let [a, b, c] = bearings.map(Option::unwrap);
        [a.angle_to(b), b.angle_to(c), c.angle_to(a)].map(|angle| angle.abs().to_degrees())
    };
    let (alone, together) = (spread_of_arrivals(0.0), spread_of_arrivals(Flank::default().aversion));
    assert!(
        alone.iter().all(|angle| *angle < 25.0) && together.iter().all(|angle| *angle > 50.0),
        "{alone:?} {together:?}"
    );
}
