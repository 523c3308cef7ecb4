//! A decision as plain boxes and words, with the live branch marked, for a game to draw.

use std::fmt::Display;

use super::brain::{Brain, score_of};
use super::condition::Condition;
use super::decision::Decision;
use super::trace::{Outcome, Trace};
use super::wording::describe;
use crate::units::{Fraction, Tick};

/// What a box of a [`Chart`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A behaviour or an order.
    Action,
    /// A name for its one child.
    Named,
    /// Its children are for yes and for no.
    Fork,
    /// A node of a behaviour tree.
    Task,
    /// Its children are its states.
    Machine,
    /// Its questions are its exits, and its one child is what is done in it.
    State,
    /// Its children are its choices.
    Utility,
    /// Its questions are its reasons, and its one child is what is done if it wins.
    Choice,
}

/// A condition in a box.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// In words.
    pub text: String,
    /// The answer, if it was asked on the last tick.
    pub degree: Option<Fraction>,
    /// Of an exit, the place among the machine's states that it leads to.
    pub leads_to: Option<usize>,
    /// And that state's name.
    pub exit_name: Option<String>,
}

/// One box, and those under it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chart {
    /// What kind it is.
    pub form: Form,
    /// Its name.
    pub title: String,
    /// What it asks.
    pub questions: Vec<Question>,
    /// How it ended the last tick, if that reached it.
    pub outcome: Option<Outcome>,
    /// Of a choice that was weighed on the last tick.
    pub score: Option<f32>,
    /// In the order that they are tried.
    pub children: Vec<Self>,
}

impl Chart {
    /// Whether it is part of what he is doing now.
    pub fn is_live(&self) -> bool {
        matches!(self.outcome, Some(Outcome::Running | Outcome::Success))
    }

    /// The names of the states and choices that he is in, from the outermost, and then what he is doing.
    pub fn live_branch(&self) -> Vec<&str> {
        let is_named = matches!(self.form, Form::Named | Form::State | Form::Choice | Form::Action);
        let mut names: Vec<&str> = (is_named && self.is_live()).then_some(self.title.as_str()).into_iter().collect();
        let running = self.children.iter().find(|child| child.outcome == Some(Outcome::Running));
        let onward = running.or_else(|| self.children.iter().rfind(|child| child.is_live()));
        names.extend(onward.filter(|_| self.is_live()).into_iter().flat_map(Self::live_branch));
        names
    }
}

impl<C: Display, A: Display> Brain<C, A> {
    /// Its decision as the last tick left it.
    pub fn chart(&self) -> Chart {
        chart_of(&self.decision, &self.trace, self.tick)
    }
}

fn chart_of<C: Display, A: Display>(decision: &Decision<C, A>, trace: &Trace, tick: Tick) -> Chart {
    let outcome = (trace.reached == Some(tick)).then_some(trace.outcome);
    let below = decision.children().into_iter().zip(&trace.children);
    let mut children: Vec<Chart> = below.map(|(child, own)| chart_of(child, own, tick)).collect();
    let (form, title, asked) = match decision {
        Decision::Wait => (Form::Action, "Wait".to_owned(), None),
        Decision::AsUsual => (Form::Action, "As usual".to_owned(), None),
        Decision::Do(behavior) => (Form::Action, describe(behavior), None),
        Decision::Order(order) => (Form::Action, order.to_string(), None),
        Decision::Named { name, .. } => (Form::Named, name.clone(), None),
        Decision::If { when, .. } => (Form::Fork, "If".to_owned(), Some(when)),
        Decision::States(_) => (Form::Machine, "States".to_owned(), None),
        Decision::Selector(_) => (Form::Task, "Selector".to_owned(), None),
        Decision::Sequence(_) => (Form::Task, "Sequence".to_owned(), None),
        Decision::Parallel(_) => (Form::Task, "Parallel".to_owned(), None),
        Decision::Invert(_) => (Form::Task, "Invert".to_owned(), None),
        Decision::Check(when) => (Form::Task, "Check".to_owned(), Some(when)),
        Decision::While { when, .. } => (Form::Task, "While".to_owned(), Some(when)),
        Decision::Until { when, .. } => (Form::Task, "Until".to_owned(), Some(when)),
        Decision::Utility { .. } => (Form::Utility, "Highest score".to_owned(), None),
    };
    let answer = |own: &Trace, index: usize| own.answers.get(index).copied().filter(|_| outcome.is_some());
    if let Decision::States(states) = decision {
        for ((child, state), own) in children.iter_mut().zip(states).zip(&trace.children) {
            let exits = state.exits.iter().enumerate().map(|(index, exit)| Question {
                leads_to: states.iter().position(|other| other.name == exit.to),
                exit_name: Some(exit.to.clone()),
                ..question(&exit.when, answer(own, index))
            });
            *child = heading(Form::State, &state.name, exits.collect(), child);
            child.outcome = child.outcome.map(|_| Outcome::Running);
        }
    }
    if let Decision::Utility { choices, .. } = decision {
        for ((child, choice), own) in children.iter_mut().zip(choices).zip(&trace.children) {
            let reasons = choice.reasons.iter().enumerate().map(|(index, reason)| question(reason, answer(own, index)));
            *child = heading(Form::Choice, &choice.name, reasons.collect(), child);
            child.score = outcome.map(|_| score_of(choice, own));
        }
    }
    let questions = asked.map(|when| question(when, outcome.map(|_| trace.degree))).into_iter().collect();
    Chart { form, title, questions, outcome, score: None, children }
}

fn question(condition: &Condition<impl Display>, degree: Option<Fraction>) -> Question {
    Question { text: condition.to_string(), degree, leads_to: None, exit_name: None }
}

fn heading(form: Form, name: &str, questions: Vec<Question>, does: &Chart) -> Chart {
    Chart { form, title: name.to_owned(), questions, outcome: does.outcome, score: None, children: vec![does.clone()] }
}
