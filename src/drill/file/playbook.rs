//! The words of a player's decisions: advice on one in the wrong brackets, and an order as a chart says it.

use std::fmt::{Display, Formatter, Result};

use serde::de::DeserializeOwned;
use touchline_notation::{FileError, inline};
use touchline_steering::behaviors::Behavior;
use touchline_steering::decide::Condition;

use super::orders::{Order, OwnOrder};
use super::question::Question;
use crate::notation;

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
