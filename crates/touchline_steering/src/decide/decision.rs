//! The forms that a decision takes, as they are written.

use serde::{Deserialize, Serialize};

use super::condition::{Condition, Never};
use crate::behaviors::Behavior;
use crate::units::Fraction;

/// What to do, or a way of choosing it. On each tick that it is reached, it succeeds, fails or is still running.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "C: Deserialize<'de>, A: Deserialize<'de>"))]
#[non_exhaustive]
pub enum Decision<C = Never, A = Never> {
    /// Chooses nothing, and lets his last order stand. Always running.
    #[default]
    Wait,
    /// Takes up his own behaviour again. Always running.
    AsUsual,
    /// Steers by this in its place. Always running.
    Do(Behavior),
    /// Gives one of the game's orders, and succeeds. It is not given again until a tick has passed it by.
    Order(A),
    /// Is just what it does, under a name for charts.
    Named {
        /// The name.
        name: String,
        /// What it stands for.
        does: Box<Self>,
    },

    /// A fork of a decision tree, asked afresh on every tick.
    If {
        /// The question.
        when: Condition<C>,
        /// For a yes.
        then: Box<Self>,
        /// For a no.
        #[serde(default)]
        otherwise: Box<Self>,
    },

    /// A state machine, which begins in its first state whenever it is entered. It takes at most one exit a tick, and
    /// does so before any machine inside that state is asked. Always running.
    States(Vec<State<C, A>>),

    /// Tries each from the first on every tick, and is the first that does not fail.
    Selector(Vec<Self>),
    /// Does each in turn, going on from the one that was running. Fails as soon as one does.
    Sequence(Vec<Self>),
    /// Does all at once. Fails if any does, and succeeds when all have; only a `Check` is asked again after it has
    /// succeeded. The first behaviour among them steers.
    Parallel(Vec<Self>),
    /// Succeeds if this holds, and otherwise fails.
    Check(Condition<C>),
    /// Swaps success and failure.
    Invert(Box<Self>),
    /// Fails unless the condition holds.
    While {
        /// The condition.
        when: Condition<C>,
        /// What it is meanwhile.
        does: Box<Self>,
    },
    /// Succeeds once the condition holds. It is running till then, unless what it does fails.
    Until {
        /// The condition.
        when: Condition<C>,
        /// What it does meanwhile.
        #[serde(default)]
        does: Box<Self>,
    },

    /// Is whichever choice scores highest, or the first of equals. Fails if all score nothing.
    Utility {
        /// What there is to choose from.
        choices: Vec<Choice<C, A>>,
        /// The share by which a rival must beat the present choice, so that he does not dither.
        #[serde(default)]
        loyalty: Fraction,
    },
}

/// One state of a machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "C: Deserialize<'de>, A: Deserialize<'de>"))]
#[non_exhaustive]
pub struct State<C = Never, A = Never> {
    /// What exits call it.
    pub name: String,
    /// What he does in it, which may be another machine.
    #[serde(default)]
    pub does: Decision<C, A>,
    /// The first whose condition holds is taken.
    #[serde(default)]
    pub exits: Vec<Exit<C>>,
}

/// A way out of a state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Exit<C = Never> {
    /// When it is taken.
    pub when: Condition<C>,
    /// The name of a state of the same machine.
    pub to: String,
}

/// One thing that a [`Decision::Utility`] may choose.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "C: Deserialize<'de>, A: Deserialize<'de>"))]
#[non_exhaustive]
pub struct Choice<C = Never, A = Never> {
    /// What a chart calls it.
    pub name: String,
    /// Its score when all its reasons are wholly true.
    #[serde(default = "full_weight")]
    pub weight: f32,
    /// Their degrees are multiplied together, so any one can rule it out.
    #[serde(default)]
    pub reasons: Vec<Condition<C>>,
    /// What he does if it wins.
    #[serde(default)]
    pub does: Decision<C, A>,
}

fn full_weight() -> f32 {
    1.0
}

impl<C, A> State<C, A> {
    /// A state with no way out.
    pub fn new(name: impl Into<String>, does: Decision<C, A>) -> Self {
        Self { name: name.into(), does, exits: Vec::new() }
    }

    /// The same with one more exit, which is tried after the others.
    pub fn with_exit(mut self, when: Condition<C>, to: impl Into<String>) -> Self {
        self.exits.push(Exit { when, to: to.into() });
        self
    }
}

impl<C, A> Choice<C, A> {
    /// A choice that scores `weight` times the degree of each of its `reasons`.
    pub fn new(name: impl Into<String>, weight: f32, reasons: Vec<Condition<C>>, does: Decision<C, A>) -> Self {
        Self { name: name.into(), weight, reasons, does }
    }
}

impl<C, A> Decision<C, A> {
    /// A [`Self::Do`].
    pub fn act(behavior: impl Into<Behavior>) -> Self {
        Self::Do(behavior.into())
    }

    /// A [`Self::If`].
    pub fn either(when: Condition<C>, then: Self, otherwise: Self) -> Self {
        Self::If { when, then: Box::new(then), otherwise: Box::new(otherwise) }
    }
}
