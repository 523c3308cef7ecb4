//! Senses, decisions, formations and the shoot-out, as a drill has them.

use rand::RngExt;
use rayon::prelude::*;
use touchline::prelude::*;
use touchline::sim::EventKind;

use crate::support::*;

#[test]
fn a_marker_follows_a_run_in_front_of_him_and_loses_one_behind_his_back() {
    let gap_after_run = |senses: &str, to: &str| {
        let mut simulation = simulate(&format!(
            r#"(ball: (at: (0.7, 20), holder: "Eight"), orders: [(order: Mark(who: "Marker", target: "Nine"))], players: [
                (name: "Eight", at: (0, 20)), (name: "Nine", at: (8, 0), max_speed: 5),
                (name: "Marker", team: B, at: (10, 0), heading: 150, max_speed: 9, {senses})])"#
        ));
        simulation.seconds(1.0);
        simulation.order(&format!(r#"Move(who: "Nine", to: {to})"#));
        simulation.seconds(5.0);
        simulation.at("Nine").distance(simulation.at("Marker"))
    };
    let (eyes, behind, in_front) = ("sight_angle: 170, hearing_range: 0", "(18, -14)", "(0, 8)");
    assert!(gap_after_run(eyes, behind) > 10.0);
    assert!(gap_after_run(eyes, in_front) < 4.0 && gap_after_run("", behind) < 4.0);
}

#[test]
fn a_footballer_passes_only_to_a_team_mate_whom_he_has_seen_or_who_has_called() {
    let passes = |own: &str, mates: &str, seed: u64| {
        let mut simulation = simulate(&format!(
            r#"(seed: {seed}, ball: (at: (-0.6, 0), holder: "Six"), players: [
                (name: "Six", at: (0, 0), heading: 180, role: Midfielder, max_speed: 0.2, {own}),
                (name: "Nine", at: (16, 3), {mates}), (name: "Rival", team: B, at: (-2.5, 0))])"#
        ));
        kinds(&simulation.seconds(4.0), EventKind::Pass).iter().any(|pass| pass.other.as_deref() == Some("Nine"))
    };
    let count = |own, mates| (1..=10).filter(|&seed| passes(own, mates, seed)).count();
    let blinkered = "sight_range: 8";
    assert_eq!(count(blinkered, ""), 0);
    assert!(count("", "") >= 8 && count(blinkered, "call_time: 0.5") >= 8);
}

#[test]
fn one_who_has_lost_the_ball_looks_round_for_it_before_he_fetches_it() {
    let time_to_ball = |senses: &str| {
        let mut simulation = simulate(&format!(
            "(ball: (at: (-10, 0)), players: [(at: (0, 0), heading: 0, {senses})], orders: [(order: Fetch)])"
        ));
        simulation.until(8.0, |now| now.at("A1").distance(now.at("ball")) < 1.0)
    };
    let (knowing, looking) = (time_to_ball("").unwrap(), time_to_ball("sight_angle: 60").unwrap());
    assert!(looking > knowing + 0.2 && time_to_ball("sight_range: 5").is_none());
}

#[test]
fn teams_limited_to_their_senses_still_play_a_match() {
    let senses = "formation: \"1-2-1\", sight_range: 50, sight_angle: 170, call_time: 1";
    let mut simulation = simulate(&format!(
        "(pitch: (length: 42, width: 26, goal_width: 4), ball: (), rules: (half_time: 60, offside: false),
          squads: [(team: A, {senses}), (team: B, {senses})])"
    ));
    let events = simulation.seconds(200.0);
    assert!(simulation.is_over());
    assert!(kinds(&events, EventKind::Receive).len() >= 8 && !kinds(&events, EventKind::Shot).is_empty());
}

#[test]
fn the_defender_in_each_form_holds_jockeys_tackles_and_clears() {
    for form in ["decision-tree", "state-machine", "behavior-tree", "utility"] {
        let mut simulation = Simulation::new(&built_in(&format!("lab-{form}")));
        let post = simulation.at("Defender");
        simulation.seconds(2.0);
        assert!(simulation.at("Defender").distance(post) < 0.1, "{form}");
        assert!(simulation.until(5.0, |now| now.at("Defender").x < post.x - 3.0).is_some(), "{form}");
        let story = story(&simulation.seconds(55.0));
        let count = |deed: &str| story.iter().filter(|told| *told == deed).count();
        assert!(count("tackle Defender") >= 2 && count("pass Defender") >= 2, "{form}: {story:?}");
    }
}

#[test]
fn a_behaviour_that_he_decides_on_calls_off_the_order_before_it() {
    let mut simulation = simulate(
        r#"(ball: (at: (40, 0)), players: [(at: (0, 0), decides: States([
            (name: "Go", does: Order(Fetch), exits: [(when: After(1), to: "Back")]),
            (name: "Back", does: Do(Sprint(target: Point(-5, 0))))]))])"#,
    );
    simulation.seconds(1.0);
    assert!(simulation.at("A1").x > 2.0);
    simulation.seconds(6.0);
    assert!(simulation.at("A1").distance(v(-5.0, 0.0)) < 0.1);
}

#[test]
fn going_back_to_the_usual_ends_an_order_and_waiting_does_not() {
    let end_x = |then: &str| {
        let mut simulation = simulate(&format!(
            r#"(ball: (at: (40, 0)), players: [(at: (0, 0), behavior: Sprint(target: Point(-5, 0)), decides: States([
                (name: "Go", does: Order(Fetch), exits: [(when: After(1), to: "Next")]), (name: "Next", does: {then})]))])"#
        ));
        simulation.seconds(8.0);
        simulation.at("A1").x
    };
    assert!(end_x("AsUsual") < -4.9 && end_x("Wait") > 35.0);
}

#[test]
fn one_with_senses_knows_himself_and_not_who_has_a_ball_behind_his_back() {
    let moves = |heading: f32, condition: &str| {
        let mut simulation = simulate(&format!(
            r#"(ball: (at: (10, 0)), orders: [(when: Time(1), order: Fetch(who: "Rival"))], players: [
                (name: "Rival", team: B, at: (14, 0)),
                (name: "Me", at: (0, 0), heading: 0, sight_angle: 90, hearing_range: 0, memory_time: 60, decides: If(
                    {condition}, then: Do(Sprint(target: Point(0, 9))), otherwise: Do(Align(heading: {heading}))))])"#
        ));
        simulation.seconds(5.0);
        simulation.at("Me").y > 0.1
    };
    assert!(moves(0.0, "Is(TheirBall)") && !moves(180.0, "Is(TheirBall)"));
    assert!(moves(0.0, r#"Near(Ball, from: Player("Me"), distance: 12)"#));
}

#[test]
fn footballers_with_roles_keep_to_a_slow_march_and_a_run_ordered_with_it_stands() {
    let mut simulation = simulate(
        r#"(ball: (at: (-30, 25), holder: "B1"), groups: [(to: (30, 0))], orders: [(order: Move(who: "A4", to: (-20, -9)))],
            players: [(at: (0, 3), role: Defender, max_speed: 4), (at: (0, 0), role: Defender), (at: (0, -3), role: Defender),
                (at: (0, -9)), (team: B, at: (-29.3, 25))])"#,
    );
    let is_there = |now: &Simulation| ["A1", "A2", "A3"].iter().all(|name| now.at(name).x > 28.0);
    assert!(simulation.until(16.0, is_there).is_some() && simulation.at("A4").distance(v(-20.0, -9.0)) < 0.2);
}

#[test]
fn a_formation_outlives_a_save_that_adds_a_player_and_ends_with_one_that_deletes_it() {
    let scene = |more: &str, groups: &str| {
        drill(&format!("(players: [(at: (0, 2)), (at: (0, -2)), {more}], groups: [{groups}])"))
    };
    let mut simulation = Simulation::new(&scene("", "(to: (50, 0))"));
    simulation.seconds(2.0);
    simulation.reload(&scene("", ""));
    simulation.seconds(10.0);
    assert!(simulation.at("A1").x < 15.0);
    simulation.order("Form(to: (-30, 0))");
    simulation.seconds(2.0);
    simulation.reload(&scene("(at: (40, 20))", ""));
    simulation.seconds(12.0);
    assert!((simulation.at("A1").x + 30.0).abs() < 0.2 && simulation.at("A3") == v(40.0, 20.0));
}

#[test]
fn a_save_changes_a_decision_the_senses_and_a_formation_where_they_stand() {
    let scene = |rest: &str, shape: &str| {
        drill(&format!(
            r#"(players: [(name: "Guard", team: B, at: (0, 20), heading: 0, {rest}),
                (name: "One", at: (-20, 2)), (name: "Two", at: (-20, -2))],
                groups: [(to: (-10, 0), spacing: 6, heading: 0, shape: {shape})])"#
        ))
    };
    let rule = |x: f32| format!(r#"decides: If(Sees(Player("One")), then: Do(Sprint(target: Point({x}, 20))))"#);
    let mut simulation = Simulation::new(&scene(&format!("sight_angle: 20, {}", rule(5.0)), "Line"));
    simulation.seconds(6.0);
    assert!(simulation.at("Guard") == v(0.0, 20.0) && simulation.at("One").distance(v(-10.0, 3.0)) < 0.1);
    for x in [5.0, 9.0] {
        simulation.reload(&scene(&rule(x), "Custom([(1, 0.1), (0, 0.1)])"));
        simulation.seconds(6.0);
        assert!(simulation.at("Guard").distance(v(x, 20.0)) < 0.1);
    }
    assert!(((simulation.at("One") - simulation.at("Two")).abs() - v(6.0, 0.0)).length() < 0.2);
}

/// He stands for a second, goes to (10, 0), and once `patience` is up goes to (10, 10) for good.
fn patrol(patience: f32) -> String {
    format!(
        r#"States([(name: "Stand", exits: [(when: After(1), to: "Go")]),
            (name: "Go", does: Do(Sprint(target: Point(10, 0))), exits: [(when: After({patience}), to: "Turn")]),
            (name: "Turn", does: Do(Sprint(target: Point(10, 10))))])"#
    )
}

#[test]
fn a_new_number_by_order_or_by_a_save_leaves_him_in_his_state_with_its_time_running() {
    let scene = |patience| drill(&format!("(players: [(at: (0, 0), decides: {})])", patrol(patience)));
    for is_saved in [false, true] {
        let mut simulation = Simulation::new(&scene(99.0));
        simulation.seconds(6.0);
        assert!(simulation.at("A1").distance(v(10.0, 0.0)) < 0.1);
        match is_saved {
            true => simulation.reload(&scene(4.0)),
            false => simulation.order(&format!(r#"Decide(who: "A1", decides: {})"#, patrol(4.0))),
        }
        simulation.seconds(1.0);
        assert!(simulation.at("A1").y > 1.0);
    }
}

#[test]
fn a_cue_gives_him_other_decisions_and_its_mistakes_have_their_line() {
    let mut simulation = Simulation::new(&Library::in_folder("tests/samples/v2").load("rethought").unwrap());
    simulation.seconds(4.0);
    assert!(simulation.at("Guard").distance(v(5.0, 0.0)) < 0.1);
    simulation.seconds(6.0);
    assert!(simulation.at("Guard").distance(v(5.0, 8.0)) < 0.1);

    for (order, advice) in [
        (r#"Decide(who: "A2", decides: Wait)"#, "no `decides` to change"),
        (r#"Decide(who: "A1", decides: Check(Sees(Player("Nobody"))))"#, "Nobody"),
        (r#"Decide(who: "A1", decides: Order(Fetch))"#, "needs the ball"),
        (r#"Decide(who: "A1", decides: Seek)"#, "Do(Seek"),
    ] {
        let text = format!("(players: [(at: (0, 0), decides: Wait), (at: (5, 0))], orders: [\n(order: {order})])");
        let error = text.parse::<Drill>().unwrap_err();
        assert!(error.place.unwrap().0 == 2 && error.message.contains(advice), "{error}");
    }
}

#[test]
fn a_team_sent_in_a_wedge_faces_as_told_and_closes_up_when_one_is_sent_away() {
    let mut simulation = simulate("(players: [(at: (0, 0)), (at: (0, 3)), (at: (0, 6)), (at: (0, 9))])");
    simulation.order("Form(to: (20, 0), shape: Wedge, spacing: 4.2426, heading: 90)");
    simulation.seconds(2.0);
    simulation.order(r#"Move(who: "A2", to: (-20, 0))"#);
    simulation.seconds(10.0);
    for slot in [v(20.0, 2.0), v(17.0, -1.0), v(23.0, -1.0), v(-20.0, 0.0)] {
        assert!(simulation.bodies().any(|(_, pose)| pose.position.distance(slot) < 0.1), "{slot}");
    }
}

/// The goals, and what the result says.
fn shoot_out(seed: u64, mut third: impl FnMut(usize) -> usize) -> (u32, String) {
    let mut simulation = Simulation::new(&built_in("shoot-out").with_seed(seed).unwrap());
    for kick in 0..15 {
        simulation.order(&format!("Shoot(aim: {})", [2.6, 0.0, -2.6][third(kick)]));
        let is_next =
            |event: &touchline::sim::PitchEvent| matches!(event.kind, EventKind::Penalty | EventKind::FullTime);
        simulation.step();
        assert!((0..1000).any(|_| simulation.step().iter().any(is_next)), "kick {kick} was never taken");
    }
    (simulation.score()[0], simulation.outcome().unwrap().reason.clone())
}

#[test]
fn the_keeper_saves_far_more_from_a_pattern_than_from_a_die_and_says_what_it_was() {
    let mean = |goals: &(dyn Fn(u64) -> u32 + Sync)| (100..112).into_par_iter().map(goals).sum::<u32>() as f32 / 12.0;
    let by_chance = mean(&|seed| {
        let mut die = random(seed);
        shoot_out(seed, |_| die.random_range(0..3)).0
    });
    // A third of 15 are guessed right by luck.
    assert!((8.5..11.5).contains(&by_chance), "{by_chance}");
    for cycle in [&[0][..], &[0, 2], &[2, 1, 0], &[0, 0, 2]] {
        let patterned = mean(&|seed| shoot_out(seed, |kick| cycle[kick % cycle.len()]).0);
        assert!(patterned < by_chance / 2.0, "{cycle:?}: {patterned} against {by_chance}");
    }
    let (_, verdict) = shoot_out(1, |kick| [0, 2][kick % 2]);
    assert!(verdict.ends_with("after left, you went right 7 times out of 7."), "{verdict}");
}

#[test]
fn in_a_shoot_out_he_waits_for_the_coach_and_takes_no_other_order() {
    let mut simulation = Simulation::new(&built_in("lab-n-gram"));
    simulation.order("Move(to: (0, 0))");
    simulation.order("Pass(to: Point(45, 5))");
    assert_eq!(story(&simulation.seconds(90.0)), ["penalty Nine"]);
}

#[test]
fn the_shipped_network_nearly_matches_sprint_and_beats_seek_on_starts_it_never_saw() {
    let text = std::fs::read_to_string("assets/drills/lab-neural.ron").unwrap();
    let weights = &text[text.find("weights:").unwrap()..text.find("        )),").unwrap()];
    let (mut die, mut simulation) = (random(77), simulate("()"));
    let (mut with_network, mut with_seek, mut sooner) = (0.0, 0.0, 0);
    for _ in 0..40 {
        let mut anywhere =
            |low: f32, high: f32| ron(Vec2::from_angle(die.random_range(0.0..6.3)) * die.random_range(low..high));
        let (velocity, goal, ball, roll) =
            (anywhere(0.0, 6.0), anywhere(4.0, 45.0), anywhere(8.0, 25.0), anywhere(6.0, 14.0));
        let mut time = |behavior: &str, is_done: &dyn Fn(&Simulation) -> bool| {
            simulation.restart(&drill(&format!(
                "(pitch: (goals: false), players: [(at: (0, 0), velocity: {velocity}, goal: {goal}, behavior: {behavior})], {})",
                if behavior.contains("Ball") { format!("ball: (at: {ball}, velocity: {roll})") } else { String::new() }
            )));
            simulation.until(30.0, is_done).unwrap()
        };
        let spot: Vec2 = ron::from_str(&goal).unwrap();
        let stopped = |now: &Simulation| now.at("A1").distance(spot) < 0.4 && now.speed("A1") < 0.1;
        let (learnt, by_hand) = (time(&format!("Neural({weights})"), &stopped), time("Sprint", &stopped));
        assert!(learnt < 1.15 * by_hand, "to {goal} at {velocity}: {learnt} against {by_hand}");

        let reached = |now: &Simulation| now.at("A1").distance(now.at("ball")) < 0.7;
        let (learnt, by_hand) =
            (time(&format!("Neural(target: Ball, {weights})"), &reached), time("Seek(target: Ball)", &reached));
        (with_network, with_seek, sooner) =
            (with_network + learnt, with_seek + by_hand, sooner + u32::from(learnt <= by_hand));
    }
    assert!(with_network < 0.95 * with_seek && sooner >= 32, "{with_network} against {with_seek}, {sooner} of 40");
}

#[test]
fn the_shipped_q_values_take_him_round_the_walls_without_a_touch() {
    let mut simulation = Simulation::new(&built_in("lab-q-learning"));
    assert_eq!(kinds(&simulation.seconds(25.0), EventKind::Contact).len(), 0);
    assert!(simulation.at("Pupil").distance(v(22.0, 12.0)) < 0.1);
}

#[test]
fn the_blind_side_is_no_use_against_a_marker_who_sees_everything() {
    let text = std::fs::read_to_string("assets/drills/blind-side.ron").unwrap();
    let all_seeing: Vec<&str> = text.lines().filter(|line| !line.contains("sight_")).collect();
    for seed in 1..=4 {
        let mut simulation = Simulation::new(&drill(&all_seeing.join("\n")).with_seed(seed).unwrap());
        simulation.play_solution();
        simulation.seconds(60.0);
        assert_eq!(simulation.outcome().unwrap().medal, None);
    }
}

#[test]
fn the_frozen_drill_with_minds_and_the_manuals_example_still_open() {
    let mut simulation = Simulation::new(&Library::in_folder("tests/samples/v2").load("minds").unwrap());
    simulation.seconds(8.0);
    for (name, at) in [("Thinker", v(10.0, 20.0)), ("Left", v(-20.0, 2.0)), ("Stepper", v(34.0, -20.0))] {
        assert!(simulation.at(name).distance(at) < 0.2, "{name}");
    }
    assert!(simulation.at("Wired").x > 5.0);
    assert_eq!(
        story(&Simulation::new(&Library::in_folder("tests/samples/v2").load("kicks").unwrap()).seconds(30.0))
            .pop()
            .unwrap(),
        "full_time referee"
    );

    let manual = std::fs::read_to_string("docs/minds.md").unwrap();
    let example = manual.split("```").nth(1).unwrap().trim_start_matches("ron");
    let mut simulation = simulate(&format!("(ball: (at: (40, 0)), players: [(at: (32, 0), {example})])"));
    assert!(!kinds(&simulation.seconds(6.0), EventKind::Shot).is_empty());
}
