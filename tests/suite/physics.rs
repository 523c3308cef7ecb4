use std::f32::consts::SQRT_2;
use std::time::Duration;

use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings};
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy_rapier2d::prelude::{Collider, RigidBody, Sensor};
use proptest::prelude::*;
use touchline::drill::{Orders, start};
use touchline::prelude::*;
use touchline::sim::{Clock, EventKind, LineSensor, SoccerField, Steered};

use crate::support::*;

const CLASSIC: &str = r#"profile: "classic""#;

#[test]
fn the_worked_example_ends_at_root_two() {
    let mut simulation = simulate(
        "(tick_rate: 1, players: [(at: (0, 0), velocity: (1, 1), goal: (6, 6), behavior: Seek, max_speed: 2, max_steering_force: 1, mass: 1)])",
    );
    simulation.step();
    let pose = simulation.pose("A1");
    assert!(pose.position.distance(Vec2::splat(SQRT_2)) < 1e-5 && pose.velocity.distance(Vec2::splat(SQRT_2)) < 1e-5);
    assert_eq!(
        simulation.world_mut().query::<&RigidBody>().iter(simulation.world()).collect::<Vec<_>>(),
        [&RigidBody::Dynamic]
    );
}

#[test]
fn the_core_three_follow_their_rules_on_every_tick() {
    for behavior in ["Direct", "Seek", "Arrival"] {
        let mut simulation = simulate(&format!(
            "(players: [(at: (-9, 2), velocity: (0, 5), goal: (6, -3), behavior: {behavior}, mass: 90)])"
        ));
        for _ in 0..600 {
            let (p, velocity) = (simulation.at("A1"), simulation.pose("A1").velocity);
            let (toward, d) = (v(6.0, -3.0) - p).normalize_and_length();
            let desired = toward * 8.0 * if behavior == "Arrival" { (d / 8.0).min(1.0) } else { 1.0 };
            let force = (90.0 * (desired - velocity) / DT).clamp_length_max(500.0);
            let expected = match behavior {
                "Direct" => desired,
                "Arrival" if d < 0.05 => Vec2::ZERO,
                _ => (velocity + force / 90.0 * DT).clamp_length_max(8.0),
            };
            simulation.step();
            assert!(simulation.pose("A1").velocity.distance(expected) < 1e-4, "{behavior}");
            assert!(simulation.at("A1").distance(p + expected * DT) < 1e-4, "{behavior}");
        }
    }
}

#[test]
fn the_classic_profile_gains_three_tenths_a_tick_up_to_four() {
    let poses =
        simulate(&format!("(players: [(at: (0, 0), goal: (40, 0), behavior: Seek, {CLASSIC})])")).follow("A1", 1.0);
    assert!((poses[0].velocity.x - 0.3).abs() < 1e-5 && (poses[49].velocity.x - 4.0).abs() < 1e-5);
}

#[test]
fn seek_overshoots_for_ever_and_arrival_rests_facing_the_way_it_came() {
    let run = |behavior: &str| {
        simulate(&format!("(players: [(at: (0, -10), goal: (0, 10), behavior: {behavior}, {CLASSIC})])"))
            .follow("A1", 15.0)
    };
    assert!(run("Seek")[650..].iter().any(|pose| pose.position.y > 10.3));
    let arrival = run("Arrival");
    assert!(arrival.iter().all(|pose| pose.position.y <= 10.0));
    assert!(arrival[500..].iter().all(|pose| pose.velocity == Vec2::ZERO
        && pose.position.y > 9.95
        && (pose.heading.to_degrees() - 90.0).abs() < 0.01));
}

#[test]
fn a_heavier_player_turns_wider() {
    let swing = |mass: u32| {
        let poses = simulate(&format!(
            "(players: [(at: (0, 0), velocity: (8, 0), goal: (0, 3000), behavior: Seek, mass: {mass})])"
        ))
        .follow("A1", 8.0);
        poses.iter().map(|pose| pose.position.x).fold(0.0, f32::max)
    };
    assert!((swing(150) / swing(75) - 2.0).abs() < 0.1);
}

#[test]
fn the_integrators_differ_by_half_a_t_dt() {
    for (integrator, distance) in [("SecondOrder", 4.0), ("NewtonEuler", 3.0), ("SemiImplicit", 5.0)] {
        let mut simulation = simulate(&format!(
            "(tick_rate: 2, players: [(at: (0, 0), goal: (50, 0), behavior: Seek(full_force: true), max_steering_force: 150, integrator: {integrator})])"
        ));
        simulation.seconds(2.0);
        assert!(
            (simulation.at("A1").x - distance).abs() < 1e-4 && (simulation.speed("A1") - 4.0).abs() < 1e-4,
            "{integrator}"
        );
    }
}

#[test]
fn players_never_sink_into_each_other_and_a_clash_is_reported_once() {
    for (behavior, gap) in
        ["Seek", "Direct"].into_iter().flat_map(|behavior| [10.0, 10.07, 10.13, 0.4].map(|gap| (behavior, gap)))
    {
        let mut simulation = simulate(&format!(
            "(players: [(at: (-{gap}, 0), goal: (40, 0), behavior: {behavior}), (at: ({gap}, 0), goal: (-40, 0), behavior: {behavior})])"
        ));
        let mut contacts = 0;
        for _ in 0..200 {
            contacts += kinds(simulation.step(), EventKind::Contact).len();
            assert!(
                simulation.at("A1").distance(simulation.at("A2")) > 0.68,
                "{behavior} from {gap}: {}",
                simulation.at("A1")
            );
        }
        assert_eq!(contacts, 1, "{behavior} from {gap}");
    }
}

#[test]
fn a_player_shoulders_the_ball_and_a_lighter_player_aside() {
    let mut simulation = simulate(
        r#"(players: [(at: (-10, 0), goal: (30, 0), behavior: Arrival, profile: "heavy"), (at: (9, 0.3), behavior: Arrival)], ball: (at: (0, -0.2)))"#,
    );
    simulation.seconds(6.0);
    assert!(simulation.at("ball").x > 3.0 && simulation.at("ball").y < -1.0 && simulation.at("A2").y > 0.5);
}

#[test]
fn the_field_holds_four_sensors() {
    let mut simulation = simulate("()");
    let world = simulation.world_mut();
    let field = world.query_filtered::<Entity, With<SoccerField>>().single(world).unwrap();
    let parents: Vec<Entity> = world
        .query_filtered::<&ChildOf, (With<LineSensor>, With<Sensor>, With<Collider>)>()
        .iter(world)
        .map(ChildOf::parent)
        .collect();
    assert_eq!((parents, world.get::<Name>(field).unwrap().as_str()), (vec![field; 4], "soccer field"));
}

#[test]
fn each_line_reports_a_body_once_on_the_tick_it_is_wholly_over() {
    for (outward, kind) in [
        (Vec2::X, EventKind::Byline),
        (-Vec2::X, EventKind::Byline),
        (Vec2::Y, EventKind::Touchline),
        (-Vec2::Y, EventKind::Touchline),
    ] {
        for speed in [3.0, 35.0, 900.0] {
            let line = (outward * v(52.5, 34.0)).length();
            let at = outward * (line - 1.0) + outward.perp() * 15.0;
            let mut simulation = simulate(&format!(
                "(ball: (at: {}, velocity: {}), players: [(at: {}, goal: {}, behavior: Direct, max_speed: {speed})])",
                ron(at),
                ron(outward * speed),
                ron(at + outward.perp() * 3.0),
                ron(at + outward.perp() * 3.0 + outward * 9000.0),
            ));
            let mut over = [false; 2];
            for _ in 0..100 {
                let events = simulation.step().to_vec();
                for ((name, radius), over) in [("ball", 0.11), ("A1", 0.35)].into_iter().zip(&mut over) {
                    let is_over = simulation.at(name).dot(outward) > line + radius;
                    let reported: Vec<EventKind> =
                        events.iter().filter(|event| event.who == name).map(|event| event.kind).collect();
                    assert_eq!(
                        reported,
                        Vec::from_iter((is_over && !*over).then_some(kind)),
                        "{name} at {speed} toward {outward}"
                    );
                    *over = is_over;
                }
            }
            assert_eq!(over, [true; 2]);
        }
    }
}

#[test]
fn a_ball_on_the_line_is_in_and_one_through_the_corner_is_out_once() {
    assert!(simulate("(ball: (at: (-20, 34.1), velocity: (10, 0)))").seconds(6.0).is_empty());
    assert_eq!(simulate("(ball: (at: (50.5, 32), velocity: (20, 20)))").seconds(2.0).len(), 1);
}

fn game() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, TransformPlugin, TouchlinePlugins));
    app
}

#[test]
fn a_run_is_the_same_at_any_frame_rate_and_headless() {
    const TICKS: u64 = 400;
    let (drill, order): (_, Order) = (built_in("match-5v5"), r#"Move(who: "A3", to: (10, 10))"#.parse().unwrap());
    let mut headless = Simulation::new(&drill);
    headless.run(100);
    headless.give(order.clone());
    headless.run(TICKS - 100);
    let expected: Vec<Vec2> = headless.bodies().map(|(_, pose)| pose.position).collect();

    #[derive(Resource, Default)]
    struct Seen(Vec<(String, Vec2)>);
    for frames in [20, 60, 240] {
        let (mut app, order) = (game(), order.clone());
        let watch = move |clock: Res<Clock>,
                          bodies: Query<(&Name, &Transform), With<RigidBody>>,
                          mut seen: ResMut<Seen>,
                          mut orders: ResMut<Orders>| match clock.tick {
            100 => orders.give(order.clone()),
            TICKS => seen.0 = bodies.iter().map(|(name, at)| (name.to_string(), at.translation.truncate())).collect(),
            _ => {}
        };
        app.init_resource::<Seen>().add_systems(FixedUpdate, watch.in_set(TickSet::Record));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs(1) / frames));
        start(app.world_mut(), &drill);
        (0..frames * 9).for_each(|_| app.update());
        let mut seen = app.world_mut().remove_resource::<Seen>().unwrap().0;
        seen.sort_by(|a, b| a.0.cmp(&b.0));
        assert_eq!(seen.into_iter().map(|(_, at)| at).collect::<Vec<_>>(), expected, "{frames} frames a second");
    }
}

#[test]
fn an_order_is_carried_out_once_however_frames_and_ticks_fall() {
    for frames in [5, 50, 1000] {
        let mut app = game();
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs(1) / frames));
        start(app.world_mut(), &drill("(players: [(at: (0, 0), goal: (50, 0))])"));
        for y in 1..=3 {
            app.world_mut().resource_mut::<Orders>().give(format!("Move(to: (0, {y}), queue: true)").parse().unwrap());
            app.update();
        }
        (0..frames).for_each(|_| app.update());
        let queue = app.world_mut().query::<&Waypoints>().single(app.world()).unwrap().clone();
        assert_eq!(queue.0, [v(0.0, 1.0), v(0.0, 2.0), v(0.0, 3.0)]);
    }
}

#[test]
fn no_two_systems_of_ours_are_in_doubt_about_their_order() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, TransformPlugin, TouchlinePlugins));
    app.edit_schedule(FixedUpdate, |schedule| {
        _ = schedule.set_build_settings(ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() })
    });
    start(app.world_mut(), &built_in("warm-up"));
    assert!(app.world_mut().schedule_scope(FixedUpdate, |world, schedule| schedule.initialize(world).is_ok()));
}

#[test]
fn a_click_gives_each_of_team_a_his_own_spot_and_one_the_very_point() {
    let mut simulation = Simulation::new(&built_in("warm-up"));
    let still = simulation.at("Blue 5");
    simulation.order("Move(to: (-10, 20))");
    assert!(kinds(&simulation.seconds(12.0), EventKind::Contact).is_empty());
    let near: Vec<f32> =
        simulation.bodies().map(|(_, pose)| pose.position.distance(v(-10.0, 20.0))).filter(|&gap| gap < 4.0).collect();
    assert!(near.len() == 5 && near.iter().any(|&gap| gap < 0.06));
    assert!(simulation.bodies().all(|(_, pose)| pose.velocity == Vec2::ZERO) && simulation.at("Blue 5") == still);
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn no_behaviour_breaks_its_limits_or_goes_to_nan(
        speed in 0.1f32..40.0, force in 1.0f32..5000.0, mass in 0.1f32..300.0, rate in prop::sample::select(vec![1, 10, 50, 240]),
        at in (-3i8..3, -3i8..3), goal in (-3i8..3, -3i8..3),
    ) {
        let mut simulation = simulate("()");
        for behavior in Behavior::all() {
            simulation.restart(&drill(&format!(
                "(tick_rate: {rate}, pitch: (goals: false), ball: (at: (0, 900)), obstacles: [Cone(at: (1, 1))],
                  players: [(at: {at:?}, goal: {goal:?}, behavior: {}, max_speed: {speed}, max_steering_force: {force}, mass: {mass})])",
                behavior.name(),
            )));
            simulation.order("Cursor(0, 0)");
            let outright = ["Direct", "Arrival"].contains(&behavior.name()) || behavior.name().starts_with("Kinematic");
            for _ in 0..12 {
                let before = simulation.pose("A1").velocity;
                simulation.step();
                let (pose, pushed) = (simulation.pose("A1"), simulation.world_mut().query::<&Steered>().single(simulation.world()).unwrap().force);
                prop_assert!(pose.position.is_finite() && pose.heading.is_finite(), "{}", behavior.name());
                prop_assert!(pose.velocity.length() <= speed * 1.0001 && pushed.length() <= force * 1.0001, "{}", behavior.name());
                prop_assert!(outright || pose.velocity.distance(before) <= force / mass / rate as f32 * 1.001 + 1e-5, "{}", behavior.name());
            }
        }
    }
}

#[test]
fn everything_on_one_spot_stays_finite_and_players_come_apart() {
    for behavior in Behavior::all() {
        let player = format!("(at: (0, 0), goal: (0, 0), behavior: {})", behavior.name());
        let mut simulation =
            simulate(&format!("(players: [{player}, {player}], ball: (at: (0, 0)), orders: [(order: Cursor(0, 0))])"));
        simulation.seconds(1.5);
        assert_eq!(
            simulation.bodies().filter(|(_, pose)| pose.velocity.is_finite() && pose.heading.is_finite()).count(),
            3,
            "{}",
            behavior.name()
        );
        assert!(simulation.at("A1").distance(simulation.at("A2")) > 0.65, "{}", behavior.name());
    }
}
