//! The drill being played, and its entities.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use touchline_notation::composed;
use touchline_steering::units::Tick;

use crate::drill::file::{Drill, Form};

#[derive(Resource, Debug)]
pub(crate) struct Scene {
    pub drill: Drill,
    /// In the drill's order. One who has been removed keeps his place.
    pub players: Vec<Entity>,
    pub flocks: Vec<Entity>,
    pub ball: Option<Entity>,
    /// Obstacles' colliders and the objective's sensors.
    pub(super) props: Vec<Entity>,
    /// The formations that have been sent off.
    pub(super) groups: Vec<Sent>,
    pub(super) names: HashMap<String, Entity>,
    pub ticks_done: Tick,
    /// What each team is playing now, if it has a formation.
    pub formations: [Option<String>; 2],
}

/// A formation, and the order that it is carrying out.
#[derive(Debug)]
pub(super) struct Sent {
    pub group: Entity,
    pub order: Form,
}

impl Scene {
    /// The player or flock of this name.
    pub fn entity(&self, name: &str) -> Option<Entity> {
        self.names.get(&*composed(name)).copied()
    }
}
