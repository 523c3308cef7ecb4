//! What an agent lets its neighbours know of its plans.

use bevy::math::Vec2;

/// What an agent shows its neighbours of its plans.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Intent {
    /// Whether it takes part at all.
    pub courteous: bool,
    /// Whether it has come as near to its goal as it is going to, or has none.
    pub resting: bool,
    pub giving_way: bool,
    /// Whether `spot` is where another agent stands, whom it wants to be beside.
    pub chasing: bool,
    /// Whether it is inside an obstacle, and on its way out.
    pub getting_out: bool,
    /// Whether the marshal should look at it.
    pub in_trouble: bool,
    /// Its claim to right of way; zero for none.
    pub rank: u32,
    /// The stretch of ground ahead that the claim is for.
    pub way: Vec2,
    pub spot: Option<Vec2>,
}

impl Intent {
    pub fn settled_for(&self, goal: Vec2) -> bool {
        self.resting && self.spot == Some(goal)
    }

    pub fn yields_to(&self, rank: u32) -> bool {
        self.courteous && self.rank < rank
    }
}
