//! Carrying out an `Instruct` order: new numbers for a team, and a new formation.

use bevy::prelude::*;

use super::orders::Instruct;
use super::scene::Scene;
use crate::football::{Footballer, Ground, Players, Tactics, share_out_slots};
use crate::settings::Quantity;

/// Changes nothing unless all of it can be done.
pub(super) fn instruct(world: &mut World, order: &Instruct) -> Result<(), String> {
    let mut instructions = world.resource::<Tactics>().instructions(order.team);
    for ((name, number), given) in instructions.dials().into_iter().zip(order.clone().dials()) {
        *number = given.unwrap_or(*number);
        Quantity::named("share").check(f64::from(*number)).map_err(|why| format!("{name}: {why}"))?;
    }
    if let Some(name) = &order.formation {
        change_formation(world, order, name)?;
    }
    world.resource_mut::<Tactics>().instruct(order.team, instructions);
    Ok(())
}

fn change_formation(world: &mut World, order: &Instruct, name: &str) -> Result<(), String> {
    let formation = world.resource::<Scene>().drill.formation(name).map_err(|error| error.to_string())?;
    let side = world.resource::<Players>().side(order.team).filter(|(_, player)| player.kind.role.is_some());
    let (entities, kinds): (Vec<Entity>, Vec<Footballer>) =
        side.map(|(_, player)| (player.entity, player.kind)).unzip();
    if formation.slots.len() < kinds.len() {
        return Err(format!("{name} has places for {}, and the team has {}.", formation.slots.len(), kinds.len()));
    }
    let (constants, slots) = (world.resource::<Ground>().constants, share_out_slots(&kinds, &formation.slots));
    for ((entity, kind), slot) in entities.into_iter().zip(kinds).zip(slots) {
        let Some(slot) = slot else { continue };
        let kind = Footballer { role: Some(slot.role), slot: slot.at, ..kind };
        world.entity_mut(entity).insert(kind);
        world.resource_mut::<Players>().retrain(entity, kind, &constants);
    }
    world.resource_mut::<Scene>().formations[order.team as usize] = Some(name.to_owned());
    Ok(())
}
