//! The two sides that an agent can be on.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// One of two sides. Agents flock with their own, and can target the nearest of either.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, Component, Reflect)]
#[reflect(Component, Default)]
pub enum Team {
    /// The first side, which makes for +x.
    #[default]
    A,
    /// The second.
    B,
}

impl Team {
    /// The other side.
    pub fn opponent(self) -> Self {
        if self == Self::A { Self::B } else { Self::A }
    }

    /// 1 for the side that makes for +x, otherwise -1.
    pub fn attack(self) -> f32 {
        if self == Self::A { 1.0 } else { -1.0 }
    }
}

impl std::fmt::Display for Team {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(if *self == Self::A { "A" } else { "B" })
    }
}
