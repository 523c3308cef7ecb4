//! The questions that every form of decision asks.

use bevy::reflect::TypePath;
use serde::{Deserialize, Serialize};

use super::fuzzy::rising;
use crate::agent::Target;
use crate::behaviors::Context;
use crate::senses::Sense;
use crate::units::{Fraction, Metres, MetresPerSecond, Seconds};

/// A sound is short, so it counts as being heard for this long.
const ECHO: Seconds = 0.5;

/// Stands for the conditions or the orders of a game that adds none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TypePath)]
pub enum Never {}

crate::settings! {
    /// A distance to compare with.
    pub struct Gap {
        /// To what.
        target: Target = Target::Ball,
        /// Where the answer is a half.
        distance: Metres,
        /// The width of the band round that in which the answer goes from no to yes.
        fuzz: Metres = 0.0,
        /// From what, if not from himself.
        from: Option<Target> = None,
    }

    /// A speed to compare with.
    pub struct Pace {
        /// Whose, if not his own.
        target: Option<Target> = None,
        /// Where the answer is a half.
        speed: MetresPerSecond,
        /// The width of the band round that in which the answer goes from no to yes.
        fuzz: MetresPerSecond = 0.0,
    }
}

impl Gap {
    /// A sharp edge at `distance` from himself to `target`.
    pub fn new(target: impl Into<Target>, distance: Metres) -> Self {
        Self { target: target.into(), distance, ..Self::default() }
    }

    /// The same with a soft edge.
    pub fn with_fuzz(self, fuzz: Metres) -> Self {
        Self { fuzz, ..self }
    }

    fn excess(&self, context: &mut Context) -> Option<Fraction> {
        let from = match &self.from {
            Some(other) => context.find(other)?.position,
            None => context.agent.position,
        };
        Some(rising(from.distance(context.find(&self.target)?.position), self.distance, self.fuzz))
    }
}

impl Pace {
    /// A sharp edge at `speed` of his own.
    pub fn new(speed: MetresPerSecond) -> Self {
        Self { speed, ..Self::default() }
    }

    fn excess(&self, context: &mut Context) -> Option<Fraction> {
        let velocity = match &self.target {
            Some(target) => context.find(target)?.velocity,
            None => context.agent.velocity,
        };
        Some(rising(velocity.length(), self.speed, self.fuzz))
    }
}

/// A question whose answer is a degree from 0 to 1. Of a target that he does not know of, every answer is 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Condition<C = Never> {
    /// 1.
    #[default]
    Always,
    /// The gap is no more than its distance.
    Near(Gap),
    /// It is more.
    Far(Gap),
    /// He or the target is going faster than this.
    Faster(Pace),
    /// It is in his sight. One with no [`Senses`](crate::senses::Senses) sees all there is.
    Sees(Target),
    /// It is out of sight, and he has just heard it or been told of it.
    Hears(Target),
    /// He has it in mind at all, however long ago he noticed it.
    Knows(Target),
    /// The nearest state, `While` or `Until` round the condition began at least this long ago.
    After(Seconds),
    /// One less the degree.
    Not(Box<Self>),
    /// The least of the degrees.
    All(Vec<Self>),
    /// The greatest.
    Any(Vec<Self>),
    /// The square of the degree.
    Very(Box<Self>),
    /// One of the game's own.
    Is(C),
}

impl<C> Condition<C> {
    /// How true it is. `elapsed` is what `After` goes by, and `own` answers the game's conditions.
    pub fn degree(&self, context: &mut Context, elapsed: Seconds, own: &mut dyn FnMut(&C) -> Fraction) -> Fraction {
        let mut of = |part: &Self| part.degree(context, elapsed, own);
        match self {
            Self::Always => 1.0,
            Self::Not(part) => 1.0 - of(part),
            Self::All(parts) => parts.iter().map(of).fold(1.0, f32::min),
            Self::Any(parts) => parts.iter().map(of).fold(0.0, f32::max),
            Self::Very(part) => of(part).powi(2),
            Self::Near(gap) => gap.excess(context).map_or(0.0, |far| 1.0 - far),
            Self::Far(gap) => gap.excess(context).unwrap_or(0.0),
            Self::Faster(pace) => pace.excess(context).unwrap_or(0.0),
            Self::Sees(target) => f32::from(sees(target, context)),
            Self::Hears(target) => f32::from(hears(target, context)),
            Self::Knows(target) => f32::from(context.find(target).is_some()),
            Self::After(time) => f32::from(elapsed + context.dt / 2.0 >= *time),
            Self::Is(condition) => Some(own(condition)).filter(|degree| *degree > 0.0).unwrap_or(0.0).min(1.0),
        }
    }

    /// Visits it and every condition inside it.
    pub fn each<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::Not(part) | Self::Very(part) => part.each(visit),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.each(visit)),
            _ => {}
        }
    }

    /// The same as [`Self::each`], to change them.
    pub fn each_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match self {
            Self::Not(part) | Self::Very(part) => part.each_mut(visit),
            Self::All(parts) | Self::Any(parts) => parts.iter_mut().for_each(|part| part.each_mut(visit)),
            _ => {}
        }
    }

    /// What it asks about, leaving out the conditions inside it.
    pub fn targets_mut(&mut self) -> Vec<&mut Target> {
        match self {
            Self::Near(gap) | Self::Far(gap) => gap.from.iter_mut().chain([&mut gap.target]).collect(),
            Self::Faster(pace) => pace.target.iter_mut().collect(),
            Self::Sees(target) | Self::Hears(target) | Self::Knows(target) => vec![target],
            _ => Vec::new(),
        }
    }

    pub(super) fn targets(&self) -> Vec<&Target> {
        match self {
            Self::Near(gap) | Self::Far(gap) => gap.from.iter().chain([&gap.target]).collect(),
            Self::Faster(pace) => pace.target.iter().collect(),
            Self::Sees(target) | Self::Hears(target) | Self::Knows(target) => vec![target],
            _ => Vec::new(),
        }
    }
}

fn sees(target: &Target, context: &mut Context) -> bool {
    match context.awareness.filter(|_| !target.is_a_place()) {
        Some(awareness) => awareness.recall(target, context.agent.position).is_some_and(|known| known.is_in_sight()),
        None => context.find(target).is_some(),
    }
}

fn hears(target: &Target, context: &Context) -> bool {
    let known = context.awareness.and_then(|awareness| awareness.recall(target, context.agent.position));
    known.is_some_and(|known| known.sense != Sense::Sight && known.age < ECHO)
}
