//! What a behaviour steers by.

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};

use super::team::Team;
use crate::settings::{Dial, Tunable};

/// What a behaviour steers by. While it does not exist, the behaviour is idle.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Target {
    /// The point the agent was sent to.
    #[default]
    Goal,
    /// A fixed point.
    Point(f32, f32),
    /// The agent of this name.
    Player(String),
    /// The one object that everybody is after: [`Surroundings::ball`](crate::agent::Surroundings::ball).
    Ball,
    /// The nearest other member of a team.
    Nearest(Team),
    /// The mouse pointer.
    Cursor,
}

impl Tunable for Target {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        visitor(Dial::Reference(self));
        if let Self::Point(x, y) = self {
            let mut point = Vec2::new(*x, *y);
            point.visit(name, visitor);
            (*x, *y) = point.into();
        }
    }
}
