use std::f32::consts::{FRAC_PI_2, TAU};

use bevy::math::Vec2;
use proptest::prelude::*;
use rand::RngExt;
use touchline_steering::geometry::{Area, Obstacle, Obstacles};
use touchline_steering::route::{Planner, Request, VisibilityGraph, polyline_length};

use crate::support::*;

/// Clutter of every shape, overlapping freely; or the walls of a maze; or tiles that share corners and sides.
fn scene(seed: u64) -> Vec<Obstacle> {
    let mut random = random(seed);
    let mut number = |from: f32, to: f32| random.random_range(from..to);
    let cells = (0..36).map(|cell| v((cell % 6) as f32, (cell / 6) as f32) * 4.0 - 10.0);
    let mut all = Vec::new();
    match seed % 4 {
        0 => {
            let thickness = number(-0.3, 0.6).max(0.0);
            for (corner, along) in cells.flat_map(|corner| [(corner, Vec2::X), (corner, Vec2::Y)]) {
                all.extend((number(0.0, 1.0) < 0.55).then(|| Obstacle::rod(corner, corner + along * 4.0, thickness)));
            }
        }
        1 => all.extend(cells.filter(|_| number(0.0, 1.0) < 0.45).map(|at| Obstacle::block(at, v(4.0, 4.0), 0.0))),
        _ => {
            for _ in 0..number(2.0, 22.0) as usize {
                let at = v(number(-11.0, 11.0), number(-11.0, 11.0));
                let star: Vec<Vec2> =
                    (0..6).map(|point| at + Vec2::from_angle(point as f32 * TAU / 6.0) * number(0.5, 4.5)).collect();
                match number(0.0, 5.0) as u8 {
                    0 => all.push(Obstacle::disc(at, number(0.1, 4.0))),
                    1 => all.extend(Obstacle::polygon(&star).unwrap()),
                    2 => all.extend(Obstacle::polyline(&star, number(0.0, 0.5))),
                    _ => all.push(Obstacle::block(at, v(number(0.1, 14.0), number(0.1, 2.0)), number(0.0, TAU))),
                }
            }
        }
    }
    all
}

fn clearance(all: &[Obstacle], from: Vec2, to: Vec2) -> f32 {
    all.iter().map(|obstacle| obstacle.distance_to_segment(from, to).0).fold(f32::MAX, f32::min)
}

/// Dijkstra over every clear line between points set round every corner. It can only overstate the shortest way.
fn by_brute_force(obstacles: &Obstacles, from: Vec2, to: Vec2, radius: f32) -> Option<f32> {
    let mut points = vec![from, to];
    for obstacle in obstacles.all() {
        let reach = (obstacle.radius + radius * 1.01) / (TAU / 24.0).cos();
        let round = |corner: Vec2| (0..12).map(move |step| corner + Vec2::from_angle(step as f32 * TAU / 12.0) * reach);
        points.extend(obstacle.corners().into_iter().flat_map(round));
    }
    points.retain(|&point| obstacles.is_clear(point, point, radius));
    let mut lengths = vec![f32::INFINITY; points.len()];
    let mut open: Vec<usize> = (0..points.len()).collect();
    lengths[0] = 0.0;
    loop {
        let nearest = (0..open.len()).min_by(|&a, &b| lengths[open[a]].total_cmp(&lengths[open[b]]))?;
        let here = open.swap_remove(nearest);
        if points[here] == to || lengths[here].is_infinite() {
            return Some(lengths[here]).filter(|length| length.is_finite());
        }
        for &next in &open {
            let through = lengths[here] + points[here].distance(points[next]);
            if through < lengths[next] && obstacles.is_clear(points[here], points[next], radius * 1.005) {
                lengths[next] = through;
            }
        }
    }
}

/// A body's radius, and `count` places where it fits.
fn places(seed: u64, all: &[Obstacle], count: usize) -> (f32, Vec<Vec2>) {
    let mut random = random(!seed);
    let radius = random.random_range(0.05..1.2);
    let anywhere = std::iter::repeat_with(|| v(random.random_range(-15.0..15.0), random.random_range(-15.0..15.0)));
    (radius, anywhere.filter(|&at| clearance(all, at, at) > radius * 1.02).take(count).collect())
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn a_route_is_clear_and_within_one_percent_of_the_best_that_brute_force_finds(seed: u64) {
        let (all, mut graph) = (scene(seed), VisibilityGraph::default());
        let (obstacles, (radius, ends)) = (Obstacles::new(all.clone()), places(seed, &all, 2));
        let route = graph.route(&obstacles, ends[0], ends[1], radius);
        prop_assert!(route.points.windows(2).all(|leg| clearance(&all, leg[0], leg[1]) >= radius - 1e-4));
        prop_assert!(route.points[0] == ends[0] && route.reaches_goal == (route.points.last() == Some(&ends[1])));
        prop_assert!(route.cost <= polyline_length(&route.points) + 1e-3);
        if let Some(length) = by_brute_force(&obstacles, ends[0], ends[1], radius) {
            prop_assert!(route.reaches_goal && route.cost <= length * 1.01, "{route:?} against {length}");
        }
    }

    #[test]
    fn a_route_that_falls_short_ends_no_farther_off_than_any_place_that_can_be_reached(seed: u64, x in -11f32..11.0, y in -11f32..11.0) {
        let (all, mut graph) = (scene(seed), VisibilityGraph::default());
        let (obstacles, (radius, places)) = (Obstacles::new(all.clone()), places(seed, &all, 150));
        let route = graph.route(&obstacles, places[0], v(x, y), radius);
        prop_assert!(route.points.windows(2).all(|leg| clearance(&all, leg[0], leg[1]) >= radius - 1e-4));
        let short_by = route.points.last().unwrap().distance(v(x, y));
        for &nearer in places.iter().filter(|place| place.distance(v(x, y)) < short_by - 0.01) {
            prop_assert!(!graph.route(&obstacles, places[0], nearer, radius).reaches_goal, "{nearer} against {route:?}");
        }
    }

    #[test]
    fn a_smoothed_route_keeps_the_radius_at_any_scale(seed: u64, unit in prop::sample::select(vec![0.001f32, 1.0, 40.0])) {
        let mut all = scene(seed);
        all.retain(|obstacle| obstacle.triangle().is_none() || unit == 1.0);
        let (radius, ends) = places(seed, &all, 2);
        let in_metres = Planner::default().plan(&Obstacles::new(all.clone()), Request::new(ends[0], ends[1], radius));
        for obstacle in &mut all {
            (obstacle.centre, obstacle.half_size, obstacle.radius) = (obstacle.centre * unit, obstacle.half_size * unit, obstacle.radius * unit);
        }
        let plan = Planner::default().plan(&Obstacles::new(all.clone()), Request::new(ends[0] * unit, ends[1] * unit, radius * unit));
        prop_assert!(plan.curve.windows(2).all(|leg| clearance(&all, leg[0], leg[1]) >= (radius - 1e-4) * unit));
        prop_assert_eq!(plan.reaches_goal, in_metres.reaches_goal);
        let ratio = (polyline_length(&plan.curve) / unit + 1.0) / (polyline_length(&in_metres.curve) + 1.0);
        prop_assert!(!plan.reaches_goal || (ratio - 1.0).abs() < 0.1, "{ratio}");
    }

    #[test]
    fn a_set_changed_piece_by_piece_answers_as_a_list_of_what_is_left(seed: u64) {
        let (mut random, mut obstacles, mut kept) = (random(seed), Obstacles::default(), Vec::new());
        for obstacle in scene(seed).into_iter().chain(scene(!seed)) {
            let place = random.random_range(0..kept.len().max(1));
            match random.random_range(0..4) {
                0 if !kept.is_empty() => {
                    let (id, was) = kept.swap_remove(place);
                    prop_assert_eq!((obstacles.remove(id), obstacles.remove(id)), (Some(was), None));
                }
                1 if !kept.is_empty() => {
                    let mut moved = obstacle;
                    moved.centre *= 2.0;
                    prop_assert_eq!(obstacles.replace(kept[place].0, moved), Some(std::mem::replace(&mut kept[place].1, moved)));
                }
                _ => kept.push((obstacles.insert(obstacle), obstacle)),
            }
            let [from, to] = [(); 2].map(|_| v(random.random_range(-30.0..30.0), random.random_range(-30.0..30.0)));
            let gap = clearance(&kept.iter().map(|(_, obstacle)| *obstacle).collect::<Vec<_>>(), from, to).min(5.0);
            prop_assert!(!obstacles.is_clear(from, to, gap.max(0.0) + 0.01) || gap == 5.0);
            prop_assert!(gap < 0.02 || (obstacles.is_clear(from, to, gap - 0.01) && (obstacles.clearance(from, to, 5.0) - gap).abs() < 1e-4));
        }
    }

    #[test]
    fn a_polygon_is_filled_exactly(reaches in prop::collection::vec(0.5f32..6.0, 3..14), backwards: bool, x in -7f32..7.0, y in -7f32..7.0) {
        let mut outline: Vec<Vec2> = reaches.iter().enumerate().map(|(n, reach)| Vec2::from_angle(n as f32 * TAU / reaches.len() as f32) * reach).collect();
        if backwards {
            outline.reverse();
        }
        let (pieces, point) = (Obstacle::polygon(&outline).unwrap(), v(x, y));
        outline.push(outline[0]);
        let winding: f32 = outline.windows(2).map(|side| (side[0] - point).angle_to(side[1] - point)).sum();
        let to_outline = clearance(&Obstacle::polyline(&outline, 0.0), point, point);
        let expected = if winding.abs() > 1.0 { 0.0 } else { to_outline };
        prop_assert!((clearance(&pieces, point, point).max(0.0) - expected).abs() < 1e-4);
        // A disc sent at the middle stops when it touches.
        let (far, toward) = (point.normalize() * 9.0, -point.normalize());
        let stop = far + toward * Obstacles::new(pieces.clone()).cast(far, toward, 0.3, 9.0).unwrap().0;
        prop_assert!((clearance(&pieces, far, stop) - 0.3).abs() < 1e-3);
    }
}

#[test]
fn an_outline_that_crosses_itself_or_encloses_nothing_is_no_polygon() {
    let bow_tie = vec![v(0.0, 0.0), v(2.0, 2.0), v(2.0, 0.0), v(0.0, 3.0)];
    let not_a_number = vec![Vec2::ZERO, Vec2::X, Vec2::NAN];
    for outline in [bow_tie, not_a_number, vec![Vec2::ZERO, Vec2::X, Vec2::X * 3.0], vec![Vec2::ONE; 4], vec![]] {
        assert_eq!(Obstacle::polygon(&outline), None, "{outline:?}");
    }
}

#[test]
fn the_way_round_a_disc_is_two_tangents_and_an_arc() {
    let disc = Obstacles::new(vec![Obstacle::disc(Vec2::ZERO, 4.5)]);
    let route = VisibilityGraph::default().route(&disc, v(-10.0, 0.0), v(10.0, 0.0), 0.5);
    assert!((route.cost - (2.0 * 75f32.sqrt() + 5.0 * TAU / 6.0)).abs() < 0.01, "{}", route.cost);
}

#[test]
fn a_gap_is_passed_by_a_body_a_thousandth_narrower_and_not_by_one_a_thousandth_wider() {
    for (width, angle) in [(0.02, 0.3), (0.7, 0.0), (0.7, FRAC_PI_2), (1.3, 2.0), (28.0, 4.0)] {
        let turned = |x: f32, y: f32| Vec2::from_angle(angle).rotate(v(x, y)) * width;
        let room = [
            turned(0.0, 0.5),
            turned(0.0, 4.0),
            turned(8.0, 4.0),
            turned(8.0, -4.0),
            turned(0.0, -4.0),
            turned(0.0, -0.5),
        ];
        let (walls, mut graph) = (Obstacles::new(Obstacle::polyline(&room, 0.0)), VisibilityGraph::default());
        let mut gets_in = |radius: f32| graph.route(&walls, turned(-3.0, 3.0), turned(2.0, 3.0), radius).reaches_goal;
        assert!(gets_in(width * 0.4995) && !gets_in(width * 0.5005), "{width}");
    }
}

#[test]
fn a_start_inside_touching_blocks_leaves_by_the_nearest_face() {
    let blocks = Obstacles::new([-1.0, 1.0].map(|x| Obstacle::block(v(x, 0.0), v(2.0, 8.0), 0.0)).to_vec());
    let route = VisibilityGraph::default().route(&blocks, v(0.3, 1.0), v(-20.0, 3.0), 0.35);
    assert!(route.reaches_goal && route.points[1].distance(v(2.35, 1.0)) < 0.01, "{route:?}");
}

#[test]
fn a_costly_area_is_crossed_only_when_that_is_cheaper() {
    let cost_across = |cost: f32, length: f32, from: Vec2| {
        let mut ground = Obstacles::default();
        ground.set_areas(vec![Area::new(Obstacle::block(Vec2::ZERO, v(4.0, length), 0.0), cost)]);
        let plan = Planner::default().plan(&ground, Request::new(from, -from, 0.01));
        let tolls: f32 = plan.curve.windows(2).map(|leg| ground.toll(leg[0], leg[1])).sum();
        (polyline_length(&plan.curve) + tolls, tolls)
    };
    // Straight across is 20 m, of which 4 are inside. Round the end is 2 x 10 m and 4 along it.
    let near = |(cost, tolls): (f32, f32), expected: (f32, f32)| {
        (cost - expected.0).abs() < 0.3 && (tolls - expected.1).abs() < 0.1
    };
    assert!(near(cost_across(1.5, 12.0, v(-10.0, 0.0)), (22.0, 2.0)));
    assert!(near(cost_across(3.0, 12.0, v(-10.0, 0.0)), (24.0, 0.0)));
    // At a slant the best way bends as light does. Trying every crossing gives its cost.
    let slanted = |y: f32| 2.0 * (v(8.0, 12.0 - y).length() + 5.0 * v(2.0, y).length());
    let least = (0..1200).map(|step| slanted(step as f32 / 100.0)).fold(f32::MAX, f32::min);
    let (found, _) = cost_across(5.0, 60.0, v(-10.0, -12.0));
    assert!(found < least * 1.02 && found < slanted(2.4) - 5.0, "{found} against {least}");
}

fn round(sides: usize, radius: f32) -> Vec<Vec2> {
    (0..sides).map(|corner| Vec2::from_angle(corner as f32 * TAU / sides as f32) * radius).collect()
}

/// From 15 m before the middle of a circle to 15 m beyond it: two tangents and the arc between them.
fn way_round_circle(radius: f32) -> f32 {
    2.0 * ((225.0 - radius * radius).sqrt() + radius * (radius / 15.0).asin())
}

#[test]
fn an_area_of_many_pieces_is_gone_round_like_the_circle_that_it_nearly_is() {
    let polygon = |sides| Obstacle::polygon(&round(sides, 8.0)).unwrap();
    let discs = |count| {
        (0..4).flat_map(move |ring| round(count, 2.0 * ring as f32)).map(|at| Obstacle::disc(at, 2.0)).collect()
    };
    for pieces in [polygon(16), polygon(64), polygon(400), discs(24)] {
        let mut ground = Obstacles::default();
        ground.set_areas(pieces.into_iter().map(|piece| Area::new(piece, 3.0)).collect());
        let route = VisibilityGraph::default().route(&ground, v(-15.0, 0.1), v(15.0, 0.1), 0.3);
        assert!(route.reaches_goal && (route.cost / way_round_circle(8.3) - 1.0).abs() < 0.02, "{}", route.cost);
    }
}

#[test]
fn the_way_into_a_spiral_of_any_fineness_is_as_long_as_the_way_out() {
    for count in [60, 150, 400] {
        let turns = |point: usize| 3.0 * point as f32 / (count - 1) as f32;
        let spiral: Vec<_> =
            (0..count).map(|point| Vec2::from_angle(turns(point) * TAU) * (1.0 + 2.0 * turns(point))).collect();
        let walls = Obstacles::new(Obstacle::polyline(&spiral, 0.2));
        let ends = [(v(20.0, 0.0), Vec2::ZERO), (Vec2::ZERO, v(20.0, 0.0))];
        let [inward, outward] = ends.map(|(from, to)| VisibilityGraph::default().route(&walls, from, to, 0.35));
        assert!(inward.reaches_goal && outward.reaches_goal && (inward.cost / outward.cost - 1.0).abs() < 0.002);
        assert!(inward.points.windows(2).all(|leg| walls.is_clear(leg[0], leg[1], 0.349)));
    }
}
