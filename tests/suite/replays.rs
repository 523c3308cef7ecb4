use std::fs;

use touchline::prelude::*;
use touchline::record::Replay;
use touchline::sim::{EventKind, PitchEvent};

use crate::support::*;

fn plain() -> String {
    fs::read_to_string("tests/samples/tracking/plain.csv").unwrap()
}

fn read(text: &str) -> Result<Replay, String> {
    Replay::from_bytes("play.csv", text.as_bytes()).map_err(|error| error.to_string())
}

#[test]
fn the_drill_and_the_recorded_orders_reproduce_the_run() {
    let (drill, mut again) = (built_in("warm-up"), Simulation::new(&built_in("warm-up")));
    let mut first = Simulation::new(&drill);
    ["Move(to: (9, 9))", r#"Fetch(who: "Nine")"#, "Tune(parameter: mass, value: 41.5)"]
        .into_iter()
        .for_each(|order| first.order(order));
    let replay = Replay::from_bytes("run", &Replay::record(&mut first, 300).to_bytes()).unwrap();
    for tick in 1..=300 {
        replay.orders().filter(|(due, _)| *due == tick).for_each(|(_, order)| again.give(order));
        again.step();
    }
    assert_eq!((replay.orders().count(), again.checksum()), (3, first.checksum()));
}

#[test]
fn a_replay_cut_or_damaged_anywhere_is_refused_and_so_are_foreign_files() {
    let bytes = Replay::record(&mut simulate("(players: [(at: (0, 0), goal: (9, 0))])"), 20).to_bytes();
    let refusal = |bytes: &[u8]| Replay::from_bytes("x", bytes).unwrap_err().message;
    assert!((4..bytes.len()).all(|length| refusal(&bytes[..length]).starts_with("is a replay that has been")));
    for place in (40..bytes.len()).step_by(7) {
        let mut damaged = bytes.clone();
        damaged[place] ^= 0x10;
        // Some bits of a compressed stream change nothing.
        assert!(Replay::from_bytes("x", &damaged).map_or_else(
            |error| error.message.starts_with("is a replay that has been"),
            |replay| replay.to_bytes() == bytes
        ));
    }
    assert!(refusal(b"touchline replay 3\n").contains("newer"));
    for foreign in [&b""[..], b"\x89PNG\r\n\x1a\n\0\0\0", b"(players: [])", b"a,b\n1,2\n"] {
        assert!(refusal(foreign).starts_with("is neither"));
    }
}

#[test]
fn the_frozen_version_1_replay_shows_what_its_drill_dictates() {
    let replay = Replay::open("tests/samples/v1/direct.replay").unwrap();
    assert!(replay.body("Nine", 1.5).unwrap().position.distance(v(6.0, 0.0)) < 1e-3 && replay.duration() == 2.0);
    assert_eq!(story(replay.events()), ["task referee"]);
    assert_eq!(replay.orders().collect::<Vec<_>>(), [(1, "Move(to: (20, 0))".parse().unwrap())]);
}

#[test]
fn a_replay_with_a_foul_is_version_2_and_the_frozen_one_opens() {
    let replay = Replay::open("tests/samples/v2/penalty.replay").unwrap();
    assert_eq!(story(replay.events()), ["foul One", "red_card One", "penalty Nine"]);
    assert!(replay.to_bytes().starts_with(b"touchline replay 2\n"));
    let plain = Replay::record(&mut simulate("(players: [(at: (0, 0))])"), 5);
    assert!(plain.to_bytes().starts_with(b"touchline replay 1\n"));
}

#[test]
fn plain_tracking_gives_positions_velocities_and_gaps() {
    let replay = read(&plain()).unwrap();
    let runner = replay.body("A 9", 0.1).unwrap();
    assert!(runner.position == v(10.5, -2.0) && runner.velocity.distance(v(5.0, 0.0)) < 1e-3);
    assert!(
        replay.body("B 4", 0.0).is_some()
            && replay.body("B 4", 0.1).is_none()
            && replay.body("ball", 0.2).unwrap().position == v(1.0, 0.5)
    );
}

#[test]
fn tracking_as_spreadsheets_save_it_reads_the_same() {
    let (text, expected) = (plain(), read(&plain()).unwrap());
    let each_line = |change: &dyn Fn(Vec<&str>) -> String| {
        text.lines().map(|line| change(line.split(',').collect()) + "\n").collect::<String>()
    };
    let (header, rows) = text.split_once('\n').unwrap();
    for variant in [
        text.replace(',', ";").replace('.', ","),
        format!("\u{feff}sep=;\r\n{}", text.replace(',', ";").replace('\n', "\r\n")),
        text.replace(',', "\t"),
        text.replace(",9,", ",9.0,"),
        text.replace(',', " , "),
        format!("Cup final, second half\n\n{}\n{rows},,,,,\n\n", header.to_uppercase()),
        each_line(&|cells| cells.into_iter().rev().collect::<Vec<_>>().join(",")),
        each_line(&|cells| format!("\"{}\",note", cells.join("\",\"").replace('.', ","))),
        format!("{header}\n{}", rows.lines().rev().map(|row| format!("{row}\n")).collect::<String>()),
        format!("{text}1,0.1,defense,4,,\n1,0.1,defense,77,NaN,NaN\n"),
    ] {
        assert_eq!(read(&variant).as_ref(), Ok(&expected), "{variant}");
    }
}

#[test]
fn tracking_that_cannot_be_trusted_gets_its_line_and_cause() {
    for (variant, expected) in [
        (
            plain().replace('.', ","),
            "play.csv:2:7: this row has more cells than the header; decimal commas need semicolons",
        ),
        (plain().replace("10.5", "10.5 m"), "play.csv:5:5: x: `10.5 m` is not a number"),
        (plain().replace(",x,", ",east,"), "play.csv:1:1: the header has no `x` column"),
        (plain() + "\n\n3,0.3,attack", "play.csv:12:4: id: the row ends before this column"),
        (plain() + "3,0.3,third,1,0,0", "play.csv:10:3: team: expected `ball` or one of two teams"),
        (plain() + "3,0.05,attack,9,0,0", "play.csv:10:2: t: times must rise"),
        (plain() + "2,0.2,attack,9,0,0", "play.csv:10:1: frame: frame 2 has two different positions"),
        ("frame,t,team,id,x,y\n".to_owned(), "play.csv: has a header but no positions"),
    ] {
        let message = read(&variant).unwrap_err();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_metrica_pair_is_read_from_either_file_with_its_origin_at_the_top_left() {
    let replay = Replay::open("tests/samples/tracking").unwrap();
    assert!(
        replay.body("A 7", 0.0).unwrap().position.distance(v(-26.25, 17.0)) < 1e-4
            && replay.body("B 3", 0.0).unwrap().position.distance(v(52.5, -34.0)) < 1e-4
    );
    assert_eq!(replay.bodies(0.0).map(|(name, _)| name).collect::<Vec<_>>(), ["A 7", "B 3", "ball"]);
    assert_eq!(Replay::open("tests/samples/tracking/away.csv").unwrap(), replay);
    let [home, away] =
        ["home", "away"].map(|side| fs::read_to_string(format!("tests/samples/tracking/{side}.csv")).unwrap());
    let short = away.trim_end().rsplit_once('\n').unwrap().0;
    assert!(
        Replay::from_metrica(("home", home.as_bytes()), ("away", short.as_bytes()))
            .unwrap_err()
            .message
            .contains("cut short")
    );
    assert!(
        Replay::from_metrica(("home", home.as_bytes()), ("again", home.as_bytes()))
            .unwrap_err()
            .message
            .contains("one of each")
    );
}

#[test]
fn play_from_here_starts_with_that_moments_positions_and_velocities() {
    let replay = Replay::record(&mut Simulation::new(&built_in("match-11v11")), 400);
    let simulation = simulate(&replay.drill_from(7.0));
    assert_eq!(simulation.bodies().count(), 23);
    for (name, pose) in replay.bodies(7.0) {
        assert!(
            simulation.at(name).distance(pose.position) < 1e-3
                && simulation.pose(name).velocity.distance(pose.velocity) < 1e-3,
            "{name}"
        );
    }
}

const SHORT_MATCH: &str = r#"(
    pitch: (length: 56, width: 38, goal_width: 5, goal_height: 2), ball: (), rules: (half_time: 60),
    squads: [(team: A, formation: "1-2-1", strength: Elite, max_speed: 9.5, instructions: (pressing: 0.9)), (team: B, formation: "2-2", strength: Amateur)],
)"#;

#[test]
fn play_from_here_carries_on_as_the_match_it_was() {
    let replay = Replay::record(&mut simulate(SHORT_MATCH), 10_000);
    let goals = kinds(replay.events(), EventKind::Goal);
    let time = (goals[0].tick as f32 * DT + 15.0).max(70.0).round();
    let so_far =
        |end: f32| goals.iter().filter(|goal| goal.tick as f32 * DT <= time && goal.at.x * end > 0.0).count() as u32;
    let text = replay.drill_from(time);
    let mut simulation = simulate(&text);
    assert_eq!(simulation.score(), [so_far(1.0), so_far(-1.0)]);
    assert_eq!(
        ["Elite", "Amateur", "max_speed: 9.5", "pressing: 0.9"].map(|words| text.matches(words).count()),
        [5, 5, 5, 1]
    );

    let events = simulation.seconds(200.0);
    assert!(kinds(&events, EventKind::HalfTime).is_empty() && simulation.is_over());
    assert!((simulation.tick() as f32 * DT - (120.0 - time)).abs() < 0.03);
    let again = Replay::record(&mut simulate(&text), 100);
    assert!(again.drill_from(2.0).contains(&format!("clock: {}", time + 2.0)));
}

#[test]
fn play_from_here_keeps_a_restart_a_pass_on_its_way_and_the_man_on_the_ball() {
    let replay = Replay::record(&mut Simulation::new(&built_in("match-11v11")), 9000);
    let resumed = |tick: u64| simulate(&replay.drill_from(tick as f32 * DT)).seconds(3.0);
    let throw = kinds(replay.events(), EventKind::ThrowIn)[0];
    let given = resumed(throw.tick + 100).remove(0);
    assert!(given.kind == EventKind::ThrowIn && given.at.distance(throw.at) < 0.01 && given.who[..1] == throw.who[..1]);

    let is_pass = |pair: &&[PitchEvent]| {
        pair[0].kind == EventKind::Pass && pair[1].kind == EventKind::Receive && pair[1].tick > pair[0].tick + 30
    };
    let passes: Vec<&[PitchEvent]> = replay.events().windows(2).filter(is_pass).take(10).collect();
    let arrives =
        |pair: &&&[PitchEvent]| story(&resumed(pair[0].tick + 5)).first() == Some(&format!("receive {}", pair[1].who));
    assert!(passes.len() == 10 && passes.iter().filter(arrives).count() >= 9);
    let received = &passes[0][1];
    assert!(replay.drill_from((received.tick + 2) as f32 * DT).contains(&format!("holder: \"{}\"", received.who)));
}

#[test]
fn play_from_here_remembers_cards() {
    let replay = Replay::open("tests/samples/v2/penalty.replay").unwrap();
    let sent_off = kinds(replay.events(), EventKind::RedCard)[0].tick as f32 / 25.0;
    assert!(replay.body("One", sent_off).is_some() && simulate(&replay.drill_from(sent_off)).body("One").is_none());
    assert_eq!(story(&simulate(&replay.drill_from(sent_off)).run(1)), ["penalty Nine"]);
}

#[test]
fn the_frozen_replay_of_tracking_keeps_its_periods_and_what_was_assumed() {
    let replay = Replay::open("tests/samples/v2/tracked.replay").unwrap();
    assert_eq!(replay.body("A 9", 0.1).unwrap().position, v(10.5, -2.0));
    assert!(replay.drill_from(replay.duration()).contains("clock: 2700.1"));
}

#[test]
fn the_frozen_drill_with_a_coachs_props_and_a_match_under_way_plays_on() {
    let mut simulation = Simulation::new(&Library::built_in().load("tests/samples/v2/drills/resumed.ron").unwrap());
    assert_eq!((story(&simulation.seconds(60.0))[0].as_str(), simulation.tick()), ("corner Seven", 500));
    assert_eq!(simulation.score(), [2, 1]);
}
