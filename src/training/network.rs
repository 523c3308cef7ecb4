//! Evolving the weights of a `Neural` behaviour, on exercises made for the pupil's body and the drill's ball.

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_notation::FileError;
use touchline_steering::agent::{Neighbor, Target};
use touchline_steering::behaviors::{Behavior, Weights, neural};
use touchline_steering::learn::Evolution;
use touchline_steering::training::{Practice, Start};
use touchline_steering::units::Metres;

use super::generation::{GHOSTS, Generation, Learner, Trail, Winner, median};
use super::pupil::{Pupil, learnt_behavior};
use super::workers::Workers;
use crate::drill::Drill;

const GENERATIONS: usize = 250;
/// Exercises for each generation, new every time so that none is learnt by heart.
const LESSON: usize = 24;
/// One fixed set picks the winner, and another that nothing has seen gives its figures.
const EXAM: usize = 96;
const FINAL_EXAM: usize = 400;
/// How far ahead a pupil with nowhere to go is sent, to be watched.
const USUAL_RUN: Metres = 20.0;

pub(super) struct NetworkSchool {
    drill: Drill,
    pupil: Pupil,
    practice: Practice,
    search: Evolution,
    seeds: Xoshiro256PlusPlus,
    exam: Vec<Start>,
    final_seed: u64,
    /// With its loss in the exam.
    best: Option<(Weights, f32)>,
}

impl NetworkSchool {
    pub fn new(drill: &Drill, pupil: &Pupil, seed: u64) -> Self {
        let (body, ball) = (drill.0.players[pupil.place].tuning.agent(), drill.0.constants.ball);
        let mut practice = Practice::new(body, 1.0 / drill.tick_rate() as f32);
        (practice.slowing, practice.drag) = (ball.rolling_slowing, ball.rolling_drag);
        practice.reach = body.radius + 2.0 * ball.radius;
        let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (search, exam, final_seed) =
            (Practice::search(seeds.random()), practice.starts(EXAM, seeds.random()), seeds.random());
        Self { drill: drill.clone(), pupil: pupil.clone(), practice, search, seeds, exam, final_seed, best: None }
    }

    /// The mean time of `weights` on `starts`, as a percentage of the par.
    fn percentage<'a>(&self, weights: &Weights, starts: impl Iterator<Item = &'a Start>) -> f32 {
        let shares: Vec<f32> = starts.map(|start| self.practice.against_par(weights, start)).collect();
        100.0 * shares.iter().sum::<f32>() / shares.len() as f32
    }

    /// Some of this generation, and the ball, on the drill's own start.
    fn rehearse(&self) -> (Vec<Trail>, Option<Trail>) {
        let (target, must_stop) = errand_of(&self.drill, self.pupil.place);
        let (file, mut agent) = (&self.drill.0.players[self.pupil.place].file, self.practice.body);
        (agent.position, agent.velocity) = (file.at, file.velocity);
        let (start, dt) = (self.practice.start(agent, target, must_stop), self.practice.dt);
        let (mut longest_roll, mut longest) = (Trail::default(), 0.0);
        let run = |numbers: &Vec<f32>| {
            let (weights, mut trail, mut roll) = (Practice::weights(numbers), Trail::default(), Trail::default());
            let run = self.practice.run(&start, |agent, target| {
                trail.extend(agent.position, dt);
                roll.extend(target.position, dt);
                neural(agent, target, must_stop, &weights)
            });
            if run.time > longest {
                (longest_roll, longest) = (roll, run.time);
            }
            trail
        };
        let tries = self.search.candidates().iter().take(GHOSTS).map(run).collect();
        (tries, (!must_stop).then_some(longest_roll))
    }
}

/// What the player at `place` is after as the drill begins, and whether he is to stop on it.
pub(super) fn errand_of(drill: &Drill, place: usize) -> (Neighbor, bool) {
    let file = &drill.0.players[place].file;
    let target =
        if let Some(Behavior::Neural(neural)) = learnt_behavior(file) { &neural.target } else { &Target::Goal };
    let spot = match (target, &drill.file().ball) {
        (Target::Ball, Some(ball)) => return (Neighbor::point(ball.at, ball.velocity), false),
        (Target::Point(x, y), _) => Vec2::new(*x, *y),
        _ => file.goal.unwrap_or(file.at + Vec2::X * USUAL_RUN * file.team.attack()),
    };
    (Neighbor::point(spot, Vec2::ZERO), true)
}

impl Learner for NetworkSchool {
    fn axis(&self) -> &'static str {
        "Time, in % of Sprint's and Seek's"
    }

    fn usual_generations(&self) -> usize {
        GENERATIONS
    }

    fn next(&mut self, workers: Workers) -> Option<Generation> {
        let lesson = self.practice.starts(LESSON, self.seeds.random());
        let judge = |_: &mut (), numbers: &Vec<f32>| Some(self.practice.loss(&Practice::weights(numbers), &lesson));
        let losses: Vec<f32> =
            workers.each(self.search.candidates(), || (), judge).into_iter().collect::<Option<_>>()?;
        let (middling, _) = median(self.search.candidates().iter().zip(&losses).collect(), |(_, loss)| **loss)?;
        let typical = self.percentage(&Practice::weights(middling), self.exam.iter());
        let (tries, ball) = self.rehearse();

        self.search.select(&losses);
        let bred = Practice::weights(self.search.mean());
        let loss = self.practice.loss(&bred, &self.exam);
        if self.best.as_ref().is_none_or(|(_, least)| loss < *least) {
            self.best = Some((bred, loss));
        }
        let best = self.best.as_ref().map(|(weights, _)| self.percentage(weights, self.exam.iter()));
        Some(Generation { best, typical: Some(typical), tries, ball, values: None })
    }

    fn winner(&self) -> Result<Option<Winner>, FileError> {
        let Some((weights, _)) = &self.best else { return Ok(None) };
        let unseen = self.practice.starts(FINAL_EXAM, self.final_seed);
        let [stopping, catching] = [true, false]
            .map(|must_stop| self.percentage(weights, unseen.iter().filter(|start| start.must_stop == must_stop)));
        let report = format!(
            "on new starts it stops in {stopping:.0}% of Sprint's time, and reaches a rolling ball in {catching:.0}% of Seek's"
        );
        let drill = self.drill.edited(|file| {
            for &place in &self.pupil.classmates {
                file.players[place].each_behavior_mut(&mut |behavior| {
                    if let Behavior::Neural(neural) = behavior {
                        neural.weights = weights.clone();
                    }
                });
            }
        });
        Ok(Some(Winner { drill: drill?, report, is_hopeless: false }))
    }
}
