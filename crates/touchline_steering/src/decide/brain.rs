//! Running a decision, tick by tick.

use std::mem::discriminant;

use bevy::ecs::entity::{EntityMapper, MapEntities};

use super::condition::{Condition, Never};
use super::decision::{Choice, Decision, State};
use super::fuzzy::holds;
use super::trace::{Outcome, Trace};
use crate::behaviors::{Behavior, Context};
use crate::units::{Fraction, Tick};

/// A decision, and how far one agent has got with it.
#[derive(Clone, Debug)]
pub struct Brain<C = Never, A = Never> {
    pub(super) decision: Decision<C, A>,
    pub(super) trace: Trace,
    pub(super) tick: Tick,
    /// Seconds of thought so far.
    clock: f64,
}

/// What one tick's thinking comes to.
#[derive(Debug)]
#[non_exhaustive]
pub struct Thought<'a, A> {
    /// What to steer by. With none, his own behaviour.
    pub behavior: Option<&'a Behavior>,
    /// Whether that comes of a `Do` or an `AsUsual` that was not reached on the tick before.
    pub is_new_behavior: bool,
    /// To be carried out, in order.
    pub orders: Vec<&'a A>,
    /// Of the whole decision. One that has finished begins again on the next tick.
    pub outcome: Outcome,
}

impl<C, A> Brain<C, A> {
    /// At its beginning.
    pub fn new(decision: Decision<C, A>) -> Self {
        Self { trace: Trace::of(&decision), decision, tick: 0, clock: 0.0 }
    }

    /// What it runs.
    pub fn decision(&self) -> &Decision<C, A> {
        &self.decision
    }

    /// One that runs `decision` from where this one has got to, if only conditions, scores or settings differ.
    /// If the states, steps, orders or kinds of behaviour do, it is at its beginning.
    pub fn revised(&self, decision: Decision<C, A>) -> Self
    where
        A: PartialEq,
    {
        match have_same_shape(&self.decision, &decision) {
            true => Self { decision, trace: self.trace.clone(), tick: self.tick, clock: self.clock },
            false => Self::new(decision),
        }
    }

    /// Thinks for one tick. `own` gives the degree of each of the game's conditions that is asked.
    pub fn think(&mut self, context: &mut Context, mut own: impl FnMut(&C) -> Fraction) -> Thought<'_, A> {
        let now = self.clock;
        self.tick += 1;
        self.clock += f64::from(context.dt);
        let thought = Thought { behavior: None, is_new_behavior: false, orders: Vec::new(), outcome: Outcome::Running };
        let mut pass = Pass { context, own: &mut own, tick: self.tick, now, thought };
        pass.thought.outcome = pass.reach(&self.decision, &mut self.trace, 0.0);
        pass.thought
    }
}

impl<C, A> MapEntities for Brain<C, A> {
    fn map_entities<E: EntityMapper>(&mut self, mapper: &mut E) {
        self.decision.map_entities(mapper);
    }
}

fn have_same_shape<C, A: PartialEq>(old: &Decision<C, A>, new: &Decision<C, A>) -> bool {
    let is_same_node = match (old, new) {
        (Decision::Order(old), Decision::Order(new)) => old == new,
        (Decision::Do(old), Decision::Do(new)) => old.name() == new.name(),
        (Decision::States(old), Decision::States(new)) => old.iter().zip(new).all(|(old, new)| old.name == new.name),
        _ => discriminant(old) == discriminant(new),
    };
    let (old, new) = (old.children(), new.children());
    is_same_node && old.len() == new.len() && old.into_iter().zip(new).all(|(old, new)| have_same_shape(old, new))
}

/// One tick's walk down a decision.
struct Pass<'brain, 'pass, 'world, C, A> {
    context: &'pass mut Context<'world>,
    own: &'pass mut dyn FnMut(&C) -> Fraction,
    tick: Tick,
    now: f64,
    thought: Thought<'brain, A>,
}

impl<'brain, C, A> Pass<'brain, '_, '_, C, A> {
    /// `since` is the time that `After` counts from.
    fn reach(&mut self, decision: &'brain Decision<C, A>, trace: &mut Trace, since: f64) -> Outcome {
        let is_entered = trace.reached.replace(self.tick) != Some(self.tick - 1);
        let begins = is_entered || trace.outcome != Outcome::Running;
        if begins {
            (trace.began, trace.current) = (self.now, 0);
        }
        trace.outcome = match decision {
            Decision::Wait => Outcome::Running,
            Decision::AsUsual => {
                self.thought.is_new_behavior |= is_entered && self.thought.behavior.is_none();
                Outcome::Running
            }
            Decision::Do(behavior) => {
                if self.thought.behavior.is_none() {
                    (self.thought.behavior, self.thought.is_new_behavior) = (Some(behavior), is_entered);
                }
                Outcome::Running
            }
            Decision::Order(order) => {
                self.thought.orders.extend(is_entered.then_some(order));
                Outcome::Success
            }
            Decision::Named { does, .. } => self.reach(does, &mut trace.children[0], since),
            Decision::If { when, then, otherwise } => match self.test(when, trace, since) {
                true => self.reach(then, &mut trace.children[0], since),
                false => self.reach(otherwise, &mut trace.children[1], since),
            },
            Decision::States(states) => self.run_machine(states, trace),
            Decision::Selector(children) => self.select(children, trace, since),
            Decision::Sequence(steps) => self.follow(steps, trace, since),
            Decision::Parallel(children) => self.run_together(children, begins, trace, since),
            Decision::Check(when) if self.test(when, trace, since) => Outcome::Success,
            Decision::Check(_) => Outcome::Failure,
            Decision::Invert(does) => match self.reach(does, &mut trace.children[0], since) {
                Outcome::Running => Outcome::Running,
                Outcome::Success => Outcome::Failure,
                Outcome::Failure => Outcome::Success,
            },
            Decision::While { when, does } => match self.test(when, trace, trace.began) {
                true => self.reach(does, &mut trace.children[0], trace.began),
                false => Outcome::Failure,
            },
            Decision::Until { when, .. } if self.test(when, trace, trace.began) => Outcome::Success,
            Decision::Until { does, .. } => match self.reach(does, &mut trace.children[0], trace.began) {
                Outcome::Failure => Outcome::Failure,
                Outcome::Running | Outcome::Success => Outcome::Running,
            },
            Decision::Utility { choices, loyalty } => {
                self.choose(choices, if is_entered { 0.0 } else { *loyalty }, trace, since)
            }
        };
        trace.outcome
    }

    fn ask(&mut self, condition: &Condition<C>, since: f64) -> Fraction {
        condition.degree(self.context, (self.now - since) as f32, self.own)
    }

    fn test(&mut self, condition: &Condition<C>, trace: &mut Trace, since: f64) -> bool {
        trace.degree = self.ask(condition, since);
        holds(trace.degree)
    }

    fn run_machine(&mut self, states: &'brain [State<C, A>], trace: &mut Trace) -> Outcome {
        let Some(state) = states.get(trace.current) else { return Outcome::Failure };
        trace.children.iter_mut().for_each(|state| state.answers.clear());
        for exit in &state.exits {
            let degree = self.ask(&exit.when, trace.began);
            trace.children[trace.current].answers.push(degree);
            if holds(degree)
                && let Some(next) = states.iter().position(|state| state.name == exit.to)
            {
                (trace.current, trace.began) = (next, self.now);
                trace.children[next].forget();
                break;
            }
        }
        self.reach(&states[trace.current].does, &mut trace.children[trace.current], trace.began);
        Outcome::Running
    }

    fn select(&mut self, children: &'brain [Decision<C, A>], trace: &mut Trace, since: f64) -> Outcome {
        let mut outcomes = children.iter().zip(&mut trace.children).map(|(child, own)| self.reach(child, own, since));
        outcomes.find(|outcome| *outcome != Outcome::Failure).unwrap_or(Outcome::Failure)
    }

    fn follow(&mut self, steps: &'brain [Decision<C, A>], trace: &mut Trace, since: f64) -> Outcome {
        while let Some(step) = steps.get(trace.current) {
            match self.reach(step, &mut trace.children[trace.current], since) {
                Outcome::Success => trace.current += 1,
                outcome => return outcome,
            }
        }
        Outcome::Success
    }

    fn run_together(
        &mut self,
        children: &'brain [Decision<C, A>],
        begins: bool,
        trace: &mut Trace,
        since: f64,
    ) -> Outcome {
        let before = (self.thought.behavior, self.thought.is_new_behavior);
        let mut outcome = Outcome::Success;
        for (child, own) in children.iter().zip(&mut trace.children) {
            if !begins && own.outcome == Outcome::Success && !matches!(child, Decision::Check(_)) {
                own.reached = Some(self.tick);
                continue;
            }
            match self.reach(child, own, since) {
                Outcome::Success => {}
                Outcome::Running => outcome = Outcome::Running,
                Outcome::Failure => {
                    (self.thought.behavior, self.thought.is_new_behavior) = before;
                    return Outcome::Failure;
                }
            }
        }
        outcome
    }

    fn choose(&mut self, choices: &'brain [Choice<C, A>], loyalty: Fraction, trace: &mut Trace, since: f64) -> Outcome {
        let (mut winner, mut highest) = (None, 0.0);
        for (index, (choice, own)) in choices.iter().zip(&mut trace.children).enumerate() {
            let was_chosen = own.reached == Some(self.tick - 1);
            own.answers.clear();
            own.answers.extend(choice.reasons.iter().map(|reason| self.ask(reason, since)));
            let score = score_of(choice, own) * if was_chosen { 1.0 + loyalty } else { 1.0 };
            if score > highest {
                (winner, highest) = (Some(index), score);
            }
        }
        winner.map_or(Outcome::Failure, |index| self.reach(&choices[index].does, &mut trace.children[index], since))
    }
}

pub(super) fn score_of<C, A>(choice: &Choice<C, A>, trace: &Trace) -> f32 {
    choice.weight * trace.answers.iter().product::<f32>()
}
