//! Evolving the dials of a puzzle. Each candidate plays the real drill.

use touchline_notation::FileError;
use touchline_steering::learn::Evolution;
use touchline_steering::plugin::Clock;
use touchline_steering::units::{Fraction, Seconds};

use super::generation::{GHOSTS, Generation, Learner, Trail, Winner, median};
use super::pupil::Pupil;
use super::workers::Workers;
use crate::drill::file::{Cue, Measure, Objective, PricedDial, Puzzle, Trigger};
use crate::drill::play::Attempt;
use crate::drill::{Drill, Medal, Order, Simulation, Tune};
use crate::sim::Score;

const POPULATION: usize = 20;
const GENERATIONS: usize = 24;
/// Of each dial's travel.
const FIRST_SCATTER: Fraction = 0.25;
/// A dial is set in this many steps, so that a file gets short numbers.
const NOTCHES: f32 = 500.0;
/// Of a drill with several, how many set-ups each candidate plays.
const MOST_SET_UPS: usize = 4;
/// How long an attempt with no time limit is waited for.
const PATIENCE: Seconds = 180.0;
/// More than any finished attempt loses.
const FAILURE: f32 = 1e4;

pub(super) struct DialSearch {
    drill: Drill,
    objective: Objective,
    puzzle: Puzzle,
    pupil: usize,
    search: Evolution,
    best: Option<Judged>,
}

#[derive(Clone)]
struct Judged {
    /// One for each dial.
    values: Vec<f32>,
    loss: f32,
    /// On the drill's own set-up.
    result: Option<f32>,
    medal: Option<Medal>,
    trail: Trail,
}

impl DialSearch {
    pub fn new(drill: &Drill, pupil: &Pupil, seed: u64) -> Self {
        let objective = drill.file().objective.clone().unwrap_or_default();
        let puzzle = objective.tuning.clone().unwrap_or_default();
        let search = Evolution::new(vec![0.5; puzzle.dials.len()], FIRST_SCATTER, POPULATION, seed);
        Self { drill: drill.clone(), objective, puzzle, pupil: pupil.place, search, best: None }
    }

    /// The drill's solution with these values in place of its own. Any clicks in it are kept.
    fn solution(&self, values: &[f32]) -> Vec<Cue> {
        let start = self.drill.0.players[self.pupil].tuning;
        let extra = |(dial, value): &(&PricedDial, &f32)| {
            dial.price(**value) - dial.price(start.get(dial.parameter).unwrap_or(dial.from))
        };
        let mut settings: Vec<(&PricedDial, &f32)> = self.puzzle.dials.iter().zip(values).collect();
        // Each order is checked against the budget, so those that give something back go first.
        settings.sort_by_key(|setting| extra(setting) >= 0.0);
        let tunes = settings.into_iter().map(|(dial, &value)| Cue {
            when: Trigger::Setup,
            order: Order::Tune(Tune { parameter: dial.parameter, value, who: vec![self.puzzle.who.clone()] }),
            ..Cue::default()
        });
        tunes.chain(self.drill.file().solution.iter().filter(|cue| cue.when != Trigger::Setup).cloned()).collect()
    }

    fn judge(&self, simulation: &mut Simulation, shares: &[f32], workers: Workers) -> Option<Judged> {
        let (values, file) = (within_budget(&self.puzzle, shares), self.drill.file());
        let set_ups = file.players.iter().map(|player| player.or_at.len() + 1).max().unwrap_or(1).min(MOST_SET_UPS);
        // A little for being off the dials, so that the search does not drift away along a flat.
        let stray: f32 = shares.iter().map(|share| (share - share.clamp(0.0, 1.0)).abs()).sum();
        let mut judged = Judged { values, loss: stray * 1e-3, result: None, medal: None, trail: Trail::default() };
        for turn in (0..set_ups as u64).rev() {
            let (seed, solution) = (file.seed.wrapping_add(turn), self.solution(&judged.values));
            simulation.restart(&self.drill.edited(|file| (file.seed, file.solution) = (seed, solution)).ok()?);
            judged.trail = self.play(simulation, workers)?;
            judged.loss += self.loss(simulation) / set_ups as f32;
            (judged.result, judged.medal) = simulation.outcome().map_or((None, None), |end| (end.result, end.medal));
        }
        Some(judged)
    }

    fn play(&self, simulation: &mut Simulation, workers: Workers) -> Option<Trail> {
        let (mut trail, dt) = (Trail::default(), 1.0 / self.drill.tick_rate() as f32);
        let longest = self.objective.time_limit().unwrap_or(PATIENCE) + 1.0;
        simulation.play_solution();
        while !simulation.is_over() && (simulation.tick() as f32) * dt < longest {
            if (workers.should_stop)() {
                return None;
            }
            simulation.body(&self.puzzle.who).into_iter().for_each(|pose| trail.extend(pose.position, dt));
            simulation.step();
        }
        Some(trail)
    }

    /// A failed attempt is judged by how far it got, so that there is a slope to climb before any succeeds.
    fn loss(&self, simulation: &Simulation) -> f32 {
        let world = simulation.world();
        let attempt = world.resource::<Attempt>();
        let standing = attempt.standing(world.resource::<Clock>().now(), *world.resource::<Score>());
        let is_a_race = self.objective.measure == Measure::Time;
        if attempt.outcome.as_ref().is_some_and(|outcome| outcome.result.is_some()) {
            return if is_a_race { standing } else { -standing };
        }
        let left = &self.objective.tasks[attempt.done..];
        let next = left.first().and_then(|task| task.place()).zip(simulation.body(&self.puzzle.who));
        let distance = next.map_or(0.0, |(place, pose)| place.distance(pose.position));
        FAILURE + 100.0 * left.len() as f32 + distance - if is_a_race { 0.0 } else { standing }
    }
}

impl Learner for DialSearch {
    fn axis(&self) -> &'static str {
        match self.objective.measure {
            Measure::Time => "Seconds taken",
            Measure::Survival => "Seconds survived",
            Measure::Passes => "Passes",
            Measure::Lead => "Goals ahead",
        }
    }

    fn usual_generations(&self) -> usize {
        GENERATIONS
    }

    fn next(&mut self, workers: Workers) -> Option<Generation> {
        let judge = |simulation: &mut Simulation, shares: &Vec<f32>| self.judge(simulation, shares, workers);
        let all = workers.each(self.search.candidates(), || Simulation::new(&self.drill), judge);
        let finished = self.best.iter().chain(all.iter().flatten());
        self.best = finished.min_by(|a, b| a.loss.total_cmp(&b.loss)).cloned();
        if (workers.should_stop)() {
            return None;
        }
        let losses: Vec<f32> = all.iter().map(|one| one.as_ref().map_or(f32::INFINITY, |one| one.loss)).collect();
        self.search.select(&losses);
        Some(Generation {
            best: self.best.as_ref().and_then(|best| best.result),
            typical: median(all.iter().flatten().collect(), |one| one.loss).and_then(|one| one.result),
            tries: all.into_iter().flatten().take(GHOSTS).map(|one| one.trail).collect(),
            ..Generation::default()
        })
    }

    fn winner(&self) -> Result<Option<Winner>, FileError> {
        let Some(best) = &self.best else { return Ok(None) };
        let set = self.puzzle.dials.iter().zip(&best.values);
        let dials: Vec<String> =
            set.map(|(dial, value)| format!("{} {value}", dial.parameter.name().replace('_', " "))).collect();
        let medal = best.medal.map_or(String::new(), |medal| format!(", which wins {medal}"));
        let report = match best.result {
            Some(result) => format!("{}{medal}, with {}", self.objective.measure.show(result), dials.join(", ")),
            None => "no setting that it tried finishes the drill; if that takes clicks, they must be in its `solution`"
                .to_owned(),
        };
        let drill = self.drill.edited(|file| file.solution = self.solution(&best.values))?;
        Ok(Some(Winner { drill, report, is_hopeless: best.result.is_none() }))
    }
}

/// The value of each dial at these `shares` of its travel, all turned down together if they cost too much.
pub(super) fn within_budget(puzzle: &Puzzle, shares: &[f32]) -> Vec<f32> {
    let dials = || puzzle.dials.iter().zip(shares).map(|(dial, share)| (dial, share.clamp(0.0, 1.0)));
    let cost: f32 = dials().map(|(dial, share)| dial.cost * share).sum();
    let affordable = if cost > puzzle.budget { puzzle.budget / cost } else { 1.0 };
    let value = |(dial, share): (&PricedDial, Fraction)| {
        let share = if dial.cost > 0.0 { share * affordable } else { share };
        let notch = 10f64.powf(f64::from((dial.to - dial.from).abs() / NOTCHES).log10().floor());
        let exact = f64::from(dial.from + (dial.to - dial.from) * share) / notch;
        // Toward the free end, so that rounding never spends.
        let rounded = (if dial.to > dial.from { exact.floor() } else { exact.ceil() } * notch) as f32;
        rounded.clamp(dial.from.min(dial.to), dial.from.max(dial.to))
    };
    dials().map(value).collect()
}
