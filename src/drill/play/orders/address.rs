//! Finding whom an order is for.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::agent::Team;

use crate::drill::play::scene::Scene;

/// Why an order was not carried out, as a sentence for the coach.
pub(crate) type Refusal = String;

#[derive(SystemParam)]
pub(super) struct Addresses<'w, 's> {
    scene: Res<'w, Scene>,
    teams: Query<'w, 's, &'static Team>,
}

impl Addresses<'_, '_> {
    /// The named players and flocks, or with no names all of team A's.
    pub fn find(&self, names: &[String]) -> Result<Vec<Entity>, Refusal> {
        if names.is_empty() {
            let everyone = self.scene.players.iter().chain(&self.scene.flocks).copied();
            return Ok(everyone.filter(|&entity| self.teams.get(entity) == Ok(&Team::A)).collect());
        }
        let present = |name: &String| self.scene.entity(name).filter(|&entity| self.teams.contains(entity));
        names.iter().map(|name| present(name).ok_or_else(|| absent(name))).collect()
    }
}

pub(super) fn absent(name: &str) -> Refusal {
    format!("{name} is not on the pitch.")
}
