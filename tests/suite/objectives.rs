use touchline::drill::{Medal, Outcome};

use crate::support::*;

fn outcome(scene: &str, objective: &str, orders: &[&str]) -> Option<Outcome> {
    let mut simulation = simulate(&format!("({scene}, objective: ({objective}))"));
    orders.iter().for_each(|order| simulation.order(order));
    simulation.seconds(20.0);
    simulation.outcome().cloned()
}

/// Runs at exactly 10 m/s.
const RUNNER: &str = r#"players: [(name: "Nine", at: (0, 0), behavior: Direct, max_speed: 10)]"#;
const RUN: &[&str] = &["Move(to: (45, 0))"];

fn gate(x: f32) -> String {
    format!("Gate(from: ({x}, -2), to: ({x}, 2))")
}

#[test]
fn medals_go_by_the_time_and_a_time_equal_to_the_mark_earns_it() {
    for (x, medal) in
        [(19.9, Some(Medal::Gold)), (20.1, Some(Medal::Silver)), (39.9, Some(Medal::Bronze)), (40.1, None)]
    {
        let outcome =
            outcome(RUNNER, &format!("tasks: [{}], medals: (gold: 2, silver: 3, bronze: 4)", gate(x)), RUN).unwrap();
        assert_eq!(outcome.medal, medal);
        assert!((outcome.result.unwrap() - x / 10.0).abs() < DT);
    }
}

#[test]
fn tasks_count_only_in_order_and_the_clock_can_start_late() {
    assert_eq!(outcome(RUNNER, &format!("tasks: [{}, {}]", gate(20.1), gate(10.1)), RUN), None);
    assert_eq!(outcome(RUNNER, "tasks: [Gate(from: (9, 1), to: (9, 5))]", RUN), None);
    assert_eq!(
        outcome(RUNNER, &format!("tasks: [{}, StartClock, {}]", gate(10.1), gate(25.1)), RUN).unwrap().result,
        Some(1.5)
    );
}

#[test]
fn running_through_a_zone_reaches_it_but_is_not_stopping_in_it() {
    let sprinter = RUNNER.replace("Direct", "Sprint");
    assert!(outcome(&sprinter, "tasks: [Reach(at: (20, 0), radius: 0.01)]", RUN).is_some());
    assert_eq!(outcome(&sprinter, "tasks: [Stop(at: (20, 0), size: (4, 4))]", RUN), None);
    assert!(outcome(&sprinter, "tasks: [Stop(at: (44, 1), size: (4, 4))]", RUN).is_some());
}

#[test]
fn a_broken_limit_fails_the_attempt_and_says_why() {
    let holder = r#"players: [(name: "Nine", at: (0, 0), accuracy: 1), (name: "Two", team: B, at: (9, 9))], ball: (at: (0.6, 0), holder: "Nine")"#;
    for (scene, limit, order, reason) in [
        (format!("{RUNNER}, obstacles: [Cone(at: (9, 0.4))]"), "TouchNothing", RUN[0], "Nine touched a cone."),
        (
            RUNNER.replace(")]", r#"), (name: "Two", team: B, at: (9, 0), behavior: Arrival)]"#),
            "NotTagged",
            RUN[0],
            "Nine was caught by Two.",
        ),
        (RUNNER.to_owned(), "StayOnPitch", "Move(to: (0, 50))", "Nine left the pitch."),
        (RUNNER.to_owned(), "TimeLimit(1)", RUN[0], "Time ran out."),
        (holder.to_owned(), "KeepBall", "Pass(to: Point(0, -40), loft: true)", "The ball went out."),
        (holder.to_owned(), "KeepBall", "Pass(to: Point(10, 10))", "Two cut out the pass."),
        (
            r#"players: [(at: (0, 0))], ball: (at: (-45, 0), velocity: (-15, 0))"#.to_owned(),
            "CleanSheet",
            RUN[0],
            "They scored.",
        ),
    ] {
        let outcome = outcome(
            &scene,
            &format!("tasks: [HoldOut(15)], limits: [{limit}], medals: (gold: 99, silver: 99, bronze: 99)"),
            &[order],
        )
        .unwrap();
        assert_eq!(
            (outcome.result, outcome.medal, outcome.reason),
            (None, None, format!("{reason} You still had to hold out for 15 s."))
        );
    }
}

#[test]
fn clicks_over_the_budget_and_orders_that_would_cheat_are_not_obeyed() {
    let scene = RUNNER.replace(")]", r#"), (name: "Two", team: B, at: (9, 9))]"#);
    let mut simulation = simulate(&format!("({scene}, objective: (tasks: [HoldOut(9)], limits: [Clicks(1)]))"));
    let cheats = [
        r#"Move(who: "Two", to: (0, 20))"#,
        r#"Remove("Two")"#,
        r#"Tune(who: "Nine", parameter: max_speed, value: 30)"#,
        "Behave(behavior: Flee)",
    ];
    cheats.into_iter().chain([RUN[0], "Move(to: (-9, 0))"]).for_each(|order| simulation.order(order));
    simulation.seconds(1.0);
    assert!(simulation.at("Nine").distance(v(10.0, 0.0)) < 1e-3 && simulation.at("Two") == v(9.0, 9.0));
}

#[test]
fn a_puzzles_dials_turn_only_before_the_start_and_within_the_budget() {
    let speed_after = |ticks: u64, value: f32| {
        let puzzle =
            r#"tuning: (who: "Nine", budget: 50, dials: [(parameter: max_speed, from: 10, to: 20, cost: 100)])"#;
        let mut simulation = simulate(&format!("({RUNNER}, objective: (tasks: [HoldOut(9)], {puzzle}))"));
        simulation.run(ticks);
        simulation.order(&format!(r#"Tune(who: "Nine", parameter: max_speed, value: {value})"#));
        simulation.order(RUN[0]);
        simulation.follow("Nine", DT)[0].velocity.x.round()
    };
    assert_eq!(
        [speed_after(0, 15.0), speed_after(0, 16.0), speed_after(0, 5.0), speed_after(1, 15.0)],
        [15.0, 10.0, 10.0, 10.0]
    );
}

#[test]
fn a_solution_is_held_to_two_orders_a_second_even_when_its_cues_fire_together() {
    let cue = |y: i32| format!("(when: Task(1), order: Move(to: (0, {y})))");
    let mut simulation = simulate(&format!(
        "({RUNNER}, objective: (tasks: [HoldOut(1), HoldOut(9)]), solution: [{}, {}])",
        cue(30),
        cue(-30)
    ));
    simulation.play_solution();
    let replay = touchline::record::Replay::record(&mut simulation, 150);
    assert_eq!(replay.orders().map(|(tick, _)| tick).collect::<Vec<_>>(), [51, 76]);
}

#[test]
fn creeping_toward_a_gate_or_running_beside_it_is_not_going_through_it() {
    for (speed, order) in [(0.001, "Move(to: (45, 0))"), (0.01, "Move(to: (-45, 0))"), (5.0, "Move(to: (0, 45))")] {
        assert_eq!(
            outcome(&RUNNER.replace("10", &speed.to_string()), &format!("tasks: [{}]", gate(0.5)), &[order]),
            None,
            "{speed}"
        );
    }
}

#[test]
fn an_attempt_ends_when_the_clicks_are_spent_and_everyone_has_stopped() {
    let sprinter = RUNNER.replace("Direct", "Sprint");
    let reason =
        |order: &str| outcome(&sprinter, "tasks: [Stop(at: (20, 0))], limits: [Clicks(1)]", &[order]).unwrap().reason;
    assert_eq!(reason("Move(to: (20, 0))"), "Completed.");
    assert!(reason("Move(to: (5, 5))").starts_with("You ran out of clicks."));
    assert_eq!(
        outcome(RUNNER, "limits: [TimeLimit(3)], measure: Survival, medals: (gold: 3, silver: 2, bronze: 1)", &[])
            .unwrap()
            .result,
        Some(3.0)
    );
}
