//! What the players did to the ball and to each other: all that the referee is told.

use bevy::math::Vec2;
use touchline_steering::units::Fraction;

use super::players::Who;
use crate::sim::EventKind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Touch {
    pub who: Who,
    pub deed: Deed,
    pub with: Limb,
    /// The passer, the receiver or the man tackled.
    pub other: Option<Who>,
    pub at: Vec2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Deed {
    Receive,
    Intercept,
    Control,
    Dribble,
    Tackle,
    /// The ball knocked away from a dribbler, and left loose.
    Poke,
    Pass,
    Shot,
    Clear,
    /// A shot held.
    Catch,
    Parry,
    /// A block, or a touch that he could not control.
    Deflect,
    /// The ball ran into him.
    Bounce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Limb {
    Foot,
    Head,
    Hands,
    Body,
}

impl Deed {
    pub fn event(self) -> Option<EventKind> {
        Some(match self {
            Self::Receive => EventKind::Receive,
            Self::Intercept => EventKind::Interception,
            Self::Control => EventKind::Control,
            Self::Dribble => return None,
            Self::Tackle | Self::Poke => EventKind::Tackle,
            Self::Pass => EventKind::Pass,
            Self::Shot => EventKind::Shot,
            Self::Clear => EventKind::Clearance,
            Self::Catch | Self::Parry => EventKind::Save,
            Self::Deflect | Self::Bounce => EventKind::Deflection,
        })
    }

    pub fn is_kick(self) -> bool {
        matches!(self, Self::Pass | Self::Shot | Self::Clear)
    }

    /// Whether he chose what became of the ball, as against getting something in its way.
    pub fn is_deliberate(self) -> bool {
        !matches!(self, Self::Parry | Self::Deflect | Self::Bounce)
    }
}

/// A challenge that took the man and not the ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Foul {
    pub by: Who,
    pub on: Who,
    pub at: Vec2,
    /// From a nudge to a lunge at full tilt.
    pub force: Fraction,
}
