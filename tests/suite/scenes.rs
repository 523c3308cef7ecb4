use std::collections::HashMap;

use rayon::prelude::*;
use touchline::drill::Medal;
use touchline::prelude::*;
use touchline::record::Replay;

use crate::support::*;

fn text_of(name: &str) -> String {
    std::fs::read_to_string(format!("assets/drills/{name}.ron")).unwrap()
}

fn course() -> Vec<String> {
    Library::built_in().drills().into_iter().filter(|name| text_of(name).contains("shelf: Course")).collect()
}

#[test]
fn every_scene_stays_finite_repeats_exactly_after_any_other_and_matches_its_replay() {
    let mut reused = simulate("(ball: (velocity: (3, 3)))");
    for name in Library::built_in().drills() {
        let (drill, ticks) = (built_in(&name), if name == "flock-10000" { 20 } else { 400 });
        let mut fresh = Simulation::new(&drill);
        reused.restart(&drill);
        [&mut fresh, &mut reused].into_iter().for_each(Simulation::play_solution);
        let (count, replay) = (
            fresh.bodies().count(),
            Replay::from_bytes(&name, &Replay::record(&mut reused, ticks).to_bytes()).unwrap(),
        );
        let mut events = Vec::new();
        while fresh.tick() < reused.tick() {
            events.extend_from_slice(fresh.step());
            assert!(
                fresh.bodies().eq(replay.bodies(fresh.tick() as f32 / drill.tick_rate() as f32)),
                "{name} at tick {}",
                fresh.tick()
            );
        }
        assert_eq!(
            fresh.bodies().filter(|(_, pose)| pose.velocity.is_finite() && pose.heading.is_finite()).count(),
            count,
            "{name}"
        );
        assert!(fresh.checksum() == reused.checksum() && events == replay.events(), "{name}");
    }
}

#[test]
fn a_long_match_is_the_same_whatever_was_played_before_it() {
    let (mut fresh, mut reused) = (
        Simulation::new(&built_in("match-5v5")),
        simulate("(ball: (velocity: (3, 3)), obstacles: [Disc(at: (9, 9), radius: 1)])"),
    );
    reused.seconds(1.0);
    reused.restart(&built_in("match-5v5"));
    assert_eq!(fresh.seconds(300.0), reused.seconds(300.0));
    assert_eq!(fresh.checksum(), reused.checksum());
}

#[test]
fn every_course_drill_is_won_with_gold_by_its_solution_and_not_at_all_by_doing_nothing() {
    assert!(course().len() >= 24);
    let medal = |name: &str, solved: bool| {
        let mut simulation = Simulation::new(&built_in(name));
        solved.then(|| simulation.play_solution());
        simulation.seconds(600.0);
        simulation.outcome().unwrap_or_else(|| panic!("{name} never ends")).medal
    };
    let wrong: Vec<String> = course()
        .into_par_iter()
        .filter(|name| (medal(name, true), medal(name, false)) != (Some(Medal::Gold), None))
        .collect();
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn the_lab_has_a_scene_for_every_behaviour_and_the_reference_an_entry() {
    let lab: String =
        Library::built_in().drills().iter().filter(|name| name.starts_with("lab-")).map(|name| text_of(name)).collect();
    let (reference, words) = (
        std::fs::read_to_string("docs/behaviors.md").unwrap(),
        lab.split(|letter: char| !letter.is_alphabetic()).collect::<Vec<_>>(),
    );
    for name in Behavior::all().iter().map(Behavior::name) {
        assert!(words.contains(&name) && reference.contains(&format!("`{name}`")), "{name}");
    }
}

#[test]
fn ten_thousand_stay_a_lively_flock_and_not_one_clump() {
    let mut simulation = Simulation::new(&built_in("flock-10000"));
    simulation.seconds(40.0);
    let mut squares: HashMap<_, Vec<Vec2>> = HashMap::new();
    simulation
        .bodies()
        .for_each(|(_, pose)| squares.entry((pose.position / 5.0).floor().as_ivec2()).or_default().push(pose.velocity));
    let speed = squares.values().flatten().map(|velocity| velocity.length()).sum::<f32>();
    let locally_aligned = squares.values().map(|square| square.iter().sum::<Vec2>().length()).sum::<f32>() / speed;
    // The ground has 1,600 such squares, with about 6 in each at the start.
    let most = squares.values().map(Vec::len).max().unwrap();
    assert!(
        speed / 10_000.0 > 3.5 && locally_aligned > 0.8 && squares.len() > 500 && most < 100,
        "{speed} {locally_aligned} {} {most}",
        squares.len()
    );
    assert!(squares.keys().all(|square| square.x.abs() <= 26 && square.y.abs() <= 17));
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let crowd: String =
        (0..300).map(|index| format!("(at: ({}, {}), goal: ({}, 0)),", index % 20, index / 20, 20 - index)).collect();
    for drill in [built_in("flock-10000"), drill(&format!("(players: [{crowd}])"))] {
        let checksum = |threads: usize| {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                let mut simulation = Simulation::new(&drill);
                simulation.run(70);
                simulation.checksum()
            })
        };
        assert_eq!(checksum(1), checksum(3));
    }
}

#[test]
fn the_example_in_the_file_reference_is_played_to_a_medal() {
    let reference = std::fs::read_to_string("docs/files.md").unwrap();
    let mut simulation = simulate(reference.split("```").nth(1).unwrap().trim_start_matches("ron"));
    simulation.seconds(15.0);
    assert!(simulation.outcome().unwrap().medal.is_some());
}
