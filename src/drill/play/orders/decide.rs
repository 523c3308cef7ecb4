//! Changing how a player decides.

use bevy::prelude::*;

use super::address::{Addresses, Refusal};
use crate::drill::file::Decide;
use crate::drill::play::deciding::Thinking;

pub(super) fn decide(
    InRef(order): InRef<Decide>,
    mut commands: Commands,
    addresses: Addresses,
    thinkers: Query<&Thinking>,
) -> Result<(), Refusal> {
    if let Some(fault) = order.decides.fault() {
        return Err(fault.message);
    }
    for entity in addresses.find(std::slice::from_ref(&order.who))? {
        let thinking = thinkers.get(entity).map_err(|_| format!("{} has no decisions to change.", order.who))?;
        commands.entity(entity).insert(thinking.revised((*order.decides).clone()));
    }
    Ok(())
}
