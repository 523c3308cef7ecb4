//! Football's own conditions, for a player's decisions.

use std::fmt::{Display, Formatter, Result};

use serde::{Deserialize, Serialize};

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
