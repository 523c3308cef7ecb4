//! A player's own decisions: the steering library's, with football's questions and the game's orders.

use std::fmt::{Display, Formatter, Result};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use touchline_notation::{FileError, inline};
use touchline_steering::behaviors::Behavior;
use touchline_steering::decide::{Condition, Decision};

use super::orders::Order;
use crate::notation;

pub(crate) type Playbook = Decision<Question, OwnOrder>;

/// What `Is(...)` can ask. One who has lost track of the ball answers no to all that are about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Question {
    /// He has it himself.
    MyBall,
    OurBall,
    TheirBall,
    LooseBall,
    /// The player of this name has it.
    OnBall(String),
    /// By degrees, from fresh to exhausted.
    Tired,
}

/// An order that a player gives himself, unless it names someone else.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct OwnOrder(pub Order);

/// `error`, with what to write if it is about a word of a decision that is only in the wrong brackets.
pub(super) fn with_advice(mut error: FileError) -> FileError {
    let word = error.message.strip_prefix("unknown name `").and_then(|rest| rest.split('`').next());
    let Some(word) = word.filter(|_| error.field.contains(".decides")) else { return error };
    let advice = if knows::<Behavior>(word) {
        format!("`{word}` is a behaviour, which is written `Do({word}(...))`")
    } else if knows::<Order>(word) {
        format!("`{word}` is an order, which is written `Order({word}(...))`")
    } else if knows::<Question>(word) {
        format!("`{word}` is asked by the condition `Is({word})`")
    } else if knows::<Condition<Question>>(word) {
        format!("`{word}` is a condition, which stands first in an `If`, `While`, `Until` or `Check`, or as a `when`")
    } else {
        return error;
    };
    error.message = advice;
    error
}

fn knows<T: DeserializeOwned>(word: &str) -> bool {
    let read = notation::parse("", word).and_then(|document| document.decode::<T>());
    !read.is_err_and(|error| error.message.starts_with("unknown name"))
}

impl Display for Question {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::MyBall => f.write_str("he has the ball"),
            Self::OurBall => f.write_str("we have the ball"),
            Self::TheirBall => f.write_str("they have the ball"),
            Self::LooseBall => f.write_str("the ball is loose"),
            Self::OnBall(name) => write!(f, "{name} has the ball"),
            Self::Tired => f.write_str("he is tired"),
        }
    }
}

impl Display for OwnOrder {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match &self.0 {
            Order::Move(run) => write!(f, "Run to ({}, {})", run.to.x, run.to.y),
            Order::Pass(pass) => write!(f, "Pass to {}", pass.to),
            Order::Mark(mark) => write!(f, "Mark {}", mark.target),
            Order::Fetch(_) => f.write_str("Go for the ball"),
            other => f.write_str(inline(other).split('(').next().unwrap_or_default()),
        }
    }
}
