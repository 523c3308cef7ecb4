//! Carrying out an `Instruct` order: new numbers for a team, and a new formation.

use bevy::prelude::*;
use touchline_steering::agent::Team;

use super::address::Refusal;
use crate::drill::file::{Drill, Instruct};
use crate::drill::play::scene::Scene;
use crate::football::{Footballer, Ground, Players, Tactics, share_out_slots};
use crate::limits::quantity;

/// Changes nothing unless all of it can be done.
pub(super) fn instruct(
    InRef(order): InRef<Instruct>,
    mut commands: Commands,
    ground: Res<Ground>,
    mut scene: ResMut<Scene>,
    mut players: ResMut<Players>,
    mut tactics: ResMut<Tactics>,
) -> Result<(), Refusal> {
    let mut instructions = tactics.instructions(order.team);
    for ((name, number), given) in instructions.dials().into_iter().zip(order.clone().dials()) {
        *number = given.unwrap_or(*number);
        quantity("share").check(f64::from(*number)).map_err(|why| format!("{name}: {why}"))?;
    }
    if let Some(name) = &order.formation {
        for (entity, kind) in line_up(&scene.drill, name, order.team, &players)? {
            commands.entity(entity).insert(kind);
            players.retrain(entity, kind, &ground.constants);
        }
        scene.formations[order.team as usize] = Some(name.clone());
    }
    tactics.instruct(order.team, instructions);
    Ok(())
}

/// What each of `team` would be in the formation called `name`.
fn line_up(drill: &Drill, name: &str, team: Team, players: &Players) -> Result<Vec<(Entity, Footballer)>, Refusal> {
    let formation = drill.formation(name).map_err(|error| error.to_string())?;
    let side = players.side(team).filter(|(_, player)| player.kind.role.is_some());
    let (entities, kinds): (Vec<Entity>, Vec<Footballer>) =
        side.map(|(_, player)| (player.entity, player.kind)).unzip();
    if formation.slots.len() < kinds.len() {
        return Err(format!("{name} has places for {}, and the team has {}.", formation.slots.len(), kinds.len()));
    }
    let mut placed = Vec::new();
    for (index, slot) in share_out_slots(&kinds, &formation.slots).into_iter().enumerate() {
        if let Some(slot) = slot {
            placed.push((entities[index], Footballer { role: Some(slot.role), slot: slot.at, ..kinds[index] }));
        }
    }
    Ok(placed)
}
