//! Which agents take notice of which.

use bevy::prelude::*;

/// Which neighbours an agent takes notice of, as two sets of 32 bits whose meaning is the game's.
///
/// He avoids, flocks with and finds as `Nearest` only those who are in a layer that he heeds. A target that is named or
/// given as an entity is found whatever its layers. Without this component he is in layer 1 and heeds all.
///
/// ```
/// use touchline_steering::prelude::*;
///
/// const GROUND: u32 = 1;
/// const AIR: u32 = 2;
/// let (tank, bird) = (Layers::new(GROUND, GROUND), Layers::new(AIR, AIR | GROUND));
/// assert!(bird.notices(tank) && !tank.notices(bird));
/// ```
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub struct Layers {
    /// The layers that he is in.
    pub member_of: u32,
    /// The layers whose members he takes notice of.
    pub heeds: u32,
}

impl Layers {
    /// In the first set of layers, and heeding the second.
    pub const fn new(member_of: u32, heeds: u32) -> Self {
        Self { member_of, heeds }
    }

    /// Whether one with these layers takes notice of one with the `other`.
    pub const fn notices(self, other: Self) -> bool {
        self.heeds & other.member_of != 0
    }
}

impl Default for Layers {
    fn default() -> Self {
        Self::new(1, u32::MAX)
    }
}
