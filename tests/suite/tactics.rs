use rayon::prelude::*;
use touchline::prelude::*;
use touchline::sim::{EventKind, PitchEvent};

use crate::support::*;

/// What team A did in open play, as means.
#[derive(Debug, Default)]
struct Style {
    back_line: f32,
    width: f32,
    /// From an opponent to the nearest of ours as he passes.
    room_given: f32,
    time_on_ball: f32,
    ground_gained: f32,
}

fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len() as f32
}

fn outfield(simulation: &Simulation) -> Vec<Vec2> {
    simulation
        .bodies()
        .filter(|(name, _)| name.starts_with('A') && *name != "A1")
        .map(|(_, pose)| pose.position)
        .collect()
}

fn style(instructions: &str, orders: &str) -> Style {
    let [mut lines, mut widths, mut rooms, mut holds, mut gains] = [const { Vec::new() }; 5];
    for seed in 1..=2 {
        let mut simulation = simulate(&format!(
            "(squads: [(team: A, instructions: ({instructions})), (team: B)], ball: (), rules: (halves: 1, half_time: 420), seed: {seed}, orders: [{orders}])"
        ));
        let (mut received, mut passed, mut open) = (None, None, false);
        while !simulation.is_over() {
            for event in simulation.step().to_vec() {
                let (ours, time) = (event.who.starts_with('A'), event.tick as f32 * DT);
                match event.kind {
                    EventKind::Pass if ours => {
                        holds.extend(received.take().map(|since| time - since));
                        (passed, open) = (Some(event.at), true);
                    }
                    EventKind::Pass => {
                        let gaps = outfield(&simulation).into_iter().map(|at| at.distance(event.at));
                        rooms.extend(open.then(|| gaps.fold(f32::INFINITY, f32::min)));
                        open = true;
                    }
                    EventKind::Receive | EventKind::Interception => {
                        gains.extend(passed.take().map(|from| event.at.x - from.x));
                        received = ours.then_some(time);
                    }
                    EventKind::KickOff
                    | EventKind::ThrowIn
                    | EventKind::GoalKick
                    | EventKind::Corner
                    | EventKind::FreeKick => (received, passed, open) = (None, None, false),
                    _ => {}
                }
            }
            if open && simulation.tick().is_multiple_of(25) {
                let team = outfield(&simulation);
                let least = |along: fn(&Vec2) -> f32| team.iter().map(along).fold(f32::INFINITY, f32::min);
                // Against the ball, since a team stands where the play is.
                lines.push(least(|at| at.x) - 0.5 * simulation.at("ball").x);
                widths.push(-least(|at| -at.y) - least(|at| at.y));
            }
        }
    }
    Style {
        back_line: mean(&lines),
        width: mean(&widths),
        room_given: mean(&rooms),
        time_on_ball: mean(&holds),
        ground_gained: mean(&gains),
    }
}

#[test]
fn each_instruction_moves_its_figure_whether_written_for_the_squad_or_given_during_the_match() {
    // Each figure is signed so that more of the instruction should give more of it, by at least the margin.
    type Figure = fn(&Style) -> f32;
    let expected: [(&str, Figure, f32); 5] = [
        ("line_height", |style| style.back_line, 6.0),
        ("width", |style| style.width, 8.0),
        ("pressing", |style| -style.room_given, 0.7),
        ("tempo", |style| -style.time_on_ball, 0.4),
        ("directness", |style| style.ground_gained, 2.5),
    ];
    expected.into_par_iter().for_each(|(name, figure, margin)| {
        let low = style(&format!("{name}: 0"), "");
        let high = style(&format!("{name}: 0"), &format!("(when: Time(1), order: Instruct({name}: 1))"));
        assert!(figure(&high) > figure(&low) + margin, "{name}: {low:?} {high:?}");
    });
}

#[test]
fn a_change_of_formation_during_a_match_changes_the_back_line() {
    let in_back_line = |formation: &str| {
        let mut simulation = simulate("(squads: [(team: A), (team: B)], ball: (), rules: (half_time: 1, halves: 60))");
        simulation.order(&format!(r#"Instruct(formation: "{formation}")"#));
        // With a kick-off every second they do nothing but line up.
        simulation.seconds(20.0);
        // Nobody stands exactly on his mark, so it is where each is on the whole that counts.
        let mut team = [Vec2::ZERO; 10];
        for _ in 0..30 {
            simulation.seconds(1.0);
            team.iter_mut().zip(outfield(&simulation)).for_each(|(mean, at)| *mean += at / 30.0);
        }
        let deepest = team.iter().map(|at| at.x).fold(f32::INFINITY, f32::min);
        team.iter().filter(|at| at.x < deepest + 5.0).count()
    };
    assert_eq!(["4-4-2", "3-5-2", "4-3-3"].map(in_back_line), [4, 3, 4]);
}

#[test]
fn a_bad_instruction_is_refused_with_its_place() {
    for (rest, expected) in [
        (
            "squads: [(team: A, instructions: (width: 40))]",
            "squads[0].instructions.width: 40 is outside the limit of 0 to 1",
        ),
        ("squads: [(team: A)], orders: [(order: Instruct(tempo: -1))]", "tempo: -1 is outside the limit of 0 to 1"),
        (r#"squads: [(team: A)], orders: [(order: Instruct(formation: "4-4-3"))]"#, "unknown formation `4-4-3`"),
        (r#"squads: [(team: A)], orders: [(order: Instruct(formation: "2-2"))]"#, "places for 5, and the team has 11"),
        ("squads: [(team: A)], orders: [(order: Instruct(team: B, tempo: 1))]", "take instructions"),
    ] {
        let error = format!("({rest})").parse::<Drill>().unwrap_err().to_string();
        assert!(error.starts_with("drill:1:") && error.contains(expected), "{error}");
    }
}

#[test]
fn a_curled_kick_starts_wide_and_bends_back_on_to_its_target() {
    for curl in [20.0f32, -35.0] {
        let mut simulation =
            simulate(r#"(players: [(at: (29.4, 0), accuracy: 1)], ball: (at: (30, 0), holder: "A1"))"#);
        simulation.order(&format!("Shoot(aim: 0, curl: {curl})"));
        let path = simulation.follow("ball", 1.0);
        // An arc stands off its chord by an eighth of its length times the angle that it turns through.
        let turned = (curl * 22.5 / path[1].velocity.length()).to_radians();
        assert!((path[25].position.y + 22.5 * turned / 8.0).abs() < 0.06, "{}", path[25].position);
        let events = simulation.seconds(1.0);
        assert!(kinds(&events, EventKind::Goal)[0].at.y.abs() < 0.1);
    }
}

/// The story of each of 20 seeds of a scene with a keeper `k` in team B's goal.
fn against_a_keeper(players: &str, rest: &str) -> Vec<Vec<String>> {
    let keeper = r#"(name: "k", team: B, at: (50.5, 0), role: Keeper, profile: "keeper")"#;
    let play =
        |seed: u64| story(&simulate(&format!("(players: [{keeper}, {players}], {rest}, seed: {seed})")).seconds(3.5));
    (1..=20).map(play).collect()
}

fn count(stories: &[Vec<String>], beginning: &[&str]) -> usize {
    stories.iter().filter(|story| story.len() >= beginning.len() && story[..beginning.len()] == *beginning).count()
}

#[test]
fn a_keeper_tips_a_high_shot_over_and_claims_a_cross_and_a_defender_heads_one_clear() {
    let shooter = r#"(name: "a", at: (31.4, 0), accuracy: 1)"#;
    let high =
        against_a_keeper(shooter, r#"ball: (at: (32, 0), holder: "a"), orders: [(order: Shoot(aim: 1, curl: 1))]"#);
    assert!(count(&high, &["shot a", "save k", "byline ball"]) >= 10, "{high:?}");

    let cross = |x: f32| {
        format!(r#"ball: (at: (47, 28), holder: "a"), orders: [(order: Pass(to: Point({x}, -3), loft: true))]"#)
    };
    let winger = r#"(name: "a", at: (47, 28.6), accuracy: 1)"#;
    assert!(count(&against_a_keeper(winger, &cross(48.0)), &["pass a", "interception k"]) >= 18);
    let in_the_box =
        format!(r#"{winger}, (name: "n", at: (40, -3)), (name: "d", team: B, at: (41.5, -1), role: Defender)"#);
    let cleared = against_a_keeper(&in_the_box, &cross(40.0));
    // The forward jumps with him, and wins his share.
    assert!(count(&cleared, &["pass a", "header d", "clearance d"]) >= 5, "{cleared:?}");
}

#[test]
fn an_eleven_a_side_goal_kick_takes_its_time_unless_the_coach_wants_it_quickly() {
    let wait = |order: &str| {
        let mut simulation = simulate(&format!(
            "(squads: [(team: A), (team: B)], ball: (at: (-51, 25), velocity: (-10, 0)), rules: (kick_off: false), orders: [{order}])"
        ));
        let events = simulation.seconds(60.0);
        (kinds(&events, EventKind::Pass)[0].tick - kinds(&events, EventKind::GoalKick)[0].tick) as f32 * DT
    };
    // A real goal kick takes about half a minute.
    assert!((15.0..45.0).contains(&wait("")));
    assert!(wait(r#"(when: Time(1), order: Pass(to: Player("A4")))"#) < 10.0);
}

#[test]
fn the_first_releases_constants_and_formations_still_play_a_match_by_their_own_numbers() {
    let folder = tempfile::tempdir().unwrap();
    let frozen = std::fs::read_to_string("tests/samples/v1/football.ron").unwrap();
    std::fs::write(folder.path().join("football.ron"), frozen.replace("rolling_drag: 0.046", "rolling_drag: 0.023"))
        .unwrap();
    let mut rolling = Simulation::new(
        &Library::in_folder(folder.path()).parse("roll", b"(ball: (at: (-50, 0), velocity: (15, 0)))").unwrap(),
    );
    rolling.seconds(12.0);
    assert!((rolling.at("ball").x + 50.0 - (1.0f32 + 0.023 * 225.0 / 1.1).ln() / 0.046).abs() < 0.3);

    let text = br#"(squads: [(team: A), (team: B, formation: "pair")], ball: (), rules: ())"#;
    let events = Simulation::new(&Library::in_folder("tests/samples/v1").parse("old", text).unwrap()).seconds(120.0);
    assert!(!kinds(&events, EventKind::Receive).is_empty() && !kinds(&events, EventKind::Shot).is_empty());
}

/// The story of each of 12 seeds of eleven-a-side, from the first kick of a restart for team A.
fn from_restart(scene: &str) -> Vec<Vec<PitchEvent>> {
    let play = |seed: u64| {
        let mut simulation =
            simulate(&format!("(squads: [(team: A), (team: B)], rules: (kick_off: false), seed: {seed}, {scene})"));
        let is_kick = |event: &PitchEvent| matches!(event.kind, EventKind::Pass | EventKind::Shot);
        simulation.seconds(75.0).into_iter().skip_while(|event| !is_kick(event)).collect()
    };
    (1..=12).into_par_iter().map(play).collect()
}

#[test]
fn a_corner_from_either_side_is_mostly_crossed_into_the_area() {
    for side in [1, -1] {
        let corners = from_restart(&format!(
            r#"players: [(name: "d", team: B, at: (50, {y}), accuracy: 1)], ball: (at: (50.6, {y}), holder: "d"),
                orders: [(order: Fetch(who: "d")), (when: Time(0.1), order: Move(who: "d", to: (60, {y}))), (when: Time(3), order: Remove("d"))]"#,
            y = 20 * side
        ));
        let met_in_area = |events: &&Vec<PitchEvent>| {
            let next = events[1..].iter().find(|event| event.kind != EventKind::Contact).unwrap();
            events[0].at.y.abs() > 33.0 && next.at.x > 36.0 && next.at.y.abs() < 20.16
        };
        let crossed = corners.iter().filter(met_in_area).count();
        assert!(crossed >= 9, "{crossed} of 12");
    }
}
