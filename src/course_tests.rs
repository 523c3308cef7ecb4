//! That the course rewards skill: a person's hand can win it, and neither luck nor a trick does.

use rayon::prelude::*;
use touchline_steering::units::Tick;

use crate::drill::file::Shelf;
use crate::drill::play::Hand;
use crate::drill::{Drill, Library, Medal, Outcome, Simulation};
use crate::record::Replay;

/// From here on the shelf, there are opponents to read.
const TEAM_DRILLS: u32 = 40;
const LONGEST: Tick = 30_000;

fn course() -> Vec<Drill> {
    let library = Library::built_in();
    let listings = library.listings().into_iter().filter(|listing| matches!(listing.shelf, Some(Shelf::Course(_))));
    listings.map(|listing| library.load(listing.id).unwrap()).collect()
}

/// The medal on each of ten seeds. `play` is given the simulation at tick 0, and the seed.
fn medals(drill: &Drill, play: impl Fn(&mut Simulation, u64)) -> Vec<Option<Medal>> {
    let mut simulation = Simulation::new(drill);
    let attempt = |seed: u64| {
        simulation.restart(&drill.with_seed(seed).unwrap());
        play(&mut simulation, seed);
        simulation.run(LONGEST);
        simulation.outcome().unwrap().medal
    };
    (1..=10).map(attempt).collect()
}

fn solved(drill: &Drill) -> (Replay, Outcome) {
    let mut simulation = Simulation::new(drill);
    simulation.play_solution();
    (Replay::record(&mut simulation, LONGEST), simulation.outcome().unwrap().clone())
}

#[test]
fn a_shaky_hand_wins_a_medal_in_every_drill_seven_times_in_ten() {
    let too_hard = |drill: Drill| {
        let won = medals(&drill, |simulation, seed| simulation.play_solution_with(Hand::shaky(seed)));
        (won.iter().flatten().count() < 7).then(|| format!("{}: {won:?}", drill.name()))
    };
    assert_eq!(course().into_par_iter().filter_map(too_hard).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn no_team_drill_is_won_by_repeating_one_attempt_by_heart() {
    let is_for_a_team =
        |drill: &Drill| drill.file().shelf >= Some(Shelf::Course(TEAM_DRILLS)) && drill.file().rules.is_none();
    let too_easy = |drill: Drill| {
        let (remembered, _) = solved(&drill);
        let won = medals(&drill, |simulation, _| {
            for (tick, order) in remembered.orders() {
                simulation.run(tick - 1 - simulation.tick());
                simulation.give(order);
            }
        });
        // It does win the set-up that it was learnt on.
        assert_eq!(won[0], Some(Medal::Gold), "{}", drill.name());
        (won.iter().filter(|&&medal| medal == Some(Medal::Gold)).count() > 6)
            .then(|| format!("{}: {won:?}", drill.name()))
    };
    assert_eq!(course().into_par_iter().filter(is_for_a_team).filter_map(too_easy).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn passing_blindly_round_the_rondo_wins_no_gold_either_way_round() {
    let rondo = Library::built_in().load("rondo").unwrap();
    for ring in [["West", "North", "East", "South"], ["West", "South", "East", "North"]] {
        let pass = |from: usize, when: &str| format!(r#"({when}order: Pass(to: Player("{}")))"#, ring[(from + 1) % 4]);
        let onward = (0..4).map(|from| pass(from, &format!(r#"when: Receives("{}"), repeat: true, "#, ring[from])));
        let cues = format!("[{}]", [pass(0, "")].into_iter().chain(onward).collect::<Vec<_>>().join(", "));
        let solution = crate::notation::parse("cues", &cues).unwrap().decode().unwrap();
        let blind = rondo.edited(|file| file.solution = solution).unwrap();
        assert!(!medals(&blind, |simulation, _| simulation.play_solution()).contains(&Some(Medal::Gold)));
    }
}

#[test]
fn gold_in_illinois_takes_the_time_of_a_real_athlete() {
    let illinois = Library::built_in().load("illinois").unwrap();
    let gold = illinois.file().objective.as_ref().unwrap().medals.unwrap().gold;
    let (_, outcome) = solved(&illinois);
    assert!([gold, outcome.result.unwrap()].iter().all(|time| (16.0..=18.0).contains(time)));
}

#[test]
fn every_drill_has_an_idea_a_hint_and_a_lesson_in_the_lab() {
    for drill in course() {
        let file = drill.file();
        let lesson = Library::built_in().load(file.lesson.as_ref().unwrap()).unwrap();
        assert!(matches!(lesson.file().shelf, Some(Shelf::Lab(_))), "{}", drill.name());
        assert!(!file.teaches.is_empty() && !file.hint.is_empty(), "{}", drill.name());
    }
    let astray: Drill = r#"(lesson: "lab-sprnt")"#.parse().unwrap();
    assert!(astray.flaw().unwrap().to_string().contains("lab-sprint"));
}

#[test]
fn each_lesson_but_the_first_builds_on_one_before_it() {
    let listings = Library::built_in().listings();
    let mut lessons: Vec<_> = listings.iter().filter(|listing| matches!(listing.shelf, Some(Shelf::Lab(_)))).collect();
    lessons.sort_by_key(|lesson| lesson.shelf);
    for (place, lesson) in lessons.iter().enumerate().skip(1) {
        assert!(lessons[..place].iter().any(|earlier| Some(&earlier.id) == lesson.lesson.as_ref()), "{}", lesson.id);
    }
}
