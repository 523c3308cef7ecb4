//! What an agent carries from one tick to the next.

use std::sync::atomic::{AtomicU64, Ordering};

use bevy::prelude::*;

use crate::agent::{Intent, Status};
use crate::behaviors::{Errand, Memory};

/// An agent's inner state. Spawn one only to choose his seed.
#[derive(Component, Debug)]
pub struct Mind {
    /// A run that takes the place of his behaviour while it is set. Set it before `TickSet::Steer`.
    pub errand: Option<Errand>,
    pub(super) memory: Memory,
    /// Rises with each mind made, so that agents are handled in the order they were spawned.
    pub(super) serial: u64,
    /// In the roster, once he has been sensed.
    pub(super) place: usize,
    /// Copied out of `memory` as he is steered, so that later passes need not go looking.
    pub(super) intent: Intent,
    pub(super) wants_route: bool,
    pub(super) status: Status,
    /// Whether `memory` has its seed. If not, it gets one from the order in which agents are first seen.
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

    /// Whether he is inside an obstacle and walking out of it. A physics engine should not stop him while he is.
    pub fn is_getting_out(&self) -> bool {
        self.intent.getting_out
    }

    /// His place in the [`Roster`](crate::plugin::Roster), once he has been sensed.
    pub fn place(&self) -> Option<usize> {
        (self.place != usize::MAX).then_some(self.place)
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
            seeded: false,
        }
    }
}

pub(super) fn next_serial() -> u64 {
    static MADE: AtomicU64 = AtomicU64::new(0);
    MADE.fetch_add(1, Ordering::Relaxed)
}
