//! What an agent carries from one tick to the next.

use std::sync::atomic::{AtomicU64, Ordering};

use bevy::prelude::*;

use crate::agent::{Intent, Status};
use crate::behaviors::{Behavior, Errand, Memory, Sought};

/// An agent's inner state. Spawn one only to choose his seed.
#[derive(Component, Debug, Reflect)]
#[reflect(Component, Default)]
pub struct Mind {
    /// A run that takes the place of his behaviour while it is set. Set it before `TickSet::Steer`.
    pub errand: Option<Errand>,
    #[reflect(ignore)]
    pub(super) memory: Memory,
    /// Rises with each mind made, so that agents are handled in the order they were spawned.
    #[reflect(ignore)]
    pub(super) serial: u64,
    /// In the roster, once he has been sensed.
    #[reflect(ignore)]
    pub(super) place: usize,
    /// Copied out of `memory` as he is steered, so that later passes need not go looking.
    #[reflect(ignore)]
    pub(super) intent: Intent,
    #[reflect(ignore)]
    pub(super) wants_route: bool,
    pub(super) status: Status,
    /// The goal that `status` is about.
    pub(super) goal: Option<Vec2>,
    /// The two as the game was last told of them.
    pub(super) reported: (Status, Option<Vec2>),
    /// The behaviour that `memory` belongs to.
    #[reflect(ignore)]
    pub(super) adopted: Option<Box<Behavior>>,
    /// The same in the game's unit of length, if he is to steer by anything but his `Steer` as it stands.
    #[reflect(ignore)]
    pub(super) fitted: Option<Box<Behavior>>,
    /// Whether `adopted` is what he has decided on, in place of his own behaviour.
    pub(super) is_overruled: bool,
    #[reflect(ignore)]
    pub(super) sought: Sought,
    /// Whether `memory` has its seed. If not, it gets one from the order in which agents are first seen.
    #[reflect(ignore)]
    pub(super) seeded: bool,
}

impl Mind {
    /// A mind whose random numbers follow from `seed`.
    pub fn seeded(seed: u64) -> Self {
        Self { memory: Memory::seeded(seed), seeded: true, ..default() }
    }

    /// The curve that he is following, if one had to be planned.
    pub fn route(&self) -> Option<&[Vec2]> {
        self.memory.route()
    }

    /// The points still ahead of him on the way to his goal: only the goal if he can run straight, and none if he is
    /// there or does not navigate.
    pub fn way_ahead(&self) -> Vec<Vec2> {
        self.memory.way_ahead()
    }

    /// Whether he is inside an obstacle and walking out of it. A physics engine should not stop him while he is.
    pub fn is_getting_out(&self) -> bool {
        self.intent.getting_out
    }

    /// His place in the [`Roster`](crate::plugin::Roster), once he has been sensed.
    pub fn place(&self) -> Option<usize> {
        (self.place != usize::MAX).then_some(self.place)
    }

    pub(super) fn has_adopted(&self, behavior: &Behavior) -> bool {
        self.is_overruled || self.adopted.as_deref() == Some(behavior)
    }

    /// Steers by `decided` until he is next told, or with none goes back to his `own`.
    pub(super) fn overrule(&mut self, decided: Option<&Behavior>, own: &Behavior, length_unit: f32) {
        self.is_overruled = false;
        self.adopt(decided.unwrap_or(own), length_unit);
        self.is_overruled = decided.is_some();
        if self.is_overruled && self.fitted.is_none() {
            self.fitted = self.adopted.clone();
        }
    }

    /// Starts afresh on `behavior`, unless it is the one that he has: a game may insert the same one on every frame.
    pub(super) fn adopt(&mut self, behavior: &Behavior, length_unit: f32) {
        if !self.has_adopted(behavior) {
            self.adopted = Some(Box::new(behavior.clone()));
            self.fitted = (length_unit != 1.0).then(|| Box::new(behavior.clone().with_length_unit(length_unit)));
            self.memory.forget();
            self.sought = Sought::default();
            behavior.targets().iter().for_each(|target| self.sought.add(target));
        }
    }
}

impl Default for Mind {
    fn default() -> Self {
        Self {
            errand: None,
            memory: Memory::default(),
            serial: next_serial(),
            place: usize::MAX,
            intent: Intent::default(),
            wants_route: false,
            status: Status::Idle,
            goal: None,
            reported: (Status::Idle, None),
            adopted: None,
            fitted: None,
            is_overruled: false,
            sought: Sought::default(),
            seeded: false,
        }
    }
}

pub(super) fn next_serial() -> u64 {
    static MADE: AtomicU64 = AtomicU64::new(0);
    MADE.fetch_add(1, Ordering::Relaxed)
}
