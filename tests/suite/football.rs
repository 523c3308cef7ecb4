use rand::RngExt;
use touchline::prelude::*;
use touchline::sim::EventKind;

use crate::support::*;

/// `Six` has the ball at `at`, and never mis-hits it unless `six` says so.
fn with_ball(at: Vec2, six: &str, others: &str, rest: &str) -> Simulation {
    let accuracy = if six.contains("accuracy") { "" } else { "accuracy: 1," };
    simulate(&format!(
        r#"(players: [(name: "Six", at: {}, {accuracy} {six}), {others}], ball: (at: {}, holder: "Six"), {rest})"#,
        ron(at - v(0.6, 0.0)),
        ron(at)
    ))
}

fn flying(ball: &str) -> Simulation {
    simulate(&format!("(ball: ({ball}))"))
}

#[test]
fn a_rolling_ball_slows_as_on_grass_and_stops() {
    let poses = flying("at: (-50, 0), velocity: (15, 0)").follow("ball", 10.0);
    // With dv/dt = -(1.1 + 0.046 v²), it rolls ln(1 + 0.046 v² / 1.1) / 0.092.
    assert!(
        (poses[499].position.x + 50.0 - (1.0f32 + 0.046 * 225.0 / 1.1).ln() / 0.092).abs() < 0.3
            && poses[499].velocity == Vec2::ZERO
    );
}

#[test]
fn a_dropped_ball_bounces_to_036_of_its_height_and_settles() {
    let heights: Vec<f32> = flying("elevation: 5").follow("ball", 6.0).iter().map(|pose| pose.height).collect();
    assert!((heights[55..110].iter().copied().fold(0.0, f32::max) - 5.0 * 0.36).abs() < 0.02 && heights[299] == 0.0);
}

#[test]
fn a_high_ball_passes_over_a_player_and_a_wall_that_stop_a_low_one() {
    for blocker in ["players: [(at: (0, 0))]", "obstacles: [Block(at: (0, 0), size: (0.2, 9))]"] {
        for (speed, climb, passes) in [(12, 0, false), (35, 0, false), (12, 8, true)] {
            let mut simulation =
                simulate(&format!("(ball: (at: (-9, 0), velocity: ({speed}, 0), climb: {climb}), {blocker})"));
            simulation.seconds(2.0);
            assert!(
                if passes { simulation.at("ball").x > 5.0 } else { simulation.at("ball").x < -1.0 },
                "{blocker} at {speed}, {climb}: {}",
                simulation.at("ball")
            );
        }
    }
}

#[test]
fn a_goal_is_the_whole_ball_inside_the_frame_once_at_any_speed_and_the_net_holds_it() {
    for (end, speed) in [1.0, -1.0].into_iter().flat_map(|end| [3.0, 35.0, 300.0].map(|speed| (end, speed))) {
        let mut simulation = flying(&format!("at: ({}, 3.3), velocity: ({}, 0)", 51.0 * end, speed * end));
        assert_eq!(story(&simulation.seconds(5.0)), ["goal ball"], "{speed}");
        assert_eq!(simulation.score(), if end > 0.0 { [1, 0] } else { [0, 1] });
        assert!((52.6..54.6).contains(&simulation.at("ball").x.abs()), "{speed}: {}", simulation.at("ball"));
    }
    for miss in ["at: (48, 4.2), velocity: (20, 0)", "at: (50, 0), velocity: (25, 0), elevation: 3"] {
        assert_eq!(story(&flying(miss).seconds(3.0)), ["byline ball"], "{miss}");
    }
    // It stops with its centre past the line and its back edge still on it.
    assert!(flying("at: (52.5, 0), velocity: (0.4, 0)").seconds(3.0).is_empty());
}

#[test]
fn a_shot_that_comes_back_off_a_post_or_the_bar_is_no_goal() {
    for shot in [
        "at: (45, 3.72), velocity: (20, 0)",
        "at: (45, -3.72), velocity: (90, 0)",
        "at: (51, 0), velocity: (25, 0), elevation: 2.4",
    ] {
        let mut simulation = flying(shot);
        assert_eq!(story(&simulation.seconds(1.0)), ["woodwork ball"], "{shot}");
        assert!(simulation.pose("ball").velocity.x < 0.0 && simulation.score() == [0, 0]);
    }
}

#[test]
fn a_dribbler_takes_the_ball_round_corners_by_touches_and_stops_with_it() {
    let mut simulation = with_ball(Vec2::ZERO, "goal: (20, 0), waypoints: [(20, 15), (0, 0)]", "", "");
    let mut gaps = Vec::new();
    simulation.until(16.0, |simulation| {
        gaps.push(simulation.at("Six").distance(simulation.at("ball")));
        false
    });
    let (nearest, farthest) = (gaps.iter().copied().fold(9.0, f32::min), gaps.iter().copied().fold(0.0, f32::max));
    assert!(farthest < 2.5 && farthest - nearest > 0.3, "{nearest} to {farthest}");
    assert!(
        simulation.at("Six").length() < 0.5 && simulation.at("ball").length() < 1.2 && simulation.speed("ball") == 0.0
    );
}

#[test]
fn a_pass_is_trapped_at_a_team_mates_feet() {
    let mut simulation = with_ball(Vec2::ZERO, "", r#"(name: "Nine", at: (14, 5))"#, "");
    simulation.order(r#"Pass(to: Player("Nine"))"#);
    assert_eq!(story(&simulation.seconds(4.0)), ["pass Six", "receive Nine"]);
    assert!(simulation.at("ball").distance(simulation.at("Nine")) < 1.0 && simulation.speed("ball") == 0.0);
}

#[test]
fn a_pass_to_a_runner_meets_him_in_his_stride() {
    let mut simulation =
        with_ball(Vec2::ZERO, "", r#"(name: "Nine", at: (0, 14), velocity: (8, 0), goal: (50, 14))"#, "");
    simulation.order(r#"Pass(to: Player("Nine"))"#);
    let events = simulation.seconds(2.0);
    let met = kinds(&events, EventKind::Receive)[0];
    assert!(met.at.x > 7.0 && (simulation.at("Nine").y - 14.0).abs() < 0.6 && simulation.speed("Nine") > 6.0);
}

#[test]
fn a_lofted_pass_clears_a_defender_and_lands_within_5_cm() {
    for spot in [v(25.0, 0.0), v(40.0, -12.0), v(-18.0, 9.0)] {
        let mut simulation = with_ball(Vec2::ZERO, "", &format!("(team: B, at: {})", ron(spot / 2.0)), "");
        simulation.order(&format!("Pass(to: Point{}, loft: true)", ron(spot)));
        let poses = simulation.follow("ball", 3.0);
        let last = poses
            .windows(3)
            .position(|step| step[1].height < step[0].height && step[2].height > step[1].height)
            .unwrap();
        // The bounce falls inside a tick, so the flight is carried on to the grass from the two ticks before it.
        let (before, at) = (poses[last - 1], poses[last]);
        let falling = (before.height - at.height) / DT + 9.81 * DT / 2.0;
        let landed = at.position + at.velocity * ((falling * falling + 2.0 * 9.81 * at.height).sqrt() - falling) / 9.81;
        assert!(landed.distance(spot) < 0.05, "{landed} for {spot}");
    }
}

#[test]
fn a_shot_scores_and_a_cross_is_headed_in() {
    let mut simulation = with_ball(v(35.0, 8.0), "", "", "");
    simulation.order("Shoot(aim: -3)");
    let events = simulation.seconds(3.0);
    assert!(story(&events) == ["shot Six", "goal ball"] && (events[1].at.y + 3.0).abs() < 0.1);

    let cross = r#"(players: [(name: "Nine", at: (45, 0), accuracy: 1)], ball: (at: (45, 6), velocity: (0, -9), elevation: 2, climb: 3), orders: [(order: Shoot)])"#;
    assert_eq!(story(&simulate(cross).seconds(3.0)), ["control Nine", "header Nine", "shot Nine", "goal ball"]);
}

#[test]
fn passes_stray_more_with_a_poorer_profile_and_under_pressure() {
    let stray = |accuracy: f32, marker: f32| {
        let angles = (0..60).map(|seed| {
            let mut simulation = with_ball(
                Vec2::ZERO,
                &format!("accuracy: {accuracy}"),
                &format!("(team: B, at: (-{marker}, 0))"),
                &format!("seed: {seed}"),
            );
            simulation.order("Pass(to: Point(20, 0))");
            simulation.follow("ball", 0.1)[4].velocity.to_angle().abs()
        });
        angles.sum::<f32>() / 60.0
    };
    assert!(
        stray(1.0, 1.5) == 0.0 && stray(0.5, 20.0) > 2.0 * stray(0.8, 20.0) && stray(0.8, 1.5) > 1.5 * stray(0.8, 20.0)
    );
}

#[test]
fn a_defender_tackles_a_dribbler_and_cuts_out_a_pass() {
    let mut simulation = with_ball(Vec2::ZERO, "", r#"(name: "Two", team: B, at: (9, 2), role: Defender)"#, "");
    assert_eq!(story(&simulation.seconds(8.0))[0], "tackle Two");
    let mut simulation = with_ball(
        Vec2::ZERO,
        "",
        r#"(name: "Nine", at: (20, 0)), (name: "Two", team: B, at: (15, 2.5), role: Defender)"#,
        "",
    );
    simulation.order(r#"Pass(to: Player("Nine"))"#);
    assert_eq!(story(&simulation.seconds(3.0))[..2], ["pass Six", "interception Two"]);
}

#[test]
fn a_loose_ball_is_met_at_about_the_earliest_point() {
    let ball = "at: (-10, 0), velocity: (16, 0)";
    let path = flying(ball).follow("ball", 6.0);
    let reach = |time: f32| 0.8 + if time < 1.2 { 500.0 / 75.0 * time * time / 2.0 } else { 8.0 * time - 4.8 };
    let earliest = (1..300)
        .map(|tick| tick as f32 * DT)
        .zip(&path)
        .find(|(time, pose)| pose.position.distance(v(5.0, 12.0)) < reach(*time))
        .unwrap()
        .0;
    let events =
        simulate(&format!("(players: [(at: (5, 12))], ball: ({ball}), orders: [(order: Fetch)])")).seconds(6.0);
    assert!((earliest - 0.05..earliest + 0.25).contains(&(kinds(&events, EventKind::Control)[0].tick as f32 * DT)));
}

#[test]
fn a_marker_stays_goal_side_of_his_man() {
    let mut simulation = simulate(
        r#"(players: [(at: (0, -20)), (name: "Ten", team: B, at: (10, 0), goal: (-15, 12), max_speed: 4)], orders: [(order: Mark(target: "Ten"))])"#,
    );
    simulation.seconds(10.0);
    let (marker, man, goal) = (simulation.at("A1"), simulation.at("Ten"), v(-52.5, 0.0));
    assert!(marker.distance(man) < 2.5 && marker.distance(goal) < man.distance(goal) - 1.0);
}

#[test]
fn a_keeper_narrows_the_angle_saves_and_distributes() {
    let defence = r#"(name: "One", team: B, at: (52, 0), role: Keeper, profile: "keeper"), (name: "Two", team: B, at: (35, -20))"#;
    let mut simulation = with_ball(v(30.0, 15.0), "", defence, "");
    simulation.seconds(3.0);
    let (keeper, ball) = (simulation.at("One"), simulation.at("ball"));
    let [near, far] = [3.66, -3.66].map(|post| (v(52.5, post) - ball).angle_to(keeper - ball));
    assert!(keeper.x < 51.0 && (near + far).abs() < 0.01);
    simulation.order("Shoot(aim: 1)");
    assert_eq!(story(&simulation.seconds(7.0)), ["shot Six", "save One", "pass One", "receive Two"]);
}

#[test]
fn orders_in_a_drill_fire_by_time_and_on_events() {
    let orders = r#"orders: [
        (when: Time(1), order: Pass(to: Player("Nine"))),
        (when: Kicks("Six"), order: Move(who: "Six", to: (38, -5))),
        (when: Receives("Nine"), after: 1, order: Pass(to: Player("Six"))),
        (when: Arrives("Six"), order: Shoot),
    ]"#;
    let events = with_ball(v(20.0, 0.0), "", r#"(name: "Nine", at: (30, 8), accuracy: 1)"#, orders).seconds(9.0);
    assert_eq!(story(&events), ["pass Six", "receive Nine", "pass Nine", "receive Six", "shot Six", "goal ball"]);
    assert!(events[0].tick == 51 && events[2].tick.abs_diff(events[1].tick + 51) <= 1);
}

#[test]
fn the_sprinter_reproduces_the_published_splits_within_3_percent() {
    for (distance, published) in [(5.0, 1.51), (10.0, 2.32), (20.0, 3.72), (30.0, 5.05)] {
        let mut simulation = simulate(r#"(players: [(at: (0, 0), goal: (50, 0), profile: "sprinter")])"#);
        let time = simulation.until(8.0, |simulation| simulation.at("A1").x >= distance).unwrap();
        assert!((time / published - 1.0).abs() < 0.03, "{distance} m in {time} s");
    }
}

#[test]
fn an_athlete_tires_and_recovers_and_the_default_player_does_neither() {
    for (profile, tires) in [("athlete", true), ("default", false)] {
        let mut simulation = simulate(&format!(r#"(players: [(at: (0, 0), goal: (2000, 0), profile: "{profile}")])"#));
        let speeds: Vec<f32> = simulation.follow("A1", 90.0).iter().map(|pose| pose.velocity.x).collect();
        assert_eq!(speeds[4499] < speeds[400] * 0.9, tires);
        simulation.order(&format!("Move(to: {})", ron(simulation.at("A1"))));
        simulation.seconds(300.0);
        simulation.order("Move(to: (0, 0))");
        simulation.seconds(8.0);
        assert!(simulation.speed("A1") > speeds[400] * 0.97);
    }
}

#[test]
fn teams_keep_their_shape_and_pass_and_nobody_teleports() {
    for name in ["match-5v5", "match-11v11"] {
        let mut simulation = Simulation::new(&built_in(name));
        let (mut before, mut near_ball, mut completed): (Vec<Vec2>, _, _) =
            (simulation.bodies().map(|(_, pose)| pose.position).collect(), 0, 0);
        for _ in 0..6000 {
            completed += kinds(simulation.step(), EventKind::Receive).len();
            let now: Vec<Vec2> = simulation.bodies().map(|(_, pose)| pose.position).collect();
            let (ball, players) = now.split_last().unwrap();
            assert!(
                players.iter().zip(&before).all(|(now, before)| now.distance(*before) < 11.0 * DT)
                    && ball.distance(before[players.len()]) < 40.0 * DT
            );
            near_ball += players.iter().filter(|player| player.distance(*ball) < 5.0).count();
            before = now;
        }
        assert!(near_ball < 6000 * 5 / 2 && completed >= 12, "{name}: {near_ball} {completed}");
    }
}

#[test]
fn the_coach_can_overrule_a_player_who_then_goes_back_to_his_place() {
    let mut simulation = Simulation::new(&built_in("match-11v11"));
    simulation.seconds(5.0);
    simulation.order(r#"Move(who: "A1", to: (-45, 30))"#);
    assert!(simulation.until(8.0, |simulation| simulation.at("A1").distance(v(-45.0, 30.0)) < 0.3).is_some());
    assert!(simulation.until(12.0, |simulation| simulation.at("A1").y < 9.0).is_some());
}

#[test]
fn long_passes_to_a_runner_nearly_always_reach_him_despite_their_error() {
    for gap in [15.0, 25.0, 35.0, 45.0] {
        let completed = (0..20).filter(|seed| {
            let runner = format!(r#"(name: "Nine", at: (-10, {0}), goal: (30, {0}))"#, -gap / 2.0);
            let rest = format!(r#"seed: {seed}, orders: [(when: Time(2), order: Pass(to: Player("Nine")))]"#);
            story(&with_ball(v(0.0, gap / 2.0), "accuracy: 0.8", &runner, &rest).seconds(8.0))
                == ["pass Six", "receive Nine"]
        });
        let completed = completed.count();
        assert!(completed >= 17, "{completed} of 20 over {gap} m");
    }
}

#[test]
fn a_dribbler_who_navigates_takes_the_ball_round_walls_and_bystanders() {
    for (others, obstacles) in [
        ("", "Block(at: (10, 0), size: (1, 10))"),
        ("", "Disc(at: (10, 0), radius: 2)"),
        ("", "Cone(at: (8, 0)), Cone(at: (14, 1))"),
        ("(at: (10, 0))", ""),
    ] {
        let mut simulation = with_ball(Vec2::ZERO, "goal: (22, 0)", others, &format!("obstacles: [{obstacles}]"));
        let events = simulation.seconds(14.0);
        assert!(
            events.is_empty() && simulation.at("ball").distance(v(22.0, 0.0)) < 1.2,
            "{others}{obstacles}: {events:?} {}",
            simulation.at("ball")
        );
    }
}

#[test]
fn two_players_passing_to_and_fro_keep_their_distance() {
    let cue =
        |from: &str, to: &str| format!(r#"(when: Ready("{from}"), repeat: true, order: Pass(to: Player("{to}")))"#);
    let mut simulation = with_ball(
        Vec2::ZERO,
        "",
        r#"(name: "Nine", at: (15, 0), accuracy: 1)"#,
        &format!("orders: [{}, {}]", cue("Six", "Nine"), cue("Nine", "Six")),
    );
    assert!(kinds(&simulation.seconds(60.0), EventKind::Receive).len() > 25);
    assert!(
        (12.0..19.0).contains(&simulation.at("Six").distance(simulation.at("Nine"))),
        "{} {}",
        simulation.at("Six"),
        simulation.at("Nine")
    );
}

#[test]
fn a_pass_that_comes_back_off_a_wall_is_not_completed() {
    let mut simulation =
        with_ball(Vec2::ZERO, "", r#"(name: "Nine", at: (20, 0))"#, "obstacles: [Block(at: (10, 0), size: (1, 6))]");
    simulation.order(r#"Pass(to: Player("Nine"))"#);
    assert_eq!(story(&simulation.seconds(10.0)), ["pass Six"]);
}

#[test]
fn a_pass_to_a_runner_is_met_on_his_run_however_many_legs_it_has() {
    let mut random = random(1);
    let mut near = |centre: Vec2, reach: f32| {
        (centre + v(random.random_range(-reach..reach), random.random_range(-reach..reach)))
            .clamp(v(-50.0, -32.0), v(50.0, 32.0))
    };
    for case in 0..60 {
        let passer = near(Vec2::ZERO, 25.0);
        let mut run = vec![near(passer, 24.0)];
        (0..=case % 3).for_each(|leg| run.push(near(run[leg], 18.0 / (1 + case % 3) as f32 + 4.0)));
        let legs: String =
            run[1..].iter().map(|to| format!("(order: Move(who: \"Q\", to: {}, queue: true)),", ron(*to))).collect();
        let events = simulate(&format!(
            r#"(players: [(name: "P", at: {}, accuracy: 1), (name: "Q", at: {}, control: 1)], ball: (at: {}, holder: "P"),
                orders: [{legs} (when: Ready("P"), order: Pass(to: Player("Q"), loft: {}))])"#,
            ron(passer), ron(run[0]), ron(passer + v(0.75, 0.0)), case % 4 == 0
        ))
        .seconds(8.0);
        let met = kinds(&events, EventKind::Receive).first().unwrap_or_else(|| panic!("{case}: {events:?}")).at;
        let off = run
            .windows(2)
            .map(|leg| touchline::geometry::nearest_on_segment(leg[0], leg[1], met).distance(met))
            .fold(f32::MAX, f32::min);
        assert!(off < 2.5, "{case}: {off} m off {run:?}");
    }
}
