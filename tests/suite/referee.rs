use touchline::prelude::*;
use touchline::sim::{EventKind, PitchEvent};

use crate::support::*;

const CAST: &str = r#"(name: "Nine", at: (30, 10), accuracy: 1), (name: "Our keeper", at: (-50, 0), role: Keeper),
    (name: "Two", team: B, at: (35, -25)), (name: "Three", team: B, at: (25, -20)), (name: "Their keeper", team: B, at: (50, -30), role: Keeper, max_speed: 3)"#;

/// `kicker` has the ball at `at`, and gives `order` at once.
fn after(team: &str, at: Vec2, order: &str, rules: &str) -> Vec<PitchEvent> {
    let six = format!(r#"(name: "Six", team: {team}, at: {}, accuracy: 1)"#, ron(at - v(0.6, 0.0)));
    let text = format!(
        r#"(players: [{six}, {CAST}], ball: (at: {}, holder: "Six"), rules: (kick_off: false, {rules}), orders: [(order: {order})])"#,
        ron(at)
    );
    simulate(&text)
        .seconds(16.0)
        .into_iter()
        .filter(|event| {
            event.who == "ball" || !matches!(event.kind, EventKind::Touchline | EventKind::Byline | EventKind::Contact)
        })
        .collect()
}

#[test]
fn each_way_of_leaving_the_pitch_gives_the_right_restart_taken_from_the_right_spot() {
    for (team, at, order, expected, spot) in [
        (
            "A",
            v(20.0, -28.0),
            r#"Pass(who: "Six", to: Point(20, -45))"#,
            ["pass Six", "touchline ball", "throw_in Three", "pass Three"],
            v(20.0, -34.0),
        ),
        (
            "B",
            v(20.0, 28.0),
            r#"Pass(who: "Six", to: Point(20, 45))"#,
            ["pass Six", "touchline ball", "throw_in Nine", "pass Nine"],
            v(20.0, 34.0),
        ),
        (
            "A",
            v(46.0, 25.0),
            r#"Pass(who: "Six", to: Point(65, 25))"#,
            ["pass Six", "byline ball", "goal_kick Their keeper", "pass Their keeper"],
            v(47.0, 4.0),
        ),
        (
            "B",
            v(46.0, 25.0),
            r#"Pass(who: "Six", to: Point(65, 25))"#,
            ["pass Six", "byline ball", "corner Nine", "pass Nine"],
            v(52.1, 33.6),
        ),
        (
            "A",
            v(44.0, 0.0),
            r#"Shoot(who: "Six", aim: 3)"#,
            ["shot Six", "goal ball", "kick_off Three", "pass Three"],
            Vec2::ZERO,
        ),
    ] {
        let events = after(team, at, order, "");
        assert_eq!(story(&events)[..4], expected);
        assert!(events[2].at.distance(spot) < 0.01 && events[3].at.distance(spot) < 0.05, "{expected:?}");
    }
}

#[test]
fn a_deflection_counts_as_the_last_touch() {
    let throws = (0..20).filter_map(|seed| {
        let events = simulate(&format!(
            r#"(players: [(name: "Six", at: (-0.6, 28), accuracy: 1), (name: "Two", team: B, at: (0.2, 32.5), control: 0)],
                ball: (at: (0, 28), holder: "Six"), rules: (kick_off: false), orders: [(order: Pass(to: Point(0, 58)))], seed: {seed})"#
        ))
        .seconds(3.0);
        kinds(&events, EventKind::ThrowIn).first().map(|throw| throw.who.clone())
    });
    // The pass is straight at him, so it gets out only when he fails to hold it.
    let takers: Vec<String> = throws.collect();
    assert!(takers.len() >= 5 && takers.iter().all(|taker| taker == "Six"), "{takers:?}");
}

#[test]
fn offside_is_given_only_beyond_the_second_last_opponent_and_the_ball_and_only_when_on() {
    let call = |passer: f32, receiver: f32, rules: &str| {
        let text = format!(
            r#"(players: [(name: "Six", at: ({}, 0), accuracy: 1), (name: "Nine", at: ({receiver}, 12)), (team: B, at: (-10, -30)), (team: B, at: (SECOND, -25)), (team: B, at: (50, 0))],
                ball: (at: ({passer}, 0), holder: "Six"), rules: (kick_off: false, {rules}), orders: [(order: Pass(to: Player("Nine")))])"#,
            passer - 0.6,
        );
        story(&simulate(&text.replace("SECOND", if receiver < 0.0 { "-12" } else { "30" })).seconds(3.0))[1].clone()
    };
    assert_eq!(call(20.0, 31.0, ""), "offside Nine");
    for onside in
        [call(20.0, 29.5, ""), call(35.0, 33.0, ""), call(-15.0, -2.0, ""), call(20.0, 31.0, "offside: false")]
    {
        assert_eq!(onside, "receive Nine");
    }
}

#[test]
fn a_match_has_two_halves_a_kick_off_each_and_a_final_whistle() {
    let mut simulation =
        simulate(r#"(squads: [(team: A), (team: B, formation: "3-5-2")], ball: (), rules: (half_time: 12))"#);
    assert!(simulation.bodies().all(|(name, pose)| name == "ball" || (pose.position.x < 0.0) == name.starts_with('A')));
    let events = simulation.seconds(60.0);
    let whistles: Vec<_> = events
        .iter()
        .filter(|event| matches!(event.kind, EventKind::KickOff | EventKind::HalfTime | EventKind::FullTime))
        .collect();
    let calls: Vec<_> = whistles.iter().map(|event| (event.kind, event.tick, &event.who[..1])).collect();
    assert_eq!(
        calls,
        [
            (EventKind::KickOff, 1, "A"),
            (EventKind::HalfTime, 600, "r"),
            (EventKind::KickOff, 600, "B"),
            (EventKind::FullTime, 1200, "r")
        ]
    );
    assert!(simulation.is_over() && simulation.tick() == 1200);
}

#[test]
fn free_play_restarts_nothing() {
    let mut simulation = simulate("(players: [(at: (0, 0))], ball: (at: (0, 30), velocity: (0, 10)))");
    assert_eq!(story(&simulation.seconds(20.0)), ["touchline ball"]);
    assert!(simulation.at("ball").y > 40.0 && !simulation.is_over());
}

#[test]
fn a_match_carries_on_when_its_players_are_removed_one_by_one() {
    let mut simulation = Simulation::new(&built_in("match-5v5"));
    for (left, name) in ["A5", "B1", "A2", "A1", "B3", "B2", "A3", "A4", "B5", "B4"].into_iter().rev().enumerate().rev()
    {
        simulation.order(&format!("Remove(\"{name}\")"));
        simulation.seconds(4.0);
        assert_eq!(simulation.bodies().count(), left + 1);
    }
}
