use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::dials::within_budget;
use super::race::Race;
use super::{Pupil, Trainer, Workers};
use crate::drill::file::{PricedDial, Puzzle};
use crate::drill::{Drill, Library, Medal, Outcome, Parameter, Simulation};

const TO_THE_END: Workers = Workers { threads: 2, should_stop: &|| false };

fn trained(drill: &Drill, seed: u64, generations: Option<usize>, workers: Workers) -> Option<Drill> {
    let mut trainer = Trainer::new(drill, &Pupil::of(drill, None).unwrap(), seed).unwrap();
    trainer.generations = generations.unwrap_or(trainer.generations);
    while trainer.next(workers).is_some() {}
    trainer.winner().unwrap().map(|winner| winner.drill)
}

fn unsolved(name: &str) -> Drill {
    Library::built_in().load(name).unwrap().edited(|file| file.solution.clear()).unwrap()
}

fn outcome(drill: &Drill) -> Outcome {
    let mut simulation = Simulation::new(drill);
    simulation.play_solution();
    simulation.run(10_000);
    simulation.outcome().unwrap().clone()
}

#[test]
fn each_puzzle_is_trained_to_gold_which_holds_on_seeds_that_training_never_played() {
    for (name, seed) in ["brakes", "tight-corners", "shoulder-charge", "outrun"].into_iter().zip(11..) {
        let (before, after) = (unsolved(name), trained(&unsolved(name), seed, None, TO_THE_END).unwrap());
        let medal = |drill: &Drill| outcome(&drill.with_seed(900 + seed).unwrap()).medal;
        assert_eq!((medal(&before), medal(&after)), (None, Some(Medal::Gold)), "{name}");
        assert_eq!(before.0.fingerprint, after.0.fingerprint);
    }
}

#[test]
fn the_seed_decides_the_file_and_neither_the_threads_nor_what_was_learnt_before() {
    for name in ["brakes", "lab-neural", "lab-q-learning"] {
        let text = |drill: &Drill, seed, threads| {
            trained(drill, seed, Some(2), Workers { threads, ..TO_THE_END }).unwrap().0.source.text.clone()
        };
        let drill = Library::built_in().load(name).unwrap();
        let other: Drill = text(&drill, 6, 2).parse().unwrap();
        assert_eq!(text(&drill, 5, 1), text(&drill, 5, 3), "{name}");
        assert_eq!(
            text(&drill, 5, 2).parse::<Drill>().unwrap().file(),
            text(&other, 5, 2).parse::<Drill>().unwrap().file()
        );
        assert_ne!(text(&drill, 5, 2), other.0.source.text, "{name}");
    }
}

#[test]
fn stopping_keeps_the_best_so_far() {
    let drill = unsolved("brakes");
    let mut trainer = Trainer::new(&drill, &Pupil::of(&drill, None).unwrap(), 1).unwrap();
    let stopped = Workers { should_stop: &|| true, ..TO_THE_END };
    assert!(trainer.next(stopped).is_none() && trainer.winner().unwrap().is_none());
    let best = trainer.next(TO_THE_END).unwrap().best;
    assert!(trainer.next(stopped).is_none() && best.is_some());
    assert_eq!(outcome(&trainer.winner().unwrap().unwrap().drill).result, best);
}

#[test]
fn dials_are_never_set_over_the_budget_or_off_their_range() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..2000 {
        let mut dial = || {
            let size = 10f32.powi(random.random_range(-2..4));
            let [from, to] = [(); 2].map(|()| random.random_range(0.1..9.0) * size);
            PricedDial { parameter: Parameter::Mass, from, to, cost: random.random_range(0..4) as f32 * 30.0 }
        };
        let puzzle = Puzzle {
            dials: vec![dial(), dial(), dial()],
            budget: random.random_range(0.0..150.0),
            ..Puzzle::default()
        };
        let values = within_budget(&puzzle, &[(); 3].map(|()| random.random_range(-0.5..1.5)));
        let set = || puzzle.dials.iter().zip(&values);
        assert!(set().all(|(dial, value)| dial.allows(*value)));
        assert!(
            set().map(|(dial, value)| dial.price(*value)).sum::<f32>() <= puzzle.budget + 1e-3,
            "{puzzle:?} {values:?}"
        );
    }
}

#[test]
fn a_puzzle_that_starts_with_its_budget_spent_on_the_wrong_dial_and_fails_is_still_solved() {
    let drill: Drill = r#"(players: [(name: "N", at: (0, 0), goal: (90, 0), max_speed: 2, arrival_distance: 30)], objective: (
        tasks: [Reach(at: (40, 0))], limits: [TimeLimit(5.6)], tuning: (who: "N", budget: 10, dials: [
            (parameter: max_speed, from: 2, to: 9, cost: 10), (parameter: arrival_distance, from: 1, to: 30, cost: 10)])))"#
        .parse()
        .unwrap();
    assert!(outcome(&trained(&drill, 1, None, TO_THE_END).unwrap()).result.is_some());
}

#[test]
fn a_finish_that_is_off_the_grid_is_refused_by_its_field() {
    let drill: Drill = "(players: [(at: (0, 0), behavior: FollowValues(finish: (90, 0)))])".parse().unwrap();
    let error = Trainer::new(&drill, &Pupil::of(&drill, None).unwrap(), 1).err().unwrap();
    assert_eq!(error.field, "players[0].behavior.finish");
}

#[test]
fn whatever_is_shipped_trained_says_how_to_remake_it() {
    let library = Library::built_in();
    for name in library.drills() {
        let text = library.load(&name).unwrap().0.source.text.clone();
        let command = format!("touchline train assets/drills/{name}.ron --out assets/drills/{name}.ron --seed ");
        assert_eq!(text.contains(&command), text.contains("weights:") || text.contains("values:"), "{name}");
    }
}

#[test]
fn what_is_learnt_may_stand_inside_another_behaviour_or_a_decision() {
    let to = Vec2::new(8.0, 2.0);
    for steering in [
        "goal: (8, 2), behavior: Priority([AvoidAgents, Neural])",
        "decides: If(After(0.5), then: Do(Neural(target: Point(8, 2))))",
        "decides: If(After(0.5), then: Do(Blend([(behavior: FollowValues(finish: (8, 2)))])))",
    ] {
        let text = format!("(pitch: (length: 24, width: 16, goals: false), players: [(at: (-10, -2), {steering})])");
        let before: Drill = text.parse().unwrap();
        let after = trained(&before, 1, Some(60), TO_THE_END).unwrap();
        let miss = |drill: &Drill| {
            let mut simulation = Simulation::new(drill);
            simulation.run(500);
            simulation.body("A1").unwrap().position.distance(to)
        };
        assert!(miss(&before) > 15.0 && miss(&after) < 1.0, "{steering}: {}", miss(&after));
        let race = Race::against(&after, &before, &Pupil::of(&before, None).unwrap()).unwrap();
        assert!(race.result.is_some(), "{steering}");
    }
}
