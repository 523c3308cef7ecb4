use touchline::FileError;
use touchline::prelude::*;

use crate::support::*;

fn read(bytes: &[u8]) -> Result<Drill, FileError> {
    Library::built_in().parse("bad.ron", bytes)
}

/// In each case `^` marks where the error must point.
#[test]
fn each_kind_of_mistake_gets_its_place_its_field_and_what_would_be_right() {
    for (marked, field, advice) in [
        ("(players: [(at: (0, 0), ^max_sped: 3)])", "players[0].max_sped", "did you mean `max_speed`"),
        ("(players: [(at: (0, 0), behavior: ^Arival)])", "players[0].behavior", "did you mean `Arrival`"),
        ("(players: [(at: (0, 0), behavior: ^\"Seek\")])", "players[0].behavior", "without quotes"),
        ("(players: [(at: (0, 0), behavior: Arrival(^radius: 2))])", "players[0].behavior", "takes no values"),
        (
            "(players: [(at: (0, 0), behavior: Blend([(behavior: Wander(^radios: 1))]))])",
            "players[0].behavior.parts[0].behavior.radios",
            "`radius`",
        ),
        ("(players: [(at: (0, 0), profile: ^\"wingre\")])", "players[0].profile", "did you mean `winger`"),
        ("(players: [(at: (0, 0), profile: ^\"../football\")])", "players[0].profile", "unknown profile"),
        ("(players: [(at: (0, 0), team: ^C)])", "players[0].team", "A, B"),
        ("(players: [\n  (name: \"Ñandú\", at: (0, 0)),\n  ^(name: \"Две\")])", "players[1]", "`at` is missing"),
        ("(players: [(name: \"九\", at: (0, 0), mass: ^0)])", "players[0].mass", "above zero"),
        ("(players: [(at: (0, 0), max_steering_force: ^-5)])", "players[0].max_steering_force", "above zero"),
        ("(players: [(at: (0, ^NaN))])", "players[0].at", "finite"),
        ("(players: [(at: (0, 0), max_speed: ^inf)])", "players[0].max_speed", "finite"),
        ("(players: [(at: (^1e39, 0))])", "players[0].at", "limit"),
        ("(players: [(at: (0, 0), mass: ^75kg)])", "players[0].mass", "no unit"),
        ("(players: [(at: (0, 0), mass: ^\"75\")])", "players[0].mass", "expected a number"),
        ("(players: [(at: (0, 0), radius: 1,^5)])", "players[0]", "point, not a comma"),
        ("(players: [(at: ^(0, 0, 0))])", "players[0].at", "2 numbers"),
        ("(players: [(at: (0, 0), ^at: (1, 1))])", "players[0].at", "twice"),
        ("(players: [(at: (0, 0) ^goal: (1, 1))])", "players[0].at", "expected `,`"),
        ("(players: ^[(at: (0, 0))", "players", "never closed"),
        ("(name: ^\"open)", "name", "never closed"),
        ("(name: ^“curly”)", "name", "straight double quotes"),
        ("() ^()", "", "after the last"),
        ("// nothing\n^", "", "nothing here"),
        ("(version: ^2, novelty: 1)", "version", "newer"),
        (
            "(players: [(at: (0, 0), decides: States([(name: \"A\", exits: [(when: Always, to: \"B\")]),\n(name: \"B\", does: States([\n(name: \"C\", exits: [(when: Always, to: ^\"B\")])]))]))])",
            "players[0].decides.to",
            "this machine has C",
        ),
        (
            "(players: [(at: (0, 0), decides: States([(name: \"A\"),\n(name: ^\"A\")]))])",
            "players[0].decides.name",
            "already",
        ),
        (
            "(players: [(at: (0, 0), decides: If(^Naer(distance: 1), then: AsUsual))])",
            "players[0].decides.when",
            "`Near`",
        ),
        ("(players: [(at: (0, 0), decides: If(Always, ^than: AsUsual))])", "players[0].decides.than", "`then`"),
        ("(players: [(at: (0, 0), decides: Check(^After(-1)))])", "players[0].decides", "limit"),
        ("(players: [(at: (0, 0), decides: Check(Sees(Player(^\"Nien\"))))])", "players[0].decides", "unknown player"),
        ("(players: [(at: (0, 0), decides: Check(Is(^MyBall)))])", "players[0].decides", "needs the ball"),
        ("(players: [(at: (0, 0), decides: Order(Mark(target: ^\"X\")))])", "players[0].decides", "unknown player"),
        ("(players: [(at: (0, 0), role: Keeper, decides: ^AsUsual)])", "players[0].decides", "keep either"),
        ("(players: [(at: (0, 0), sight_angle: ^400)])", "players[0].sight_angle", "limit"),
        (
            "(players: [(at: (0, 0), behavior: Neural(weights: ^[[[1, 2]]]))])",
            "players[0].behavior.weights",
            "needs 6 and 2",
        ),
        (
            "(players: [(at: (0, 0), behavior: FollowValues(values: ^[[(0, 0, 0, 0, 0, 0, 0, 0)], []]))])",
            "players[0].behavior.values",
            "row 2 has 0 cells",
        ),
        ("(players: [(at: (0, 0), decides: ^Seek)])", "players[0].decides", "`Do(Seek(...))`"),
        ("(players: [(at: (0, 0), decides: Do(^Fetch))])", "players[0].decides", "`Order(Fetch(...))`"),
        ("(players: [(at: (0, 0), decides: If(^MyBall, then: Wait))])", "players[0].decides.when", "`Is(MyBall)`"),
        ("(players: [(at: (0, 0), decides: Selector([^Is(MyBall)]))])", "players[0].decides[0]", "`Check`"),
        ("(players: [(at: (0, 0), decides: While(Always, ^Wait))])", "players[0].decides", "`does: ...`"),
        ("(flocks: [^(count: 3, sight_range: 5)])", "flocks[0]", "no senses"),
        ("(groups: [(to: (0, 0), who: [^\"Nobody\"])])", "groups[0]", "unknown player"),
        ("(ball: (), players: [(at: (0, 0))], shootout: ^())", "shootout", "Keeper"),
        ("(tick_rate: ^0)", "tick_rate", "1 to 1000"),
        ("(tick_rate: ^1001)", "tick_rate", "1 to 1000"),
        ("(tick_rate: ^2.5)", "tick_rate", "whole number"),
        ("(pitch: (length: ^2001))", "pitch.length", "2000"),
        ("(obstacles: [Block(at: (0, 0), size: (1, ^0))])", "obstacles[0].size", "above zero"),
        ("(ball: (), flocks: [(count: ^200000)])", "flocks[0].count", "200,000"),
        ("(players: [(name: \"X\", at: (0, 0)), (name: ^\"X\", at: (1, 0))])", "players[1].name", "another player"),
        ("(players: [(name: ^\"ball\", at: (0, 0))])", "players[0].name", "ball's name"),
        (
            "(players: [(name: \"Nine\", at: (0, 0), behavior: Priority([Wander,\n Pursue(target: Player(^\"Nien\"))]))])",
            "players[0].behavior",
            "did you mean `Nine`",
        ),
        ("(players: [(at: (0, 0), behavior: Pursue(target: ^Ball))])", "players[0].behavior", "has none"),
        ("(players: [(at: (0, 0), behavior: Flee(target: ^Nearest(B)))])", "players[0].behavior", "nobody"),
        ("(players: [(at: (0, 0))], orders: [(order: Move(who: ^\"A2\", to: (0, 0)))])", "orders[0].order", "`A1`"),
        (
            "(players: [(at: (0, 0))], orders: [(order: ^Mark(who: \"A1\", target: \"A1\"))])",
            "orders[0].order",
            "two players",
        ),
        ("(squads: [(team: A, formation: ^\"4-4-3\")])", "squads[0].formation", "did you mean `4-"),
        (
            "(players: [(at: (0, 0))], solution: [(order: Move(to: (1, 1))), ^(when: Time(0.3), order: Move(to: (0, 0)))])",
            "solution[1]",
            "two orders a second",
        ),
        ("(players: [(at: (0, 0))], solution: [^(order: Remove(\"A1\"))])", "solution[0]", "only `Move`"),
        (
            "(objective: (tasks: [HoldOut(1)], medals: ^(gold: 3, silver: 2, bronze: 4)))",
            "objective.medals",
            "at least as hard",
        ),
    ] {
        let before = &marked[..marked.find('^').unwrap()];
        let (line, column) = (
            before.lines().count() + usize::from(before.ends_with('\n') || before.is_empty()),
            before.rsplit('\n').next().unwrap().chars().count() + 1,
        );
        let error = read(marked.replace('^', "").as_bytes()).unwrap_err();
        assert!(
            error.to_string().starts_with(&format!("bad.ron:{line}:{column}: "))
                && error.field == field
                && error.message.contains(advice),
            "{marked}\n{error}"
        );
    }
}

#[test]
fn size_and_nesting_are_refused_by_name() {
    assert!(read(&vec![b' '; (16 << 20) + 1]).unwrap_err().message.contains("16 MiB"));
    assert!(read("[".repeat(1_000_000).as_bytes()).unwrap_err().message.contains("32 levels"));
    let nested = |depth: usize| {
        format!("(players: [(at: (0, 0), behavior: {}Seek{})])", "Pipeline(actuator: ".repeat(depth), ")".repeat(depth))
    };
    assert!(read(nested(29).as_bytes()).is_ok() && read(nested(30).as_bytes()).is_err());
}

#[test]
fn every_encoding_reads_the_same_and_a_mixture_is_refused() {
    let text = "// Überschrift\n(\n  players: [(name: \"Жора ⚽ 九\", at: (1, 2))],\n)\n";
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(Simulation::new(&read(&bytes).unwrap()).at("Жора ⚽ 九"), v(1.0, 2.0));
    }
    assert_eq!(read(b"(name: \"Caf\xe9 \x96 \x8akoda \x80\")").unwrap().name(), "Café – Škoda €");
    assert_eq!(
        read(b"(\n name: \"Caf\xe9 Zo\xc3\xab\")").unwrap_err().to_string(),
        "bad.ron:2:12: byte 0xE9 is not UTF-8; save the file as UTF-8"
    );
}

#[test]
fn a_name_matches_whether_its_accents_are_composed_or_not() {
    let (whole, apart) = ("Jos\u{e9}", "Jose\u{301}");
    for (named, ordered) in [(whole, apart), (apart, whole)] {
        let text = format!(
            r#"(players: [(name: "{named}", at: (0, 0))], orders: [(order: Move(who: "{ordered}", to: (5, 0)))])"#
        );
        let mut simulation = simulate(&text);
        simulation.seconds(4.0);
        assert!(simulation.at(whole).x > 4.9 && simulation.at(apart).x > 4.9);
    }
}

#[test]
fn what_the_ron_crate_writes_and_what_people_write_read_alike() {
    for behavior in Behavior::all() {
        assert_eq!(ron::to_string(&behavior).unwrap().parse::<Behavior>().unwrap(), behavior);
    }
    let formal = r##"#![enable(implicit_some)] Drill(/* a /* nested */ comment */ seed: 0x1_0, tick_rate: 50.0, ball: None,
        players: [Player(name: Some(r#"A "1""#), at: (+1., -.5e1), goal: Some((2, 2)), behavior: Seek((full_force: true)),),],)"##;
    let plain =
        r#"(seed: 16, players: [(name: "A \"1\"", at: (1, -5), goal: (2, 2), behavior: Seek(full_force: true))])"#;
    assert_eq!(simulate(formal).follow("A \"1\"", 1.0), simulate(plain).follow("A \"1\"", 1.0));
}

#[test]
fn the_frozen_version_1_files_still_open() {
    let mut simulation = Simulation::new(&Library::in_folder("tests/samples/v1").load("every-field").unwrap());
    assert_eq!(
        (simulation.drill().name(), simulation.drill().tick_rate(), simulation.bodies().count()),
        ("Every field".to_owned(), 40, 3 + 2 + 5 + 1)
    );
    assert_eq!(
        (simulation.at("Nine"), simulation.pose("Nine").velocity, simulation.pose("ball").height),
        (v(-20.0, 1.0), v(1.0, 0.0), 0.5)
    );
    let fastest = simulation.follow("Profiled", 3.0).iter().map(|pose| pose.velocity.length()).fold(0.0, f32::max);
    assert!((fastest - 3.25).abs() < 1e-4, "{fastest}");
}

#[test]
fn the_frozen_files_with_instructions_and_curl_still_open() {
    let mut simulation = Simulation::new(&Library::in_folder("tests/samples/v2").load("instructed").unwrap());
    // Thirty degrees a second to the right, for half a second.
    let velocity = simulation.follow("ball", 0.5)[24].velocity;
    assert!((velocity.to_angle().to_degrees() + 15.0).abs() < 1.0, "{velocity}");
}
