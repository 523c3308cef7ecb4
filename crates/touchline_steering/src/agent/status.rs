//! How an agent's journey stands.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// How an agent's journey stands. Only `Navigate` and `Pipeline` can find a goal unreachable or blocked.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, Reflect)]
#[reflect(Component, Default)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// He has nowhere to go.
    #[default]
    Idle,
    /// He is on his way, or waiting his turn.
    Moving,
    /// He is on his goal, or beside those who share it.
    Arrived,
    /// Obstacles cover his goal or wall it off. He goes as near as he can.
    Unreachable,
    /// Other agents are in the way, and cannot or will not make room. He stands until that changes.
    Blocked,
}
