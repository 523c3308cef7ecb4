//! Carrying out orders, or saying why not.

use bevy::prelude::*;

use super::instruct::instruct;
use super::orders::*;
use super::scene::{Scene, retune};
use super::{Attempt, Tuning, spots};
use crate::football::{self, Aim, Ground, Kick, Lift, Players, Possession, Tactics, Who};
use crate::settings::Quantity;
use crate::sim::{self, *};
use crate::steering::{Target, Team};

type Refusal = String;

/// Runs at the start of each tick. Calling it between ticks too changes nothing but how soon the orders show.
pub(crate) fn carry_out_orders(world: &mut World) {
    if world.resource::<Orders>().waiting.is_empty() || !world.contains_resource::<Scene>() {
        return;
    }
    let next_tick = world.resource::<Scene>().ticks_done + 1;
    world.resource_mut::<Orders>().obeyed.retain(|(tick, _)| *tick == next_tick);
    for (voice, order) in std::mem::take(&mut world.resource_mut::<Orders>().waiting) {
        let allowed = if voice == Voice::Coach { permit(world, &order) } else { Ok(()) };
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

/// What an objective lets the coach do.
fn permit(world: &World, order: &Order) -> Result<(), Refusal> {
    let Some(attempt) = world.get_resource::<Attempt>().filter(|attempt| attempt.outcome.is_none()) else {
        return Ok(());
    };
    let scene = world.resource::<Scene>();
    let refuse_if = |refused: bool, why: &str| if refused { Err(why.to_owned()) } else { Ok(()) };
    match order {
        Order::Cursor(..) => Ok(()),
        Order::Instruct(order) => refuse_if(order.team == Team::B, "You coach the other team."),
        Order::Tune(tune) => {
            let puzzle = attempt
                .objective
                .tuning
                .as_ref()
                .filter(|puzzle| tune.who == [puzzle.who.as_str()])
                .ok_or("In this drill the players are as they come.")?;
            refuse_if(scene.ticks_done > 0, "Tuning is done before the start.")?;
            refuse_if(
                !puzzle.dials.iter().any(|dial| dial.parameter == tune.parameter && dial.allows(tune.value)),
                "That is not on the dials.",
            )?;
            let tuning =
                scene.entity(&puzzle.who).and_then(|entity| world.get::<Tuning>(entity)).copied().unwrap_or_default();
            refuse_if(
                puzzle.spent(&tuning.with(tune.parameter, tune.value)) > puzzle.budget + 1e-3,
                "That is over the budget.",
            )
        }
        _ => {
            refuse_if(!order.is_click(), "In this drill the players are as they come.")?;
            let theirs =
                |name: &String| scene.entity(name).and_then(|entity| world.get::<Team>(entity)) == Some(&Team::B);
            refuse_if(order.who().iter().any(theirs), "You coach the other team.")?;
            match attempt.objective.clicks() {
                Some(0) => Err("This drill is won without clicks.".to_owned()),
                budget => refuse_if(budget.is_some_and(|budget| attempt.clicks >= budget), "No clicks left."),
            }
        }
    }
}

fn carry_out(world: &mut World, order: &Order) -> Result<(), Refusal> {
    match order {
        Order::Cursor(x, y) => {
            world.resource_mut::<Perception>().cursor = Some(Vec2::new(*x, *y)).filter(|point| point.is_finite())
        }
        Order::Move(order) => send(world, order)?,
        Order::Instruct(order) => instruct(world, order)?,
        Order::Tune(Tune { parameter, value, who }) => {
            Quantity::named(parameter.name())
                .check(f64::from(*value))
                .map_err(|why| format!("{} {why}", parameter.name()))?;
            for entity in addressed(world, who)? {
                let tuning = world.get::<Tuning>(entity).copied().unwrap_or_default();
                retune(world, entity, tuning.with(*parameter, *value));
            }
        }
        Order::Behave(Behave { behavior, who }) => {
            addressed(world, who)?.into_iter().for_each(|entity| super::scene::set_behavior(world, entity, behavior))
        }
        Order::Remove(_) => {
            let leaving = addressed(world, order.who())?;
            despawn_all(world, leaving);
            super::scene::take_stock(world);
        }
        Order::Mark(MarkPlayer { target, who }) => {
            let opponent = place(world, target)?;
            let (players, holder) = (world.resource::<Players>(), world.resource::<Possession>().holder());
            let spare = |who: Who| players[who].kind.role != Some(football::Role::Keeper) && holder != Some(who);
            let marker = match who {
                Some(name) => place(world, name)?,
                None => players
                    .nearest(Team::A, players[opponent].body.position, spare)
                    .ok_or("There is nobody to mark him.")?,
            };
            stand_down(world, marker);
            world.resource_mut::<Tactics>().order_mark(marker, opponent);
        }
        Order::Fetch(Fetch { who }) => {
            let fetcher = on_the_ball(world, who.as_deref())?;
            stand_down(world, fetcher);
            world.resource_mut::<Tactics>().order_fetch(fetcher);
        }
        Order::Pass(_) | Order::Shoot(_) => {
            let (kicker, kick) = kick_for(world, order)?;
            world.resource_mut::<Tactics>().order_kick(kicker, kick);
        }
    }
    Ok(())
}

/// Who would take a pass or a shot, and what he would be told.
pub(crate) fn kick_for(world: &World, order: &Order) -> Result<(Who, Kick), Refusal> {
    let kicker = on_the_ball(world, order.who().first().map(String::as_str))?;
    let (aim, loft, curl) = match order {
        Order::Pass(Pass { to: Target::Player(name), loft, curl, .. }) => (Aim::Mate(place(world, name)?), loft, curl),
        Order::Pass(Pass { to: Target::Point(x, y), loft, curl, .. }) if (x + y).is_finite() => {
            (Aim::Spot(Vec2::new(*x, *y)), loft, curl)
        }
        Order::Shoot(Shoot { aim, loft, curl, .. }) => (Aim::Goal(aim.filter(|aim| aim.is_finite())), loft, curl),
        _ => return Err("A pass goes to a player or a point.".to_owned()),
    };
    if aim == Aim::Mate(kicker) {
        return Err("He cannot pass to himself.".to_owned());
    }
    Quantity::named("curl").check(f64::from(*curl)).map_err(|why| format!("curl {why}"))?;
    // Only a ball in the air can bend.
    let lift = match aim {
        _ if *loft => Lift::Lofted,
        _ if *curl == 0.0 => Lift::Low,
        Aim::Goal(_) => Lift::Whipped,
        _ => Lift::Lofted,
    };
    Ok((kicker, Kick { aim, lift, curl: curl.to_radians() }))
}

fn on_the_ball(world: &World, name: Option<&str>) -> Result<Who, Refusal> {
    match name {
        _ if !world.resource::<Ground>().has_ball => Err("There is no ball here.".to_owned()),
        Some(name) => place(world, name),
        None => football::kicker(Team::A, world.resource(), world.resource(), world.resource())
            .ok_or_else(|| "Team A has nobody to play the ball.".to_owned()),
    }
}

fn place(world: &World, name: &str) -> Result<Who, Refusal> {
    let players = world.resource::<Players>();
    let who = world.resource::<Scene>().entity(name).and_then(|entity| players.find(entity));
    who.filter(|&who| players.is_playing(who)).ok_or_else(|| format!("{name} is not on the pitch."))
}

/// The named players and flocks, or with no names all of team A's.
fn addressed(world: &World, names: &[String]) -> Result<Vec<Entity>, Refusal> {
    let scene = world.resource::<Scene>();
    if names.is_empty() {
        return Ok(scene
            .players
            .iter()
            .chain(&scene.flocks)
            .copied()
            .filter(|&entity| world.get::<Team>(entity) == Some(&Team::A))
            .collect());
    }
    names
        .iter()
        .map(|name| {
            scene
                .entity(name)
                .filter(|&entity| world.get_entity(entity).is_ok())
                .ok_or_else(|| format!("{name} is not on the pitch."))
        })
        .collect()
}

/// Cancels the run that a player was on.
fn stand_down(world: &mut World, who: Who) {
    let entity = world.resource::<Players>()[who].entity;
    if let Ok(mut player) = world.get_entity_mut(entity) {
        player.remove::<Goal>().insert(Waypoints::default());
    }
}

fn send(world: &mut World, order: &Move) -> Result<(), Refusal> {
    if !order.to.is_finite() {
        return Err("That is nowhere.".to_owned());
    }
    let (flocks, players): (Vec<Entity>, Vec<Entity>) =
        addressed(world, &order.who)?.into_iter().partition(|&entity| world.get::<LightAgents>(entity).is_some());
    for flock in flocks {
        world.get_mut::<LightAgents>(flock).into_iter().for_each(|mut flock| flock.goal = Some(order.to));
    }
    let last_point = |entity: Entity| {
        let queued = world
            .get::<Waypoints>(entity)
            .and_then(|queue| queue.0.last().copied())
            .or(world.get::<Goal>(entity).map(|goal| goal.0));
        queued
            .filter(|_| order.queue)
            .or(world.get::<Transform>(entity).map(|at| at.translation.truncate()))
            .unwrap_or_default()
    };
    let starts: Vec<Vec2> = players.iter().map(|&entity| last_point(entity)).collect();
    let radius = players
        .iter()
        .filter_map(|&entity| world.get::<sim::Radius>(entity))
        .map(|radius| radius.0)
        .fold(0.0, f32::max);
    let spots = spots::share_out(order.to, &starts, radius, &world.resource::<Perception>().obstacles);
    for (&entity, spot) in players.iter().zip(spots) {
        let mut player = world.entity_mut(entity);
        if order.queue && player.contains::<Goal>() {
            player.get_mut::<Waypoints>().into_iter().for_each(|mut queue| queue.0.push(spot));
        } else {
            player.insert((Goal(spot), Waypoints::default()));
        }
        let name = player.get::<Name>().map(Name::to_string).unwrap_or_default();
        if let Ok(place) = place(world, &name) {
            world.resource_scope(|world, mut tactics: Mut<Tactics>| tactics.order_run(place, world.resource()));
        }
    }
    Ok(())
}
