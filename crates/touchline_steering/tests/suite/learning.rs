use bevy::prelude::*;
use rand::RngExt;
use touchline_steering::agent::Agent;
use touchline_steering::behaviors::{FollowValues, Weights};
use touchline_steering::geometry::{Obstacle, Obstacles};
use touchline_steering::learn::{Evolution, NGram, Network, QTable};
use touchline_steering::prelude::*;
use touchline_steering::training::{Exploration, Practice};

use crate::support::*;

#[test]
fn evolution_finds_the_bottom_of_a_narrow_valley_and_repeats_from_its_seed() {
    let search = |seed: u64| {
        let mut search = Evolution::new(vec![0.0; 6], 1.0, 24, seed);
        let loss = |numbers: &Vec<f32>| (0..6).map(|i| (numbers[i] - i as f32).powi(2) * 4f32.powi(i as i32)).sum();
        for _ in 0..150 {
            let losses: Vec<f32> = search.candidates().iter().map(loss).collect();
            search.select(&losses);
        }
        search.mean().to_vec()
    };
    for seed in 0..5 {
        assert!(search(seed).iter().zip(0..).all(|(found, at)| (found - at as f32).abs() < 0.01), "{:?}", search(seed));
    }
    assert_eq!(search(9), search(9));
}

#[test]
fn a_network_of_the_wrong_shape_is_refused() {
    let ragged = Network::try_from(vec![vec![vec![0.0; 3], vec![0.0; 3]], vec![vec![0.0; 4]]]);
    assert_eq!(ragged.unwrap_err(), "neuron 1 of layer 2 has 4 numbers, and needs a bias and 2 weights");
    for layers in [vec![vec![]], vec![vec![vec![]]], vec![vec![vec![0.0; 40]]]] {
        assert!(Network::try_from(layers).is_err());
    }
    assert!(Weights::try_from(Network::from_numbers(&[2, 1], &[0.0; 3]).unwrap()).is_err());
}

#[test]
fn a_network_trained_from_nothing_does_far_better_on_starts_that_it_never_saw() {
    let (practice, mut search) = (Practice::new(Agent::default(), DT), Practice::search(1));
    let unseen = practice.starts(60, 1_000_000);
    let on_unseen = |numbers: &[f32]| {
        unseen.iter().map(|start| practice.against_par(&Practice::weights(numbers), start)).sum::<f32>() / 60.0
    };
    let untrained = search.candidates().iter().map(|numbers| on_unseen(numbers)).fold(f32::INFINITY, f32::min);
    for generation in 0..50 {
        let starts = practice.starts(12, generation);
        let losses: Vec<f32> =
            search.candidates().iter().map(|numbers| practice.loss(&Practice::weights(numbers), &starts)).collect();
        search.select(&losses);
    }
    let trained = on_unseen(search.mean());
    assert!(trained < 1.3 && untrained > 2.0, "{untrained} to {trained}");
}

#[test]
fn q_values_settle_on_the_bellman_equation_of_a_corridor() {
    // Five cells. Stepping right off the last pays 1, and nothing else pays.
    let (mut table, mut random) = (QTable::new(5, 2, 0.9), random(6));
    for _ in 0..5000 {
        let (state, action) = (random.random_range(0..5usize), random.random_range(0..2usize));
        let next = Some(if action == 1 { state + 1 } else { state.saturating_sub(1) }).filter(|next| *next < 5);
        table.learn(state, action, f32::from(next.is_none()), next, 0.3);
    }
    for state in 0..5 {
        assert!(table.best_action(state) == 1 && (table.worth(state) - 0.9f32.powi(4 - state as i32)).abs() < 1e-3);
    }
}

#[test]
fn a_q_learner_finds_the_way_round_a_wall_from_starts_that_he_never_had() {
    let wall = Obstacle::block(v(0.0, -4.0), v(1.0, 16.0), 0.0);
    let mut grid = FollowValues::default();
    grid.finish = v(14.0, -6.0);
    let mut pupil = Exploration::new(&grid, v(40.0, 24.0), Agent::default(), Obstacles::new(vec![wall]), DT, 1);
    let arrivals = |pupil: &Exploration| {
        let arrives = |from: &Vec2| {
            let (mut game, mut is_clean) = (Game::among(&[]), true);
            let runner = game.spawn(*from, Steer(Behavior::from(pupil.learnt())));
            for _ in 0..900 {
                game.seconds(DT);
                is_clean &= wall.distance(game.at(runner)).0 > 0.35;
            }
            is_clean && game.at(runner).distance(grid.finish) < 0.1
        };
        pupil.starts(30, 777).into_iter().filter(arrives).count()
    };
    let untrained = arrivals(&pupil);
    for from in pupil.starts(2000, 1) {
        pupil.explore(from, |_| {});
    }
    let trained = arrivals(&pupil);
    assert!(untrained <= 5 && trained >= 27, "{untrained} to {trained}");
}

#[test]
fn an_n_gram_counts_what_followed_each_run() {
    let mut reader = NGram::new(3, 2);
    assert_eq!(reader.predict(), None);
    [0, 1, 1, 0, 1, 1, 1, 0, 1].into_iter().for_each(|choice| reader.observe(choice));
    let evidence: Vec<_> = reader.evidence().collect();
    assert_eq!(evidence, [(&[][..], vec![3, 6]), (&[1], vec![2, 3]), (&[0, 1], vec![0, 2])]);
    let habit = reader.predict().unwrap();
    assert_eq!((habit.then, reader.confidence(&habit), reader.chance_by_luck(&habit)), (1, 0.75, 0.25));
}

#[test]
fn an_n_gram_reads_any_short_cycle_and_not_a_die() {
    let share_read = |choose: &mut dyn FnMut(usize) -> usize| {
        let mut reader = NGram::new(4, 3);
        let is_read = |turn: &usize| {
            let (guess, choice) = (reader.predict().map(|habit| habit.then), choose(*turn));
            reader.observe(choice);
            guess == Some(choice)
        };
        ((0..600).filter(is_read).count() as f32 / 600.0, reader.tell(1e-4).is_some())
    };
    for seed in 0..10 {
        let mut random = random(seed);
        let cycle: Vec<usize> = (0..4).map(|_| random.random_range(0..3)).collect();
        let (patterned, has_tell) = share_read(&mut |turn| cycle[turn % 4]);
        assert!(patterned > 0.95 && has_tell, "{cycle:?}");
        let (by_chance, has_tell) = share_read(&mut |_| random.random_range(0..3));
        assert!(by_chance < 0.4 && !has_tell);
    }
}
