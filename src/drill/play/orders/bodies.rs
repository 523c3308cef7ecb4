//! Orders that change a body, or take it off the pitch.

use bevy::prelude::*;

use super::address::{Addresses, Refusal};
use crate::drill::file::{Behave, Order, Tune};
use crate::drill::play::trainer::Trainer;
use crate::limits::quantity;

pub(super) fn tune(InRef(order): InRef<Tune>, addresses: Addresses, mut trainer: Trainer) -> Result<(), Refusal> {
    let name = order.parameter.name();
    quantity(name).check(f64::from(order.value)).map_err(|why| format!("{name} {why}"))?;
    for entity in addresses.find(&order.who)? {
        let tuning = trainer.tuning(entity).unwrap_or_default();
        trainer.retune(entity, tuning.with(order.parameter, order.value));
    }
    Ok(())
}

pub(super) fn behave(InRef(order): InRef<Behave>, addresses: Addresses, mut trainer: Trainer) -> Result<(), Refusal> {
    for entity in addresses.find(&order.who)? {
        trainer.set_behavior(entity, &order.behavior);
    }
    Ok(())
}

pub(super) fn remove(InRef(order): InRef<Order>, mut commands: Commands, addresses: Addresses) -> Result<(), Refusal> {
    for entity in addresses.find(order.who())? {
        commands.entity(entity).despawn();
    }
    Ok(())
}
