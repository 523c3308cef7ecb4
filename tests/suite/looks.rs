use touchline::prelude::*;
use touchline::sim::EventKind;

use crate::support::*;

const TWO_LANES: &str = r#"players: [
    (name: "P", at: (0, 0), accuracy: 1), (name: "Left", at: (14, 10)), (name: "Right", at: (14, -10)),
    (name: "D", team: B, at: (7, 5), or_at: [(7, -5)]),
], ball: (at: (0.7, 0), holder: "P")"#;

fn passes_to(orders: &str, seed: u64) -> Vec<String> {
    let events = simulate(&format!("(seed: {seed}, {TWO_LANES}, orders: [{orders}])")).seconds(1.0);
    events.into_iter().filter(|event| event.kind == EventKind::Pass).filter_map(|event| event.other).collect()
}

#[test]
fn seeds_take_the_set_ups_in_turn_and_each_kind_of_look_finds_the_open_lane() {
    let freest = r#"(provided: [Freest("Left")], order: Pass(to: Player("Left"))),
        (provided: [Freest("Right")], order: Pass(to: Player("Right")))"#;
    let measured = r#"(when: Time(0.2), provided: [Far(who: "D", to: Player("Left"), distance: 12)], order: Pass(to: Player("Left"))),
        (when: Sees(Near(who: "D", to: Point(7, 5), distance: 1)), order: Pass(to: Player("Right")))"#;
    for orders in [freest, measured] {
        assert_eq!([1, 2, 3, 4].map(|seed| passes_to(orders, seed).concat()), ["Right", "Left", "Right", "Left"]);
    }
}

#[test]
fn a_mistake_in_a_look_or_a_kit_is_named() {
    let mistakes = [
        (r#"orders: [(provided: [Freest("Lefty")], order: Shoot)]"#, "orders[0].provided"),
        (r#"orders: [(when: Sees(Near(who: "D", to: Cursor, distance: 2)), order: Shoot)]"#, "orders[0].when"),
        (r#"orders: [(order: Drive(who: "Nobody"))]"#, "orders[0].order"),
        (r#"clubs: [(team: A, kit: (shirt: "yellow"))]"#, "clubs[0].kit.shirt"),
        ("clubs: [(team: A), (team: A)]", "clubs[1].team"),
    ];
    for (mistake, field) in mistakes {
        assert_eq!(format!("({TWO_LANES}, {mistake})").parse::<Drill>().unwrap_err().field, field);
    }
}

#[test]
fn the_frozen_drill_with_set_ups_looks_and_a_kit_is_solved_and_recorded_as_version_2() {
    let mut simulation = Simulation::new(&Library::in_folder("tests/samples/v2").load("read").unwrap());
    simulation.play_solution();
    let replay = touchline::record::Replay::record(&mut simulation, 250);
    assert!(replay.events().iter().any(|event| event.kind == EventKind::Receive && event.who == "Left"));
    assert!(simulation.at("Marker").y < -8.0 && replay.to_bytes().starts_with(b"touchline replay 2\n"));
}
