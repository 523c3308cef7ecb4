//! Taking each waiting order to the system that carries it out, and noting what became of it.

use bevy::ecs::system::RegisteredSystemError;
use bevy::prelude::*;
use touchline_steering::plugin::Perception;

use super::address::Refusal;
use super::ball::{fetch, kick, mark};
use super::bodies::{behave, remove, tune};
use super::decide::decide;
use super::drive::{drive, let_go};
use super::form::form;
use super::instruct::instruct;
use super::permit::permit;
use super::run::send;
use crate::drill::file::Order;
use crate::drill::play::attempt::Attempt;
use crate::drill::play::queue::{Orders, Voice};
use crate::drill::play::scene::Scene;
use crate::drill::play::spawn::take_stock;

/// Runs at the start of each tick. Calling it between ticks too changes nothing but how soon the orders show.
pub(crate) fn carry_out_orders(world: &mut World) {
    if world.resource::<Orders>().waiting.is_empty() || !world.contains_resource::<Scene>() {
        return;
    }
    let next_tick = world.resource::<Scene>().ticks_done + 1;
    world.resource_mut::<Orders>().obeyed.retain(|(tick, _)| *tick == next_tick);
    for (voice, order) in std::mem::take(&mut world.resource_mut::<Orders>().waiting) {
        let allowed = if voice == Voice::Coach { answer(world.run_system_cached_with(permit, &order)) } else { Ok(()) };
        match allowed.and_then(|()| carry_out(world, &order)) {
            Err(refusal) if voice == Voice::Coach => world.resource_mut::<Orders>().refusal = Some(refusal),
            Ok(()) if voice == Voice::Coach => {
                if let Some(mut attempt) = world.get_resource_mut::<Attempt>() {
                    attempt.clicks += u32::from(order.is_click());
                }
                world.resource_mut::<Orders>().obeyed.push((next_tick, order));
            }
            _ => {}
        }
    }
}

fn carry_out(world: &mut World, order: &Order) -> Result<(), Refusal> {
    match order {
        Order::Move(order) => answer(world.run_system_cached_with(send, order)),
        Order::Form(order) => answer(world.run_system_cached_with(form, order)),
        Order::Pass(_) | Order::Shoot(_) => answer(world.run_system_cached_with(kick, order)),
        Order::Fetch(order) => answer(world.run_system_cached_with(fetch, order)),
        Order::Mark(order) => answer(world.run_system_cached_with(mark, order)),
        Order::Drive(order) => answer(world.run_system_cached_with(drive, order)),
        Order::LetGo => answer(world.run_system_cached(let_go)),
        Order::Instruct(order) => answer(world.run_system_cached_with(instruct, order)),
        Order::Tune(order) => answer(world.run_system_cached_with(tune, order)),
        Order::Behave(order) => answer(world.run_system_cached_with(behave, order)),
        Order::Decide(order) => answer(world.run_system_cached_with(decide, order)),
        Order::Remove(_) => answer(world.run_system_cached_with(remove, order)).map(|()| take_stock(world)),
        Order::Cursor(x, y) => {
            world.resource_mut::<Perception>().cursor = Some(Vec2::new(*x, *y)).filter(|point| point.is_finite());
            Ok(())
        }
    }
}

type Answer = Result<(), Refusal>;

/// A system that could not run at all has refused too.
fn answer<I: SystemInput>(ran: Result<Answer, RegisteredSystemError<I, Answer>>) -> Answer {
    ran.unwrap_or_else(|error| Err(error.to_string()))
}
