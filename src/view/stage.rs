//! The part of a picture that stays the same from frame to frame.

use std::sync::Arc;

use touchline_steering::agent::Team;
use touchline_steering::units::Metres;

use crate::art::figures::usual_kit;
use crate::drill::file::{Actor, AreaFile, DrillFile, Framing, Kit, ObstacleFile, Scenery, Task};
use crate::sim::Pitch;

/// A pitch with goals that is this long is in a stadium, even with no match on it.
const FULL_SIZE: Metres = 90.0;

#[derive(Debug)]
pub(crate) struct Stage {
    pub pitch: Pitch,
    pub obstacles: Vec<ObstacleFile>,
    pub areas: Vec<AreaFile>,
    pub tasks: Vec<Task>,
    pub scenery: Vec<Scenery>,
    pub view: Framing,
    pub cast: Vec<Actor>,
    /// Of team A and team B.
    pub kits: [Kit; 2],
    pub names: [String; 2],
    pub is_stadium: bool,
}

impl Stage {
    pub fn new(file: &DrillFile, cast: Vec<Actor>) -> Arc<Self> {
        Arc::new(Self { cast, ..Self::empty(file) })
    }

    fn empty(file: &DrillFile) -> Self {
        let kit = |team: Team| file.club(team).and_then(|club| club.kit).unwrap_or(usual_kit(team));
        let name = |team: Team, usual: &str| {
            file.club(team).map(|club| club.name.clone()).filter(|name| !name.is_empty()).unwrap_or(usual.to_owned())
        };
        Self {
            pitch: file.pitch,
            obstacles: file.obstacles.clone(),
            areas: file.areas.clone(),
            tasks: file.tasks().to_vec(),
            scenery: file.scenery.clone(),
            view: file.view,
            cast: Vec::new(),
            kits: [Team::A, Team::B].map(kit),
            names: [name(Team::A, "Yellow"), name(Team::B, "Blue")],
            is_stadium: file.pitch.goals && (file.rules.is_some() || file.pitch.length >= FULL_SIZE),
        }
    }
}

impl Default for Stage {
    fn default() -> Self {
        Self::empty(&DrillFile::default())
    }
}
