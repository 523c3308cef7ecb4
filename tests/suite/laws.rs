use std::collections::HashSet;

use rayon::prelude::*;
use touchline::prelude::*;
use touchline::sim::{EventKind, PitchEvent};

use crate::laws_checker::Record;
use crate::support::*;

const FULL: Vec2 = Vec2::new(105.0, 68.0);

/// The built-in files, but with short stoppages and reckless defenders, so that a match has more to judge.
fn rough_library() -> (tempfile::TempDir, Library) {
    library_with(&[
        ("foul_chance", 0.25),
        ("care_share", 1.0),
        ("reckless_share", 0.5),
        ("throw_in_time", 1.0),
        ("goal_kick_time", 1.0),
        ("corner_time", 1.0),
        ("free_kick_time", 1.0),
        ("set_piece_time", 1.0),
        ("penalty_time", 1.0),
        ("kick_off_time", 1.0),
        ("card_time", 1.0),
    ])
}

fn record(library: &Library, size: Vec2, goal_width: f32, formations: [&str; 2], seed: u64) -> Record {
    let offside = formations[0].starts_with(['3', '4']);
    let text = format!(
        r#"(pitch: (length: {}, width: {}, goal_width: {goal_width}), ball: (), rules: (offside: {offside}), seed: {seed},
            squads: [(team: A, formation: "{}"), (team: B, formation: "{}")])"#,
        size.x, size.y, formations[0], formations[1]
    );
    Record::of(Simulation::new(&library.parse("match", text.as_bytes()).unwrap()), size, goal_width, offside)
}

#[test]
fn whole_matches_on_any_pitch_break_no_law() {
    let ((_folder, rough), usual) = (rough_library(), Library::built_in());
    let fixtures = [
        (&usual, FULL, 7.32, ["4-3-3", "4-4-2"]),
        (&usual, v(56.0, 38.0), 5.0, ["1-2-1", "2-2"]),
        (&rough, FULL, 7.32, ["3-5-2", "4-3-3"]),
        (&rough, v(120.0, 85.0), 7.32, ["4-4-2", "3-5-2"]),
        (&rough, v(70.0, 45.0), 6.0, ["4-4-2", "4-3-3"]),
        (&rough, v(38.0, 22.0), 3.0, ["2-2", "1-2-1"]),
    ];
    let matches: Vec<_> = fixtures.iter().flat_map(|fixture| [(fixture, 1), (fixture, 2)]).collect();
    let judged = matches.par_iter().map(|&(&(library, size, goal_width, formations), seed)| {
        let record = record(library, size, goal_width, formations, seed);
        assert_eq!(record.breaches(), [""; 0], "{size}, seed {seed}");
        record.events.iter().map(|event| event.kind).collect::<Vec<_>>()
    });
    let seen: HashSet<EventKind> = judged.flatten().collect();
    use EventKind::*;
    for kind in
        [Goal, ThrowIn, GoalKick, Corner, Offside, Foul, Advantage, FreeKick, Penalty, YellowCard, RedCard, Clearance]
    {
        assert!(seen.contains(&kind), "no {kind} to judge");
    }
}

#[test]
fn the_checker_notices_a_record_that_has_been_tampered_with() {
    let honest = record(&rough_library().1, FULL, 7.32, ["4-3-3", "4-4-2"], 3);
    let first = |kind: EventKind| honest.events.iter().position(|event| event.kind == kind).unwrap();
    let kick_after =
        |award: usize| award + honest.events[award..].iter().position(|event| event.kind == EventKind::Pass).unwrap();
    let finds = |law: &str, tamper: &dyn Fn(&mut Record)| {
        let mut record = honest.clone();
        tamper(&mut record);
        assert!(record.breaches().iter().any(|breach| breach.starts_with(law)), "{law}: {:?}", record.breaches());
    };
    let kick_off = kick_after(first(EventKind::KickOff));
    let (tick, receiver) = (honest.events[kick_off].tick as usize, honest.events[kick_off + 1].who.clone());
    finds("8: out of place", &|record| _ = record.frames[tick].insert("B9".into(), Vec3::X * 8.0));
    finds("11: offside was not given", &|record| _ = record.frames[tick - 1].insert(receiver.clone(), Vec3::X * 45.0));
    finds("13: a second touch", &|record| record.events[kick_off + 1].who = record.events[kick_off].who.clone());
    finds("9: the wrong restart", &|record| record.events[first(EventKind::ThrowIn)].kind = EventKind::Corner);
    finds("12: handball", &|record| {
        (5..15).for_each(|later| _ = record.frames[tick + later].insert("ball".into(), Vec3::Z))
    });
}

/// A scene written for team A going toward +x on a full pitch, played from either end and on a smaller pitch too.
/// `US` and `THEM` are the teams, and `<x, y>` a point that turns and shrinks with the pitch.
fn from_both_ends(text: &str, mut check: impl FnMut(Simulation, f32, f32)) {
    for (way, scale) in [(1.0, 1.0), (-1.0, 1.0), (-1.0, 0.6)] {
        let [us, them] = if way > 0.0 { ["A", "B"] } else { ["B", "A"] };
        let mut pieces = text.split(['<', '>']);
        let mut placed = String::new();
        while let Some(plain) = pieces.next() {
            placed += plain;
            if let Some((x, y)) = pieces.next().and_then(|point| point.split_once(',')) {
                placed += &ron(v(x.trim().parse().unwrap(), y.trim().parse().unwrap()) * way * scale);
            }
        }
        let size = FULL * scale;
        let scene = placed.replace("US", us).replace("THEM", them);
        // The markings keep their size down to a pitch of 90 by 60.
        let markings = (size.x / 90.0).min(1.0);
        check(
            simulate(&format!("(pitch: (length: {}, width: {}), rules: (kick_off: false), {scene})", size.x, size.y)),
            way,
            markings,
        );
    }
}

/// The story, without players crossing the lines.
fn calls(events: &[PitchEvent]) -> Vec<String> {
    let of_player =
        |line: &String| (line.starts_with("touchline") || line.starts_with("byline")) && !line.ends_with("ball");
    story(events).into_iter().filter(|line| !of_player(line)).collect()
}

/// Runs until the first pass or shot after `award`.
fn until_taken(simulation: &mut Simulation, award: EventKind) -> PitchEvent {
    let mut given = false;
    for _ in 0..3000 {
        for event in simulation.step() {
            given |= event.kind == award;
            if given && matches!(event.kind, EventKind::Pass | EventKind::Shot) {
                return event.clone();
            }
        }
    }
    panic!("no {award} was taken");
}

fn is_held(simulation: &Simulation) -> bool {
    simulation.pose("ball").height == 1.0
}

#[test]
fn opponents_who_do_only_as_they_are_told_still_make_way_for_a_restart() {
    let goal_kick = r#"players: [(name: "k", team: US, at: <-50, 0>, role: Keeper), (name: "b", team: THEM, at: <-45, -3>, goal: <-46, 0>)],
        ball: (at: <-51, -14>, velocity: <-12, 0>)"#;
    from_both_ends(goal_kick, |mut simulation, way, markings| {
        let (kick, b) = (until_taken(&mut simulation, EventKind::GoalKick), simulation.at("b"));
        let depth = (b.x - kick.at.x) * way + 5.5 * markings;
        assert!(depth > 16.5 * markings || b.y.abs() > 20.16 * markings, "{b}");
    });
    let kick_off = r#"players: [(name: "a", team: US, at: <44, 8>), (name: "b", team: THEM, at: <-6, 3>), (name: "c", team: THEM, at: <-20, 9>)],
        ball: (at: <51, 1>, velocity: <12, 0>)"#;
    from_both_ends(kick_off, |mut simulation, way, markings| {
        until_taken(&mut simulation, EventKind::KickOff);
        let (a, c) = (simulation.at("a"), simulation.at("c"));
        assert!(a.x * way < 0.0 && a.length() > 9.15 * markings && c.x * way > 0.0, "{a} {c}");
    });
}

#[test]
fn a_restart_is_not_held_up_for_ever_by_a_blocked_spot_or_a_man_who_cannot_move_away() {
    let pen = |at: Vec2| {
        let wall = |offset: Vec2, size: Vec2| format!("Block(at: {}, size: {})", ron(at + offset), ron(size));
        [(Vec2::X, v(0.3, 4.0)), (Vec2::NEG_X, v(0.3, 4.0)), (Vec2::Y, v(4.0, 0.3)), (Vec2::NEG_Y, v(4.0, 0.3))]
            .map(|(side, size)| wall(side * 1.8, size))
            .join(", ")
    };
    for obstacles in ["Block(at: (0, 0), size: (5, 3))".to_owned(), pen(Vec2::ZERO), pen(v(5.0, 0.0))] {
        let players =
            "(at: (-9, 0), role: Forward), (at: (-15, 9), role: Defender), (team: B, at: (5, 0), role: Forward)";
        let mut simulation =
            simulate(&format!("(players: [{players}], obstacles: [{obstacles}], ball: (at: (-5, 5)), rules: ())"));
        assert!(until_taken(&mut simulation, EventKind::KickOff).at.length() < 4.0, "{obstacles}");
    }
}

#[test]
fn a_thrower_leaves_his_own_throw_alone_and_is_penalised_if_told_to_play_it() {
    let scene = r#"players: [(name: "a", team: US, at: <-10, -30>, role: Forward), (name: "b", team: THEM, at: <-14, -31>, accuracy: 1)],
        ball: (at: <-14, -31.7>, holder: "b"), orders: [(order: Pass(who: "b", to: Point<-14, -45>))]"#;
    from_both_ends(scene, |mut simulation, _, _| {
        until_taken(&mut simulation, EventKind::ThrowIn);
        assert!(calls(&simulation.seconds(8.0)).iter().all(|line| !line.ends_with(" a")));
    });
    from_both_ends(
        &scene.replace("))]", r#")), (when: Time(1), order: Pass(who: "a", to: Point<-6, -27>))]"#),
        |mut simulation, _, _| {
            until_taken(&mut simulation, EventKind::ThrowIn);
            simulation.order(r#"Fetch(who: "a")"#);
            assert_eq!(calls(&simulation.seconds(8.0))[..2], ["foul a", "free_kick b"]);
        },
    );
}

#[test]
fn no_goal_comes_straight_from_a_throw_in_or_into_the_takers_own_net() {
    for (order, end, restart) in [
        (r#"Shoot(who: "a", aim: 0)"#, 44, "goal_kick b"),
        (r#"Pass(who: "a", to: Point<-53, 0>, loft: true)"#, -44, "corner b"),
    ] {
        let scene = format!(
            r#"players: [(name: "a", team: US, at: <{end}, 29>, accuracy: 1), (name: "b", team: THEM, at: <{0}, 31>, accuracy: 1)],
                ball: (at: <{0}, 31.7>, holder: "b"), orders: [(order: Pass(who: "b", to: Point<{0}, 45>)), (when: Time(1), order: {order})]"#,
            end * 46 / 44
        );
        from_both_ends(&scene, |mut simulation, _, _| {
            until_taken(&mut simulation, EventKind::ThrowIn);
            let events = simulation.seconds(8.0);
            assert_eq!(calls(&events)[..2], ["byline ball", restart]);
            let crossing = events.iter().find(|event| event.who == "ball").unwrap();
            assert!(crossing.at.y.abs() < 3.66 && simulation.score() == [0, 0], "{crossing:?}");
        });
    }
}

#[test]
fn a_keeper_picks_up_an_opponents_pass_but_not_a_team_mates_even_off_his_own_shins() {
    for (team, to, may_hold) in
        [("THEM", "Point<-49, 0>", true), ("US", "Point<-49, 0>", false), ("US", r#"Player("far")"#, false)]
    {
        let scene = format!(
            r#"players: [(name: "a", team: {team}, at: <-49, 9>, accuracy: 1), (name: "k", team: US, at: <-49, 3>, role: Keeper),
                (name: "far", team: US, at: <-49, -20>), (team: THEM, at: <30, 0>)],
                ball: (at: <-49, 8.3>, holder: "a"), orders: [(order: Pass(who: "a", to: {to}))]"#
        );
        from_both_ends(&scene, |mut simulation, _, _| {
            assert_eq!(simulation.until(5.0, is_held).is_some(), may_hold, "{team} {to}")
        });
    }
}

#[test]
fn a_keeper_never_has_the_ball_in_his_hands_outside_his_area() {
    for ball in ["<-36.2, 3>", "<-37.5, -5>", "<-45, 19.9>", "<-34, 0>", "<-44, 0>"] {
        let scene = format!(
            r#"players: [(name: "k", team: US, at: <-48, 0>, role: Keeper), (team: THEM, at: <30, 0>)], ball: (at: {ball})"#
        );
        from_both_ends(&scene, |mut simulation, way, markings| {
            let line = if markings < 1.0 { 31.5 } else { 52.5 };
            let outside = |at: Vec2| at.x * way + line > 16.5 * markings || at.y.abs() > 20.16 * markings;
            let handled = simulation.until(8.0, |simulation| {
                is_held(simulation) && (outside(simulation.at("ball")) || outside(simulation.at("k")))
            });
            assert_eq!(handled, None, "{ball}");
        });
    }
}

#[test]
fn a_man_who_was_offside_at_the_shot_is_still_offside_when_it_comes_back_off_the_post() {
    for (depth, expected) in [(46, "offside n"), (36, "control n")] {
        let scene = format!(
            r#"players: [(name: "a", team: US, at: <39, 4>, accuracy: 1), (name: "n", team: US, at: <{depth}, 9>),
                (team: THEM, at: <51, -25>), (team: THEM, at: <41, -25>)], ball: (at: <39.7, 4>, holder: "a"),
                orders: [(when: Time(0.2), order: Remove("a")), (when: Time(0.6), order: Fetch(who: "n"))]"#
        );
        from_both_ends(&scene, |mut simulation, way, _| {
            simulation.order(&format!(r#"Shoot(who: "a", aim: {})"#, 3.715 * way));
            assert_eq!(calls(&simulation.seconds(6.0))[..3], ["shot a", "woodwork ball", expected]);
        });
    }
}

#[test]
fn nor_does_a_keepers_parry_play_him_onside() {
    let (_folder, butterfingers) = library_with(&[("catch_speed", 5.0)]);
    let rebounds = (1..=30).filter_map(|seed| {
        let text = format!(
            r#"(players: [(name: "a", at: (37, 0), accuracy: 1), (name: "n", at: (47, 5), role: Forward), (name: "m", at: (47, -5), role: Forward),
                (name: "k", team: B, at: (50, 0), role: Keeper, profile: "keeper"), (team: B, at: (20, 25))],
                ball: (at: (37.6, 0), holder: "a"), rules: (kick_off: false), orders: [(order: Shoot(aim: 1.2))], seed: {seed})"#
        );
        let events = calls(&Simulation::new(&butterfingers.parse("parry", text.as_bytes()).unwrap()).seconds(4.0));
        events.get(2).filter(|next| events[1] == "save k" && next.ends_with(['n', 'm'])).cloned()
    });
    let rebounds: Vec<String> = rebounds.collect();
    assert!(rebounds.len() >= 3 && rebounds.iter().all(|next| next.starts_with("offside")), "{rebounds:?}");
}

#[test]
fn a_half_is_extended_for_a_penalty_and_a_free_kick_near_goal_has_a_wall() {
    let (_folder, rough) = library_with(&[
        ("foul_chance", 1.0),
        ("from_behind_factor", 1.0),
        ("care_share", 1.0),
        ("reckless_share", 1.0),
        ("violent_share", 1.0),
    ]);
    let fouled_at = |x: f32, rules: &str, seed: u64| {
        let defenders: String =
            [-9, -3, 3, 9, 15].map(|y| format!("(team: B, at: (46, {y}), role: Defender),")).concat();
        let text = format!(
            r#"(players: [(name: "a", at: ({x}, 0)), (name: "k", team: B, at: (52, 0), role: Keeper), (team: B, at: ({}, 1), role: Midfielder, tackling: 0.5), {defenders}],
                ball: (at: ({}, 0), holder: "a"), rules: (kick_off: false, {rules}), seed: {seed})"#,
            x - 1.5,
            x + 0.6
        );
        Simulation::new(&rough.parse("foul", text.as_bytes()).unwrap())
    };
    let mut halves = (1..=20).map(|seed| fouled_at(38.0, "halves: 1, half_time: 3", seed).seconds(60.0));
    let events = halves.find(|events| !kinds(events, EventKind::Penalty).is_empty()).expect("he is fouled in time");
    let [penalty, shot, end] =
        [EventKind::Penalty, EventKind::Shot, EventKind::FullTime].map(|kind| kinds(&events, kind)[0].tick);
    assert!(penalty < 150 && 150 < shot && shot < end, "{penalty} {shot} {end}");

    let mut simulation = fouled_at(31.0, "", 1);
    let kick = until_taken(&mut simulation, EventKind::FreeKick);
    let in_wall = |at: Vec2| (9.15..11.0).contains(&at.distance(kick.at)) && at.x > kick.at.x && at.y.abs() < 3.0;
    assert!(simulation.bodies().filter(|(name, pose)| name.starts_with('B') && in_wall(pose.position)).count() >= 3);
    assert_eq!(kick.kind, EventKind::Shot);
}

#[test]
fn a_player_sent_behind_the_goal_goes_round_it_and_one_who_runs_at_it_is_stopped() {
    let scene = |behavior: &str| {
        simulate(&format!("(players: [(at: (45, 1), goal: (58, 0), behavior: {behavior})], ball: ())"))
    };
    let path = scene("Navigate").follow("A1", 8.0);
    let beside_net = path.iter().filter(|pose| (52.5..54.5).contains(&pose.position.x));
    assert!(beside_net.clone().count() > 0 && beside_net.clone().all(|pose| pose.position.y.abs() > 3.66 + 0.35));
    assert!(path[399].position.distance(v(58.0, 0.0)) < 0.1);
    assert!(scene("Sprint").follow("A1", 8.0).iter().all(|pose| pose.position.x < 54.6));
}

#[test]
fn a_taker_who_is_shut_in_leaves_it_to_a_team_mate() {
    let mut simulation = simulate(
        r#"(players: [(name: "caged", at: (-5, 0), role: Forward), (name: "free", at: (-12, 9), role: Midfielder), (team: B, at: (20, 0))],
            obstacles: [Block(at: (-5, 1.2), size: (3, 0.5)), Block(at: (-5, -1.2), size: (3, 0.5)),
                Block(at: (-6.2, 0), size: (0.5, 3)), Block(at: (-3.8, 0), size: (0.5, 3))], ball: (), rules: ())"#,
    );
    let events = simulation.seconds(30.0);
    let kick = events.iter().find(|event| matches!(event.kind, EventKind::Pass | EventKind::Shot)).unwrap();
    assert!(kick.who == "free" && kick.at.length() < 0.1, "{kick:?}");
}

#[test]
fn a_ball_that_lies_out_of_play_from_the_start_is_given_out() {
    for (at, award) in [("<0, 40>", EventKind::ThrowIn), ("<56, 12>", EventKind::GoalKick)] {
        let scene = format!("players: [(team: US, at: <0, 0>), (team: THEM, at: <9, 0>)], ball: (at: {at})");
        from_both_ends(&scene, |mut simulation, _, _| assert_eq!(kinds(&simulation.seconds(0.1), award).len(), 1));
    }
}
