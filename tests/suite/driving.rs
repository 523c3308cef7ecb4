use touchline::prelude::*;
use touchline::sim::EventKind;

use crate::support::*;

const BALL_AT_FEET: &str = r#"(players: [(name: "N", at: (0, 0))], ball: (at: (0.7, 0), holder: "N"))"#;

fn drive(simulation: &mut Simulation, toward: &str, sprint: bool) {
    simulation.give(format!(r#"Drive(who: "N", toward: {toward}, sprint: {sprint})"#).parse().unwrap());
}

fn speed(simulation: &Simulation) -> f32 {
    simulation.body("N").unwrap().velocity.length()
}

#[test]
fn a_driven_player_obeys_his_force_and_his_top_speed_with_a_ball_in_the_scene_or_none() {
    for ball in ["", "ball: (at: (0, 30))"] {
        for behavior in ["Sprint", "Navigate"] {
            let mut simulation =
                simulate(&format!(r#"(players: [(name: "N", at: (-45, 0), behavior: {behavior})], {ball})"#));
            drive(&mut simulation, "(3, 0)", true);
            simulation.seconds(0.6);
            // 500 N on 75 kg.
            assert!((speed(&simulation) - 4.0).abs() < 0.15, "{behavior} {ball}: {}", speed(&simulation));
            simulation.seconds(2.0);
            assert!((speed(&simulation) - 8.0).abs() < 0.05, "{behavior} {ball}: {}", speed(&simulation));
            drive(&mut simulation, "(1, 0)", false);
            simulation.seconds(2.0);
            assert!((speed(&simulation) - 0.7 * 8.0).abs() < 0.3, "{behavior} {ball}: {}", speed(&simulation));
            drive(&mut simulation, "(0, 0)", false);
            simulation.seconds(0.4);
            assert!(speed(&simulation) > 2.0, "{behavior} {ball}");
            simulation.seconds(0.9);
            assert!(speed(&simulation) < 0.05, "{behavior} {ball}: {}", speed(&simulation));
        }
    }
}

#[test]
fn he_keeps_the_ball_round_a_square_and_back_the_way_he_came() {
    for sprint in [false, true] {
        let mut simulation = simulate(BALL_AT_FEET);
        for (toward, way) in [("(1, 0)", Vec2::X), ("(0, 1)", Vec2::Y), ("(-1, 0)", Vec2::NEG_X), ("(1, 0)", Vec2::X)] {
            drive(&mut simulation, toward, sprint);
            simulation.seconds(2.5);
            let (player, ball) = (simulation.body("N").unwrap(), simulation.body("ball").unwrap());
            assert!(
                player.velocity.dot(way) > 4.0 && player.position.distance(ball.position) < 2.5,
                "{toward} {sprint}"
            );
        }
    }
}

#[test]
fn in_a_match_he_stands_when_told_to_and_plays_by_himself_once_he_is_let_go() {
    let text = r#"(players: [(name: "N", at: (-10, 0), role: Forward)], ball: (), rules: (kick_off: false))"#;
    let mut simulation = simulate(text);
    drive(&mut simulation, "(0, 0)", false);
    simulation.seconds(6.0);
    assert!(simulation.body("N").unwrap().position.distance(Vec2::new(-10.0, 0.0)) < 0.1);
    simulation.give("LetGo".parse().unwrap());
    assert!(simulation.seconds(4.0).iter().any(|event| event.kind == EventKind::Control));
}

#[test]
fn a_click_takes_over_from_the_keys_and_a_drill_that_counts_clicks_refuses_them() {
    let mut simulation = simulate(r#"(players: [(name: "N", at: (0, 0))])"#);
    drive(&mut simulation, "(1, 0)", true);
    simulation.seconds(1.0);
    simulation.give("Move(to: (0, 10))".parse().unwrap());
    simulation.seconds(6.0);
    assert!(simulation.body("N").unwrap().position.distance(Vec2::new(0.0, 10.0)) < 0.1);

    let mut counted = simulate(
        r#"(players: [(name: "N", at: (0, 0))], objective: (tasks: [Reach(at: (9, 0))], limits: [Clicks(1)]))"#,
    );
    drive(&mut counted, "(1, 0)", true);
    counted.seconds(1.0);
    assert_eq!(speed(&counted), 0.0);
}

#[test]
fn a_run_that_is_roughly_at_the_ball_gets_it_and_one_well_wide_of_it_goes_straight() {
    for (aside, gets_it) in [(2.0, true), (6.0, false)] {
        let mut simulation = simulate(&format!(r#"(players: [(name: "N", at: (-8, {aside}))], ball: ())"#));
        drive(&mut simulation, "(1, 0)", false);
        assert_eq!(simulation.seconds(3.0).iter().any(|event| event.kind == EventKind::Control), gets_it);
        assert!(gets_it || (simulation.at("N").y - aside).abs() < 0.01);
    }
}
