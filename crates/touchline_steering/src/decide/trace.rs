//! What each node of a decision remembers, in a tree of the same shape.

use super::decision::Decision;
use crate::units::{Fraction, Tick};

/// How a node stood at the end of a tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Outcome {
    /// It has not finished.
    #[default]
    Running,
    /// It has.
    Success,
    /// It cannot be done.
    Failure,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    /// The last tick that reached it.
    pub reached: Option<Tick>,
    pub outcome: Outcome,
    /// On the brain's clock. Of a machine, when its present state began.
    pub began: f64,
    /// The present state, step or choice.
    pub current: usize,
    /// Of its own condition, as last asked.
    pub degree: Fraction,
    /// Of its exits if it is a state, or its reasons if it is a choice, as far as they were asked on the last tick.
    pub answers: Vec<Fraction>,
    pub children: Vec<Self>,
}

impl Trace {
    pub fn of<C, A>(decision: &Decision<C, A>) -> Self {
        Self { children: decision.children().into_iter().map(Self::of).collect(), ..Self::default() }
    }

    /// So that it begins afresh even if it is reached on the very next tick.
    pub fn forget(&mut self) {
        self.reached = None;
        self.children.iter_mut().for_each(Self::forget);
    }
}
