//! A player's own decisions: the steering library's, with football's questions and the game's orders.

use std::fmt::{Display, Formatter, Result};

use serde::{Deserialize, Serialize};
use touchline_notation::inline;
use touchline_steering::decide::Decision;

use super::orders::Order;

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
