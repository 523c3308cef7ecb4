//! A learner, and how many generations it has to go.

use touchline_notation::FileError;

use super::dials::DialSearch;
use super::generation::{Generation, Learner, Winner};
use super::network::NetworkSchool;
use super::pupil::{Pupil, Subject};
use super::values::ValueSchool;
use super::workers::Workers;
use crate::drill::Drill;

pub(crate) struct Trainer {
    learner: Box<dyn Learner>,
    pub generations: usize,
    pub done: usize,
}

impl Trainer {
    /// It begins from nothing, whatever solution or weights the drill has.
    pub fn new(drill: &Drill, pupil: &Pupil, seed: u64) -> Result<Self, FileError> {
        let learner: Box<dyn Learner> = match pupil.subject {
            Subject::Dials => Box::new(DialSearch::new(drill, pupil, seed)),
            Subject::Network => Box::new(NetworkSchool::new(drill, pupil, seed)),
            Subject::Values => Box::new(ValueSchool::new(drill, pupil, seed)?),
        };
        Ok(Self { generations: learner.usual_generations(), learner, done: 0 })
    }

    /// What the figures of its generations are.
    pub fn axis(&self) -> &'static str {
        self.learner.axis()
    }

    /// None once all are done, or the workers have been stopped.
    pub fn next(&mut self, workers: Workers) -> Option<Generation> {
        let generation = (self.done < self.generations).then(|| self.learner.next(workers))??;
        self.done += 1;
        Some(generation)
    }

    /// The best so far, unless nothing has been tried.
    pub fn winner(&self) -> Result<Option<Winner>, FileError> {
        self.learner.winner()
    }
}
