use bevy::prelude::{App, FixedUpdate, MinimalPlugins, Transform};
use touchline::prelude::*;
use touchline::sim::EventKind;

use crate::support::*;

/// `Me`, with the given fields, and `It` of team B, with his.
fn pair(me: &str, it: &str) -> Simulation {
    simulate(
        &format!(r#"(players: [(name: "Me", {me}), (name: "It", team: B, {it})])"#)
            .replace("IT", r#"target: Player("It")"#),
    )
}

fn alone(me: &str, scenery: &str) -> Simulation {
    simulate(&format!(r#"(players: [(name: "Me", {me})], {scenery})"#))
}

fn gap(simulation: &Simulation) -> f32 {
    simulation.at("Me").distance(simulation.at("It"))
}

fn flock(behavior: &str, size: f32) -> Simulation {
    simulate(&format!(
        "(pitch: (length: 2000, width: 2000), flocks: [(count: 60, size: ({size}, {size}), max_speed: 4, behavior: {behavior})])"
    ))
}

fn spread(simulation: &Simulation) -> f32 {
    let middle = simulation.bodies().map(|(_, pose)| pose.position).sum::<Vec2>() / 60.0;
    simulation.bodies().map(|(_, pose)| pose.position.distance(middle)).sum::<f32>() / 60.0
}

/// 1 when all head the same way.
fn order(simulation: &Simulation) -> f32 {
    simulation.bodies().map(|(_, pose)| Vec2::from_angle(pose.heading)).sum::<Vec2>().length() / 60.0
}

#[test]
fn the_kinematic_family_has_no_inertia() {
    for (behavior, goal, velocity) in [
        ("KinematicFlee", 5.0, -8.0),
        ("KinematicArrive", 1.0, 4.0),
        ("KinematicArrive", 9.0, 8.0),
        ("KinematicArrive", 0.1, 0.0),
    ] {
        let pose = alone(&format!("at: (0, 0), velocity: (0, 7), goal: ({goal}, 0), behavior: {behavior}"), "")
            .follow("Me", DT)[0];
        assert!(pose.velocity.distance(v(velocity, 0.0)) < 1e-4, "{behavior} to {goal}");
    }
}

#[test]
fn kinematic_wander_keeps_full_speed_and_turns_both_ways_within_its_limit() {
    let poses = alone("at: (0, 0), behavior: KinematicWander(max_rotation: 200)", "").follow("Me", 6.0);
    let turns: Vec<f32> =
        poses.windows(2).map(|step| step[0].velocity.angle_to(step[1].velocity).to_degrees() / DT).collect();
    assert!(poses.iter().all(|pose| (pose.velocity.length() - 8.0).abs() < 1e-3));
    assert!(
        turns.iter().all(|turn| turn.abs() <= 200.1)
            && turns.iter().any(|&turn| turn > 40.0)
            && turns.iter().any(|&turn| turn < -40.0)
    );
}

#[test]
fn full_force_pushes_along_the_line_to_the_target_and_reynolds_cancels_drift() {
    let push = |behavior: &str| {
        (alone(&format!("at: (0, 0), velocity: (0, 6), goal: (20, 0), behavior: {behavior}"), "").follow("Me", DT)[0]
            .velocity
            - v(0.0, 6.0))
            * 75.0
            / DT
    };
    for (behavior, force) in [
        ("Seek(full_force: true)", v(500.0, 0.0)),
        ("Flee(full_force: true)", v(-500.0, 0.0)),
        ("Seek", v(400.0, -300.0)),
        ("Flee", v(-400.0, -300.0)),
    ] {
        assert!(push(behavior).distance(force) < 0.1, "{behavior}");
    }
}

#[test]
fn arrive_settles_without_jitter_or_turning_round_whatever_the_time_to_target() {
    for (time, slow) in [(0.5, 6.0), (0.1, 6.0), (0.001, 6.0), (1e-9, 0.5)] {
        let poses = alone(
            &format!("at: (0, 0), goal: (25, 0), behavior: Arrive(time_to_target: {time}, slow_radius: {slow})"),
            "",
        )
        .follow("Me", 14.0);
        assert!(
            poses.iter().all(|pose| pose.velocity.x > -1e-4 && pose.heading.abs() < 0.01 && pose.position.x < 25.2),
            "{time}"
        );
        assert!(poses[600..].iter().all(|pose| pose.velocity.length() < 1e-4 && pose.position.x > 24.8), "{time}");
    }
}

#[test]
fn leave_runs_only_inside_the_danger_radius_and_stops_at_its_edge() {
    let leaving = |from: f32| {
        pair(&format!("at: ({from}, 0), behavior: Leave(IT), max_steering_force: 5000"), "at: (0, 0)")
            .follow("Me", 10.0)
    };
    assert!(leaving(10.5).iter().all(|pose| pose.velocity == Vec2::ZERO));
    let poses = leaving(1.0);
    assert!(poses.iter().any(|pose| pose.velocity.x > 7.5) && (poses[499].position.x - 10.0).abs() < 0.3);
}

#[test]
fn pursue_catches_a_crossing_runner_sooner_than_seek() {
    let catch = |behavior: &str| {
        pair(
            &format!("at: (0, -25), behavior: {behavior}(IT)"),
            "at: (-10, 0), velocity: (6, 0), goal: (900, 0), behavior: Seek, max_speed: 6",
        )
        .until(20.0, |s| gap(s) < 1.0)
        .unwrap()
    };
    assert!(catch("Pursue") < catch("Seek") * 0.9);
}

#[test]
fn evade_steps_out_of_the_path_that_flee_runs_along() {
    let sideways = |behavior: &str| {
        pair(
            &format!("at: (0, 1), max_speed: 4, behavior: {behavior}(IT)"),
            "at: (-15, 0), velocity: (8, 0), goal: (900, 0), behavior: Seek",
        )
        .follow("Me", 1.5)[74]
            .position
            .y
    };
    assert!(sideways("Evade") > sideways("Flee") + 0.5);
}

#[test]
fn align_takes_the_short_way_round_within_its_limits_in_both_directions() {
    for (from, to, turn) in [(350, 10, 20.0), (10, 350, -20.0), (0, 170, 170.0), (0, 190, -170.0)] {
        let me =
            format!("at: (0, 0), heading: {from}, behavior: Align(IT), max_turn_rate: 90, max_turn_acceleration: 180");
        let mut simulation = pair(&me, &format!("at: (5, 5), heading: {to}"));
        let headings: Vec<f32> =
            [simulation.pose("Me")].into_iter().chain(simulation.follow("Me", 8.0)).map(|pose| pose.heading).collect();
        let rates: Vec<f32> = headings
            .windows(2)
            .map(|step| Vec2::from_angle(step[0]).angle_to(Vec2::from_angle(step[1])))
            .map(|step| step.to_degrees() / DT)
            .collect();
        assert!(
            (rates.iter().sum::<f32>() * DT - turn).abs() < 0.5
                && (rates.iter().map(|rate| rate.abs()).sum::<f32>() * DT - f32::abs(turn)).abs() < 1.0,
            "{from} to {to}"
        );
        assert!(
            rates.iter().all(|rate| rate.abs() < 91.0)
                && rates.windows(2).all(|step| (step[1] - step[0]).abs() < 180.0 * DT + 1.0),
            "{from} to {to}"
        );
    }
}

#[test]
fn a_player_can_back_pedal_while_facing_the_ball() {
    let pose = alone(
        "at: (0, 0), goal: (-40, 0), behavior: Blend([(behavior: Arrive), (behavior: Face(target: Ball))])",
        "ball: (at: (10, 10))",
    )
    .follow("Me", 3.0)[149];
    assert!(pose.velocity.x < -7.0 && (pose.heading - (v(10.0, 10.0) - pose.position).to_angle()).abs() < 0.05);
}

#[test]
fn look_where_you_go_catches_up_with_the_velocity_gradually() {
    let poses = alone(
        "at: (0, 0), heading: 0, goal: (0, 90), behavior: Blend([(behavior: Direct), (behavior: LookWhereYouGo)])",
        "",
    )
    .follow("Me", 2.0);
    assert!(
        poses[1].heading < 0.1 && poses[1].velocity.y == 8.0 && (poses[99].heading.to_degrees() - 90.0).abs() < 0.5
    );
}

#[test]
fn match_velocity_takes_on_the_targets() {
    let mut simulation = pair(
        "at: (0, 9), behavior: MatchVelocity(IT)",
        "at: (0, 0), goal: (300, -400), behavior: Direct, max_speed: 5",
    );
    simulation.seconds(2.0);
    assert!(simulation.pose("Me").velocity.distance(v(3.0, -4.0)) < 0.01);
}

#[test]
fn wander_takes_the_same_walk_at_any_tick_rate_and_another_with_another_seed() {
    let walk = |settings: &str| {
        *alone("at: (0, 0), velocity: (4, 0), max_speed: 4, behavior: Wander", settings)
            .follow("Me", 8.0)
            .last()
            .unwrap()
    };
    assert!(walk("tick_rate: 50").position.distance(walk("tick_rate: 400").position) < 0.6);
    assert!(walk("seed: 1").position.distance(walk("seed: 2").position) > 2.0);
}

#[test]
fn separation_spreads_cohesion_gathers_and_alignment_turns_everyone_one_way() {
    let after = |behavior: &str, size: f32, measure: fn(&Simulation) -> f32| {
        let mut simulation = flock(behavior, size);
        let before = measure(&simulation);
        simulation.seconds(12.0);
        (before, measure(&simulation))
    };
    let (apart, together) =
        (after("Separation", 4.0, spread), after("Cohesion(radius: 40, field_of_view: 360)", 50.0, spread));
    assert!(apart.1 > 3.0 * apart.0 && together.1 < together.0 / 2.0, "{apart:?} {together:?}");
    for behavior in ["Alignment(radius: 30)", "Flock(radius: 15, separation: 0.1)"] {
        let (before, after) = after(behavior, 10.0, order);
        assert!(before < 0.3 && after > 0.9, "{behavior}: {before} {after}");
    }
}

#[test]
fn a_neighbour_outside_the_field_of_view_is_not_heeded() {
    let moved = |view: u32| {
        pair(&format!("at: (0, 0), heading: 0, behavior: Separation(field_of_view: {view})"), "at: (-1, 1.2)")
            .follow("Me", 0.1)[4]
            .position
            != Vec2::ZERO
    };
    // He is 130° off the heading.
    assert!(moved(270) && !moved(250));
}

#[test]
fn avoid_agents_and_avoid_obstacles_prevent_the_collisions_that_arrive_alone_has() {
    for (behavior, contacts) in [("Arrive", 1), ("Priority([AvoidAgents, AvoidObstacles, Arrive])", 0)] {
        let me = format!("at: (-20, 0), goal: (20, 0), max_speed: 6, behavior: {behavior}");
        let head_on = pair(&me, &format!("at: (20, 0), goal: (-20, 0), max_speed: 6, behavior: {behavior}"));
        for mut simulation in [
            head_on,
            alone(&me, "obstacles: [Disc(at: (0, 0), radius: 2)]"),
            alone(&me, "obstacles: [Block(at: (0, 0), size: (1, 4))]"),
        ] {
            assert_eq!(kinds(&simulation.seconds(16.0), EventKind::Contact).len(), contacts, "{behavior}");
            assert_eq!(simulation.at("Me").distance(v(20.0, 0.0)) < 0.3, contacts == 0, "{behavior}");
        }
    }
}

#[test]
fn a_sprint_along_a_path_with_a_short_last_leg_stops_on_its_end() {
    let poses = alone("at: (0, 0), behavior: FollowPath(points: [(0, 0), (20, 0), (20.5, 0)])", "").follow("Me", 8.0);
    assert!(poses.iter().any(|pose| pose.velocity.x > 7.9) && poses.iter().all(|pose| pose.position.x < 20.7));
    assert!(poses[399].position.distance(v(20.5, 0.0)) < 0.06 && poses[399].velocity == Vec2::ZERO);
}

#[test]
fn a_looped_path_that_crosses_itself_or_doubles_back_is_followed_corner_by_corner() {
    for corners in [vec![v(0.0, 0.0), v(20.0, 10.0), v(20.0, 0.0), v(0.0, 10.0)], vec![v(0.0, 0.0), v(15.0, 0.0)]] {
        let points: String = corners.iter().map(|&corner| ron(corner) + ",").collect();
        let poses = alone(&format!("at: (0, 0), behavior: FollowPath(points: [{points}], looped: true)"), "")
            .follow("Me", 30.0);
        let mut visited: Vec<usize> = poses
            .iter()
            .filter_map(|pose| corners.iter().position(|corner| corner.distance(pose.position) < 1.6))
            .collect();
        visited.dedup();
        assert!(
            visited.len() > 2 * corners.len()
                && visited.iter().enumerate().all(|(count, &corner)| corner == count % corners.len()),
            "{visited:?}"
        );
    }
}

#[test]
fn interpose_and_offset_pursuit_hold_their_places_beside_a_runner() {
    let runner = "at: (0, 0), goal: (0, 900), behavior: Seek, max_speed: 4";
    let place = |behavior: &str| {
        let mut simulation = pair(&format!("at: (-15, 3), behavior: {behavior}"), runner);
        simulation.seconds(8.0);
        (simulation.at("Me"), simulation.at("It"))
    };
    let (me, it) = place("Interpose(IT, other: Point(20, 0), share: 0.25)");
    assert!(me.distance(it.lerp(v(20.0, 0.0), 0.25)) < 0.1);
    let (me, it) = place("OffsetPursuit(IT, offset: (-3, 2))");
    assert!(me.distance(it + v(-2.0, -3.0)) < 0.1);
}

#[test]
fn hide_goes_round_to_the_far_side_of_cover() {
    for cover in ["Disc(at: (0, 0), radius: 2)", "Block(at: (0, 0), size: (4, 4))"] {
        let mut simulation =
            alone("at: (-8, 0.2), behavior: Hide(target: Point(-20, 0))", &format!("obstacles: [{cover}]"));
        simulation.seconds(10.0);
        assert!(simulation.at("Me").distance(v(3.35, 0.0)) < 0.1, "{cover}: {}", simulation.at("Me"));
    }
}

#[test]
fn a_flow_field_carries_a_player_round_its_bend() {
    let poses = alone("at: (-25, -20), behavior: FlowField(angles: [[0, 90]], cell: 30)", "").follow("Me", 14.0);
    assert!(poses[30].heading.abs() < 0.01 && (poses[699].heading.to_degrees() - 90.0).abs() < 5.0);
}

#[test]
fn stay_inside_holds_a_wanderer_in_his_area() {
    let poses = alone("at: (5, 0), behavior: Priority([StayInside(at: (5, 0), size: (30, 20)), Wander])", "")
        .follow("Me", 40.0);
    assert!(poses.iter().all(|pose| (pose.position - v(5.0, 0.0)).abs().cmplt(v(15.0, 10.0)).all()));
    assert!(poses.iter().map(|pose| pose.velocity.length()).sum::<f32>() * DT > 100.0);
}

#[test]
fn jump_clears_hurdles_that_stop_a_sprinter_even_from_too_close() {
    let hurdles = "obstacles: [Hurdle(at: (0, 0)), Hurdle(at: (9, 0))]";
    for from in [-15.0, -0.6] {
        let mut simulation = alone(&format!("at: ({from}, 0), goal: (20, 0), behavior: Jump"), hurdles);
        assert!(
            simulation.seconds(10.0).is_empty() && simulation.at("Me").distance(v(20.0, 0.0)) < 0.06,
            "from {from}"
        );
    }
    let apex = alone("at: (-15, 0), goal: (20, 0), behavior: Jump", hurdles)
        .follow("Me", 4.0)
        .iter()
        .map(|pose| pose.height)
        .fold(0.0, f32::max);
    assert!((apex - 3.6 * 3.6 / 2.0 / 9.81).abs() < 0.01);
    assert!(alone("at: (-15, 0), goal: (20, 0), behavior: Sprint", hurdles).follow("Me", 6.0)[299].position.x < 0.0);
}

#[test]
fn a_blend_sums_weighted_forces_and_priority_takes_the_first_that_speaks() {
    let push = |behavior: &str| {
        let behavior = behavior
            .replace("EAST", "Seek(target: Point(9, 0))")
            .replace("NORTH", "Seek(target: Point(0, 9))")
            .replace("QUIET", "Leave(target: Point(50, 0))");
        alone(&format!("at: (0, 0), behavior: {behavior}"), "").follow("Me", DT)[0].velocity * 75.0 / DT
    };
    for (behavior, force) in [
        ("Blend([(weight: 0.2, behavior: EAST), (weight: 0.5, behavior: NORTH)])", v(100.0, 250.0)),
        ("Blend([(weight: 3, behavior: EAST), (weight: 4, behavior: NORTH)])", v(300.0, 400.0)),
        ("Priority([QUIET, NORTH, EAST])", v(0.0, 500.0)),
        ("Priority(groups: [Blend([(weight: 0.1, behavior: NORTH)]), EAST], threshold: 1)", v(500.0, 0.0)),
        (
            "Blend([(weight: 0.5, behavior: Priority([QUIET, Pipeline(target: Point(9, 0), actuator: Blend([(behavior: Seek)]))]))])",
            v(250.0, 0.0),
        ),
    ] {
        assert!(push(behavior).distance(force) < 0.1, "{behavior}");
    }
}

#[test]
fn the_lab_shows_a_blend_stuck_where_priority_and_the_pipeline_get_through() {
    for (scene, stuck, through) in [
        ("lab-priority", "Blend", "Priority"),
        ("lab-pipeline", "Blend", "Pipeline"),
        ("lab-pipeline", "Priority", "Pipeline"),
    ] {
        let mut simulation = Simulation::new(&built_in(scene));
        simulation.seconds(20.0);
        assert!(
            simulation.at(stuck).x < 0.0 && simulation.at(through).x > 21.0,
            "{scene}: {} {}",
            simulation.at(stuck),
            simulation.at(through)
        );
    }
}

#[test]
fn every_kind_of_target_is_found() {
    let others = r#"(name: "Mate", at: (0, 9)), (team: B, at: (-9, 0)), (team: B, at: (12, 12))"#;
    for (target, direction) in [
        ("Goal", v(1.0, 0.0)),
        ("Point(3, 4)", v(0.6, 0.8)),
        (r#"Player("Mate")"#, v(0.0, 1.0)),
        ("Ball", v(0.0, -1.0)),
        ("Nearest(B)", v(-1.0, 0.0)),
        ("Nearest(A)", v(0.0, 1.0)),
        ("Cursor", v(-0.8, 0.6)),
    ] {
        let mut simulation = simulate(&format!(
            r#"(players: [(name: "Me", at: (0, 0), goal: (9, 0), behavior: Direct(target: {target})), {others}], ball: (at: (0, -9)))"#
        ));
        simulation.order("Cursor(-8, 6)");
        assert!(simulation.follow("Me", DT)[0].velocity.distance(direction * 8.0) < 1e-4, "{target}");
    }
}

#[test]
fn a_pursuer_whose_target_leaves_comes_to_a_stand() {
    let mut simulation = pair("at: (0, 0), behavior: Pursue(IT)", "at: (40, 0)");
    simulation.seconds(2.0);
    simulation.order(r#"Remove("It")"#);
    simulation.seconds(2.0);
    assert!(simulation.body("It").is_none() && simulation.speed("Me") == 0.0 && simulation.at("Me").x > 10.0);
}

#[test]
fn another_games_entity_is_steered_by_a_custom_behaviour_with_no_pitch() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SteeringPlugin));
    let north = Behavior::custom("north", |context| context.agent.steer_to(Vec2::Y * 2.0, context.dt));
    let entity = app.world_mut().spawn((Steer(Behavior::priority([north])), Transform::from_xyz(3.0, 0.0, 7.0))).id();
    (0..64).for_each(|_| app.world_mut().run_schedule(FixedUpdate));
    // One second at 2 m/s, less the 0.3 m lost in reaching that speed.
    let transform = app.world().get::<Transform>(entity).unwrap();
    assert!(
        transform.translation.distance(Vec3::new(3.0, 1.7, 7.0)) < 0.03 && (transform.rotation * Vec3::X).y > 0.999
    );
}
