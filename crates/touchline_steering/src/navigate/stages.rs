//! The settings of the stages that a pipeline can be given.

use bevy::reflect::Reflect;
use serde::{Deserialize, Serialize};

use crate::route::Smoother;
use crate::settings::{Dial, Tunable, tunable};
use crate::units::{Metres, Seconds};

tunable! {
    /// The settings of [`Decomposer::Route`].
    pub struct Routing {
        /// The kind of curve.
        smoother: Smoother = Smoother::default(),
    }

    /// The settings of [`Constraint::Players`].
    pub struct KeepSpace {
        /// How far ahead it looks.
        horizon: Seconds = 3.0,
        /// The gap it likes to leave.
        clearance: Metres = 0.3,
    }

    /// The settings of [`Constraint::Obstacles`].
    pub struct KeepClear {
        /// The least gap it allows.
        clearance: Metres = 0.025,
    }
}

/// How a [`Pipeline`](crate::behaviors::Pipeline) finds its sub-goals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Reflect)]
#[non_exhaustive]
pub enum Decomposer {
    /// The target itself.
    Straight,
    /// Points along a planned and smoothed route.
    Route(Routing),
}

/// A limit on a [`Pipeline`](crate::behaviors::Pipeline)'s movement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Reflect)]
#[non_exhaustive]
pub enum Constraint {
    /// Pick a free lane, give way when asked, and always be able to stop short of anyone.
    Players(KeepSpace),
    /// Always be able to stop short of any obstacle.
    Obstacles(KeepClear),
}

impl Tunable for Decomposer {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        if let Self::Route(routing) = self {
            routing.visit(name, visitor);
        }
    }
}

impl Tunable for Constraint {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        let (heading, settings): (_, &mut dyn Tunable) = match self {
            Self::Players(space) => ("Players", space),
            Self::Obstacles(clear) => ("Obstacles", clear),
        };
        visitor(Dial::Heading(heading));
        settings.visit(name, visitor);
    }
}
