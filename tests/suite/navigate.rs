use std::collections::HashSet;
use std::f32::consts::TAU;

use rand::RngExt;
use touchline::geometry::Obstacle;
use touchline::prelude::*;
use touchline::sim::EventKind;

use crate::support::*;

struct Crossing {
    /// From when everyone was at rest on his goal, and stayed so.
    settled: Option<f32>,
    pairs_touching: usize,
}

/// Runs players from the first point of each pair to the second, checking the force and speed on every tick.
fn cross(runs: &[(Vec2, Vec2)], obstacles: &str, seconds: f32) -> Crossing {
    let players: String = runs.iter().map(|&(at, goal)| format!("(at: {}, goal: {}),", ron(at), ron(goal))).collect();
    let mut simulation = simulate(&format!("(players: [{players}], obstacles: [{obstacles}])"));
    let (mut settled, mut pairs, mut before) = (None, HashSet::new(), vec![Vec2::ZERO; runs.len()]);
    for tick in 1..=(seconds / DT) as u32 {
        let contacts = simulation.step().iter().filter(|event| event.kind == EventKind::Contact);
        pairs.extend(contacts.map(|event| (event.who.clone(), event.other.clone())));
        let mut resting = true;
        for (((_, pose), (_, goal)), before) in simulation.bodies().zip(runs).zip(&mut before) {
            resting &= pose.velocity.length() < 1e-3 && pose.position.distance(*goal) < 0.1;
            assert!(pose.velocity.length() <= 8.001 || !pairs.is_empty());
            assert!(
                pose.velocity.distance(*before) * 75.0 / DT <= 501.0 || !pairs.is_empty(),
                "more than the force at tick {tick}"
            );
            *before = pose.velocity;
        }
        settled = settled.or(Some(tick as f32 * DT)).filter(|_| resting);
        if settled.is_some_and(|since| tick as f32 * DT > since + 1.0) {
            break;
        }
    }
    Crossing { settled, pairs_touching: pairs.len() }
}

fn ring(count: usize, radius: f32) -> Vec<(Vec2, Vec2)> {
    (0..count).map(|index| Vec2::from_angle(TAU * index as f32 / count as f32) * radius).map(|at| (at, -at)).collect()
}

#[test]
fn on_open_grass_any_body_takes_within_five_percent_of_the_least_time() {
    let bodies =
        [(8.0f32, 500.0f32, 75.0f32), (4.0, 15.0, 1.0), (7.2, 500.0, 115.0), (12.0, 150.0, 90.0), (2.0, 2000.0, 60.0)];
    for ((speed, force, mass), distance) in
        bodies.into_iter().flat_map(|body| [0.5f32, 2.0, 9.6, 40.0, 90.0].map(|distance| (body, distance)))
    {
        let acceleration = force / mass;
        let reaches_top = distance > speed * speed / acceleration;
        let least =
            if reaches_top { distance / speed + speed / acceleration } else { 2.0 * (distance / acceleration).sqrt() };
        let goal = v(0.6, 0.8) * distance;
        let mut simulation = simulate(&format!(
            "(players: [(at: (0, 0), goal: {}, max_speed: {speed}, max_steering_force: {force}, mass: {mass})])",
            ron(goal)
        ));
        let poses = simulation.follow("A1", least + 2.0);
        let taken = poses.iter().rposition(|pose| pose.velocity.length() > 1e-3).unwrap() as f32 * DT + DT;
        assert!(taken <= least * 1.05, "{distance} m at {speed}, {force}, {mass}: {taken} s against {least}");
        assert!(poses.iter().all(|pose| pose.position.length() < distance + 0.05));
        assert!(simulation.at("A1").distance(goal) < 0.05);
    }
}

#[test]
fn awkward_cases_all_arrive_untouched() {
    let pocket = "Block(at: (0, 0), size: (1, 9)), Block(at: (-3, 4), size: (6, 1)), Block(at: (-3, -4), size: (6, 1))";
    let cases = [
        ("head-on", vec![(v(-10.0, 0.0), v(10.0, 0.0)), (v(10.0, 0.0), v(-10.0, 0.0))], ""),
        ("disc dead ahead", vec![(v(-10.0, 0.0), v(10.0, 0.0))], "Disc(at: (0, 0), radius: 2)"),
        ("pocket", vec![(v(-2.0, 0.0), v(10.0, 0.0))], pocket),
        ("goal by a wall", vec![(v(-10.0, 0.0), v(-0.95, 0.0))], "Block(at: (0, 0), size: (1, 10))"),
        ("goal behind a wall", vec![(v(-10.0, 0.0), v(0.95, 0.0))], "Block(at: (0, 0), size: (1, 10))"),
        ("already there", vec![(v(4.0, 0.0), v(4.0, 0.0))], ""),
        ("right angles", vec![(v(-10.0, 0.0), v(10.0, 0.0)), (v(0.0, -10.0), v(0.0, 10.0))], ""),
        ("swap at arm's length", vec![(v(0.0, 0.0), v(1.0, 0.0)), (v(1.0, 0.0), v(0.0, 0.0))], ""),
        (
            "one-metre gap",
            vec![(v(-5.0, 1.0), v(0.0, 0.0))],
            "Block(at: (-2, 2), size: (1, 3)), Block(at: (-2, -2), size: (1, 3)), Block(at: (2, 0), size: (1, 7)), Block(at: (0, 3), size: (4, 1)), Block(at: (0, -3), size: (4, 1))",
        ),
    ];
    for (name, runs, obstacles) in cases {
        let crossing = cross(&runs, obstacles, 10.0);
        assert!(crossing.settled.is_some() && crossing.pairs_touching == 0, "{name}");
    }
}

#[test]
fn twins_on_one_spot_part_and_arrive() {
    for far in [v(10.0, 0.0), v(-10.0, 0.0), v(0.0, 10.0), v(0.0, -10.0)] {
        assert!(cross(&[(Vec2::ZERO, far), (Vec2::ZERO, -far)], "", 10.0).settled.is_some());
    }
}

#[test]
fn fields_of_long_thin_blocks_are_always_crossed_without_a_touch() {
    for seed in 0..40 {
        let (mut random, mut blocks, mut text) = (random(seed), Vec::<Obstacle>::new(), String::new());
        for _ in 0..150 {
            let at = v(random.random_range(-22.0..22.0), random.random_range(-16.0..16.0));
            let size = v(random.random_range(4.0..18.0), random.random_range(0.1..0.6));
            let angle: f32 =
                if seed % 2 == 0 { 90.0 * random.random_range(0..2) as f32 } else { random.random_range(0.0..180.0) };
            let block = Obstacle::block(at, size, angle.to_radians());
            let corners = block.corners();
            if blocks.iter().all(|other| {
                (0..4).all(|side| other.distance_to_segment(corners[side], corners[(side + 1) % 4]).0 >= 1.5)
            }) {
                blocks.push(block);
                text += &format!("Block(at: {}, size: {}, angle: {angle}),", ron(at), ron(size));
            }
        }
        let mut free = |x: f32| {
            std::iter::repeat_with(|| v(x + random.random_range(-6.0..6.0), random.random_range(-12.0..12.0)))
                .find(|&at| blocks.iter().all(|block| block.distance(at).0 > 0.45))
        };
        let crossing = cross(&[(free(-20.0).unwrap(), free(20.0).unwrap())], &text, 45.0);
        assert!(crossing.settled.is_some() && crossing.pairs_touching == 0, "seed {seed}");
    }
}

#[test]
fn a_ring_of_22_crosses_within_9_seconds_with_no_contact() {
    let crossing = cross(&ring(22, 20.0), "", 14.0);
    assert!(crossing.settled.is_some_and(|time| time <= 9.0), "{:?}", crossing.settled);
    assert_eq!(crossing.pairs_touching, 0);
}

#[test]
fn a_ring_of_100_crosses_within_14_seconds_with_no_contact() {
    let crossing = cross(&ring(100, 30.0), "", 27.0);
    assert!(crossing.settled.is_some_and(|time| time <= 14.0), "{:?}", crossing.settled);
    assert_eq!(crossing.pairs_touching, 0);
}

#[test]
fn rings_of_other_sizes_cross_too() {
    for (count, radius) in [
        (3, 5.0),
        (4, 10.0),
        (8, 3.0),
        (12, 15.0),
        (21, 20.0),
        (24, 20.0),
        (30, 8.0),
        (50, 25.0),
        (96, 30.0),
        (104, 30.0),
    ] {
        let crossing = cross(&ring(count, radius), "", 30.0);
        assert!(crossing.settled.is_some() && crossing.pairs_touching == 0, "{count} on {radius} m");
    }
}

#[test]
fn two_ranks_walk_through_each_other_untouched() {
    for spacing in [1.0, 1.5, 2.0, 3.0] {
        let rank = |x: f32| (-5..=5).map(move |place| (v(x, place as f32 * spacing), v(-x, place as f32 * spacing)));
        let crossing = cross(&rank(-15.0).chain(rank(15.0)).collect::<Vec<_>>(), "", 25.0);
        assert!(crossing.settled.is_some() && crossing.pairs_touching == 0, "{spacing} m apart");
    }
}

#[test]
fn two_groups_meeting_at_a_doorway_all_get_through() {
    for (size, door, depth) in
        [(4, 2.5, 1.0), (6, 2.5, 0.3), (10, 2.5, 1.0), (12, 2.5, 3.0), (20, 2.5, 1.0), (5, 1.5, 1.0)]
    {
        let wall = format!(
            "Block(at: (0, {0}), size: ({depth}, 60)), Block(at: (0, -{0}), size: ({depth}, 60))",
            30.0 + door / 2.0
        );
        let group = |side: f32| {
            (0..size)
                .map(move |index| v(side * (8.0 + (index / 4) as f32 * 1.5), (index % 4) as f32 * 1.5 - 2.25))
                .map(|at| (at, at.with_x(-at.x)))
        };
        let crossing = cross(&group(-1.0).chain(group(1.0)).collect::<Vec<_>>(), &wall, 60.0);
        assert!(crossing.settled.is_some() && crossing.pairs_touching == 0, "{size} a side at {door} m");
    }
}

#[test]
fn random_crowds_always_sort_themselves_out() {
    for seed in 0..12 {
        let mut random = random(seed);
        let mut scatter = || {
            let mut points: Vec<Vec2> = Vec::new();
            while points.len() < 30 {
                let point = v(random.random_range(-7.0..7.0), random.random_range(-7.0..7.0));
                points.extend(
                    (point.length() > 2.1 && points.iter().all(|other| other.distance(point) > 1.0)).then_some(point),
                );
            }
            points
        };
        let crossing =
            cross(&scatter().into_iter().zip(scatter()).collect::<Vec<_>>(), "Disc(at: (0, 0), radius: 1.5)", 30.0);
        assert!(crossing.settled.is_some() && crossing.pairs_touching == 0, "seed {seed}");
    }
}

#[test]
fn those_who_have_arrived_let_a_latecomer_through_to_his_spot() {
    let mut fenced: Vec<(Vec2, Vec2)> = ring(8, 1.15).into_iter().map(|(at, _)| (at, at)).collect();
    fenced.push((v(-12.0, 0.3), Vec2::ZERO));
    let corridor = "Block(at: (0, 30.6), size: (4, 60)), Block(at: (0, -30.6), size: (4, 60))";
    for (runs, obstacles) in [(fenced, ""), (vec![(Vec2::ZERO, Vec2::ZERO), (v(-10.0, 0.0), v(10.0, 0.0))], corridor)] {
        let crossing = cross(&runs, obstacles, 25.0);
        assert!(crossing.settled.is_some() && crossing.pairs_touching == 0, "{obstacles}");
    }
}

#[test]
fn a_bystander_gives_up_the_spot_he_is_standing_on() {
    let mut simulation = simulate("(players: [(at: (0, 0)), (at: (-10, 0), goal: (0, 0))])");
    assert!(kinds(&simulation.seconds(10.0), EventKind::Contact).is_empty());
    assert!(simulation.at("A2").length() < 0.06);
}

#[test]
fn players_sent_to_one_point_come_to_rest_round_it() {
    let players: String = ring(7, 10.0).iter().map(|(at, _)| format!("(at: {}, goal: (1, 0)),", ron(*at))).collect();
    let mut simulation = simulate(&format!("(players: [{players}])"));
    assert!(kinds(&simulation.seconds(12.0), EventKind::Contact).is_empty());
    assert_eq!(
        simulation.until(3.0, |simulation| simulation.bodies().any(|(_, pose)| pose.velocity.length() > 1e-3)),
        None
    );
    assert!(simulation.bodies().all(|(_, pose)| pose.position.distance(v(1.0, 0.0)) < 2.5));
}

#[test]
fn a_wall_of_players_who_will_not_move_is_run_round() {
    let wall: String = (-3..=3).map(|place| format!("(at: (0, {}), behavior: Arrival),", place as f32 * 0.8)).collect();
    let mut simulation = simulate(&format!("(players: [(at: (-8, 0), goal: (8, 0)), {wall}])"));
    assert!(kinds(&simulation.seconds(12.0), EventKind::Contact).is_empty());
    assert!(simulation.at("A1").distance(v(8.0, 0.0)) < 0.06);
}

#[test]
fn a_goal_out_of_reach_is_reported_once_and_approached_as_near_as_can_be() {
    let walled = "Block(at: (-3, 0), size: (1, 7)), Block(at: (3, 0), size: (1, 7)), Block(at: (0, 3), size: (7, 1)), Block(at: (0, -3), size: (7, 1))";
    for (obstacles, goal, nearest) in [("Disc(at: (0, 0), radius: 3)", v(0.0, 1.0), 2.35), (walled, v(1.0, 0.0), 2.85)]
    {
        let mut simulation =
            simulate(&format!("(players: [(at: (-15, 0), goal: {})], obstacles: [{obstacles}])", ron(goal)));
        let events = simulation.seconds(12.0);
        assert_eq!(events.iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Unreachable]);
        assert!(
            simulation.at("A1").distance(goal) < nearest + 0.15 && simulation.speed("A1") == 0.0,
            "{}",
            simulation.at("A1")
        );
    }
}

#[test]
fn a_wall_put_up_mid_run_is_planned_round() {
    let with =
        |obstacles: &str| drill(&format!("(players: [(at: (-20, 0), goal: (20, 0))], obstacles: [{obstacles}])"));
    let mut simulation = Simulation::new(&with("Disc(at: (-10, 0), radius: 1)"));
    simulation.seconds(2.0);
    simulation.reload(&with("Block(at: (5, 0), size: (1, 20))"));
    assert!(simulation.seconds(12.0).is_empty());
    assert!(simulation.at("A1").distance(v(20.0, 0.0)) < 0.06);
}

#[test]
fn a_weak_force_slows_for_a_hairpin_and_every_smoother_gets_round() {
    for smoother in ["Cubic", "Bezier", "BSpline", "BSpline(degree: 5)"] {
        let mut simulation = simulate(&format!(
            "(players: [(at: (-30, 2), goal: (-30, -2), max_steering_force: 150, behavior: Navigate(smoother: {smoother}))],
              obstacles: [Block(at: (-50, 0), size: (100, 0.5))])"
        ));
        let mut slowest_at_tip = f32::INFINITY;
        for _ in 0..1250 {
            assert!(simulation.step().is_empty(), "{smoother}");
            slowest_at_tip =
                if simulation.at("A1").x > 0.0 { slowest_at_tip.min(simulation.speed("A1")) } else { slowest_at_tip };
        }
        // At 2 m/s² a turn of radius 3 m cannot be held above 2.45 m/s.
        assert!(slowest_at_tip < 2.45 && simulation.at("A1").distance(v(-30.0, -2.0)) < 0.06, "{smoother}");
    }
}

#[test]
fn queued_points_are_run_through_in_order_even_past_one_that_is_blocked() {
    let mut simulation = simulate("(players: [(at: (0, 0))], obstacles: [Disc(at: (20, 10), radius: 2)])");
    for point in ["(10, 0)", "(20, 0)", "(20, 10)", "(0, 10)"] {
        simulation.order(&format!("Move(to: {point}, queue: true)"));
    }
    let poses = simulation.follow("A1", 16.0);
    let passing =
        |point: Vec2, within: f32| poses.iter().position(|pose| pose.position.distance(point) < within).unwrap();
    assert!([passing(v(10.0, 0.0), 0.5), passing(v(20.0, 0.0), 1.0), passing(v(0.0, 10.0), 0.05)].is_sorted());
    assert!(poses[passing(v(10.0, 0.0), 0.5)].velocity.length() > 7.0);
}
