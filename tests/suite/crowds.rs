//! What the game adds to the steering crate's handling of crowds: Rapier's bodies, clicks, files and reports.

use touchline::prelude::*;
use touchline::sim::{EventKind, Status};

use crate::support::*;

fn squad(count: usize) -> String {
    (0..count)
        .map(|place| format!("(at: ({}, {})),", -14.0 - (place / 4) as f32 * 1.5, (place % 4) as f32 * 1.5))
        .collect()
}

#[test]
fn a_team_sent_beside_a_wall_or_into_a_small_room_gathers_on_that_side_of_it() {
    let wall = "Block(at: (0, 0), size: (0.5, 50))";
    let room = "Wall(points: [(-6, 1), (-6, 3), (0, 3), (0, -3), (-6, -3), (-6, -1)])";
    for (count, click, obstacle) in
        [(5, "(-1.5, 0)", wall), (12, "(-0.7, 3)", wall), (6, "(-0.1, 0)", wall), (7, "(-3, 0)", room)]
    {
        let mut simulation = simulate(&format!("(players: [{}], obstacles: [{obstacle}])", squad(count)));
        simulation.order(&format!("Move(to: {click})"));
        assert!(kinds(&simulation.seconds(25.0), EventKind::Contact).is_empty());
        for (name, pose) in simulation.bodies() {
            let Vec2 { x, y } = pose.position;
            assert!(x < 0.0 && x > -9.0 && pose.velocity == Vec2::ZERO, "{name} at {x}, {y} for {click}");
            assert!(obstacle == wall || x < -6.0 || y.abs() < 3.0, "{name} is outside at {x}, {y}");
        }
    }
}

#[test]
fn a_player_who_starts_inside_touching_obstacles_walks_out_and_is_then_stopped_by_them_again() {
    let two_blocks = "Block(at: (-1, 0), size: (2, 8)), Block(at: (1, 0), size: (2, 8))";
    let overlapping = "Disc(at: (-1, 0), radius: 2.5), Block(at: (1, 1), size: (3, 8), angle: 20)";
    let polygon = "Polygon(points: [(-4, -3), (0, -2), (4, -3), (3, 4), (-3, 4)])";
    for obstacles in [two_blocks, overlapping, polygon] {
        for start in ["(0.3, 1)", "(0, 0)", "(-0.6, -1)"] {
            let mut simulation =
                simulate(&format!("(players: [(at: {start}, goal: (20, 3))], obstacles: [{obstacles}])"));
            simulation.seconds(10.0);
            assert_eq!(simulation.status("A1"), Some(Status::Arrived), "{start} in {obstacles}");
            simulation.order("Behave(behavior: Sprint)");
            simulation.order("Move(to: (0, 0.5))");
            assert!(simulation.follow("A1", 6.0).iter().all(|pose| pose.position.distance(v(0.0, 0.5)) > 1.5));
        }
    }
}

#[test]
fn a_player_shut_in_by_one_who_will_not_move_is_reported_once_and_goes_on_when_he_has_gone() {
    let mut simulation = simulate(
        r#"(players: [(name: "Me", at: (4, 0), goal: (-9, 0)), (name: "It", at: (1, 0), behavior: Arrival)],
            obstacles: [Wall(points: [(0, 0.7), (5, 0.7), (5, -0.7), (0, -0.7)])])"#,
    );
    assert_eq!(story(&simulation.seconds(60.0)), ["blocked Me"]);
    assert_eq!((simulation.status("Me"), simulation.speed("Me")), (Some(Status::Blocked), 0.0));
    simulation.order(r#"Remove("It")"#);
    simulation.seconds(8.0);
    assert_eq!(simulation.status("Me"), Some(Status::Arrived));
}

#[test]
fn goals_that_cannot_be_reached_do_not_hold_up_anybody_elses_route() {
    let run = |hopeless: usize| {
        let others: String =
            (0..hopeless).map(|n| format!("(at: ({}, {}), goal: (0, 0)),", 30 + n / 20, n % 20)).collect();
        let mut simulation = simulate(&format!(
            r#"(players: [{others} (name: "By", at: (-18, 10), goal: (-10, 10))], obstacles: [
                Wall(points: [(3, 3), (-3, 3), (-3, -3), (3, -3), (3, 3)]), Block(at: (-14, 0), size: (1, 30))])"#
        ));
        simulation.until(30.0, |simulation| simulation.at("By").distance(v(-10.0, 10.0)) < 0.1).unwrap()
    };
    assert!(run(100) < run(0) + 0.1);
}

#[test]
fn a_pile_of_players_is_laid_out_on_its_own_side_of_a_wall_with_nobody_touching() {
    let players = "(at: (-2, 0)),".repeat(300);
    let mut simulation = simulate(&format!("(players: [{players}], obstacles: [Block(at: (0, 0), size: (0.2, 60))])"));
    assert!(simulation.bodies().all(|(_, pose)| pose.position.x < -0.45 && pose.position.length() < 18.0));
    assert!(simulation.seconds(0.2).is_empty());
}

#[test]
fn a_pile_in_a_bent_corridor_is_laid_out_along_it() {
    let (players, outline) =
        ("(at: (0, 0.3)),".repeat(12), "(-1, -0.4), (4, -0.4), (4, 20), (2.6, 20), (2.6, 1), (-1, 1), (-1, -0.4)");
    let mut simulation =
        simulate(&format!("(players: [{players}], obstacles: [Wall(points: [{outline}], thickness: 0.2)])"));
    let legs = [bevy::math::Rect::new(-1.0, -0.4, 4.0, 1.0), bevy::math::Rect::new(2.6, 0.0, 4.0, 20.0)];
    assert!(simulation.bodies().all(|(_, pose)| legs.iter().any(|leg| leg.contains(pose.position))));
    assert!(simulation.seconds(0.2).is_empty());
}

#[test]
fn a_crowd_gets_through_a_door_untouched_at_any_scale() {
    for scale in [0.01, 0.05, 0.1, 1.0, 40.0] {
        let point = |x: f32, y: f32| format!("({}, {})", x * scale, y * scale);
        let [radius, speed, force, stop] = [0.35, 8.0, 500.0, 0.05].map(|usual| usual * scale);
        let body = format!("radius: {radius}, max_speed: {speed}, max_steering_force: {force}, stop_distance: {stop}");
        let player = |y: f32| format!("(at: {}, goal: {}, {body}),", point(-5.0, y), point(8.0, y));
        let wall = |side: f32| {
            format!(
                "Wall(points: [{}, {}], thickness: {}),",
                point(0.0, 0.65 * side),
                point(0.0, 30.0 * side),
                0.3 * scale
            )
        };
        let (players, walls) = ([-4.0, -2.0, 2.0, 4.0].map(player).concat(), [-1.0, 1.0].map(wall).concat());
        let mut simulation =
            simulate(&format!("(pitch: (length: 2000, width: 2000), players: [{players}], obstacles: [{walls}])"));
        assert!(simulation.seconds(20.0).is_empty(), "at {scale}");
        assert!(
            ["A1", "A2", "A3", "A4"].iter().all(|name| simulation.status(name) == Some(Status::Arrived)),
            "at {scale}"
        );
    }
}

#[test]
fn walls_polygons_and_areas_are_planned_round_and_each_counts_as_one_obstacle() {
    let drill = Library::in_folder("tests/samples/v2").load("shapes").unwrap();
    let mut simulation = Simulation::new(&drill);
    let poses = simulation.follow("Me", 14.0);
    assert!(poses.iter().any(|pose| pose.position.y > 6.5) && simulation.status("Me") == Some(Status::Arrived));
    assert!(poses.iter().all(|pose| pose.position.distance(v(13.0, 0.0)) > 2.9));

    // Into the notch under the polygon, where he leans on two of its triangles.
    let mut simulation = simulate(
        "(players: [(at: (3, -6), goal: (3, 5), behavior: Sprint)], obstacles: [
            Wall(points: [(-9, 0), (-8, 1), (-7, 0), (-6, 1)]), Polygon(points: [(0, 0), (3, 8), (6, 0), (3, 2)])])",
    );
    let events = simulation.seconds(4.0);
    assert_eq!(events.iter().map(|event| event.other.as_deref()).collect::<Vec<_>>(), [Some("obstacle 2")]);
    assert!(simulation.at("A1").y < 2.0);
}

#[test]
fn a_shape_that_is_no_shape_is_refused_by_line_and_field() {
    for (ground, field) in [
        ("obstacles: [Cone(at: (0, 0)),\nPolygon(points: [(0, 0), (2, 2), (2, 0), (0, 2)])]", "obstacles[1].points"),
        ("obstacles: [\nWall(points: [(0, 0)])]", "obstacles[0].points"),
        ("areas: [\n(shape: Polygon(points: [(0, 0), (1, 1), (2, 2)]))]", "areas[0].shape.points"),
        ("areas: [\n(shape: Disc(at: (0, 0), radius: 1), cost: 0.5)]", "areas[0].cost"),
    ] {
        let error = format!("({ground})").parse::<Drill>().unwrap_err();
        assert_eq!((error.place.unwrap().0, &*error.field), (2, field));
    }
}

#[test]
fn a_flock_reports_once_for_all_its_members() {
    let room = "Wall(points: [(0, 0.7), (0, 6), (9, 6), (9, -6), (0, -6), (0, -0.7)])";
    for (door, report) in [
        ("players: [(at: (0, 0), behavior: Arrival)], obstacles: [", "blocked Few"),
        ("obstacles: [Disc(at: (0, 0), radius: 1),", "unreachable Few"),
    ] {
        let flock = r#"(name: "Few", count: 3, at: (5, 0), size: (6, 9), goal: (-20, 0), behavior: Navigate)"#;
        let story = story(&simulate(&format!("(flocks: [{flock}], {door} {room}])")).seconds(70.0));
        assert!(!story.is_empty() && story.len() <= 2 && story.iter().all(|line| line == report), "{story:?}");
    }
}
