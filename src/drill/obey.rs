//! Carrying out orders, or saying why not.

use bevy::prelude::*;

use super::orders::*;
use super::scene::{Scene, retune};
use super::{Attempt, Tuning, spots};
use crate::football::{Aim, Kick, Play};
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
            let at = world.resource::<Roster>().members[opponent].agent.position;
            let marker = match who {
                Some(name) => place(world, name)?,
                None => {
                    world.resource::<Play>().nearest_outfielder(Team::A, at).ok_or("There is nobody to mark him.")?
                }
            };
            stand_down(world, marker);
            world.resource_mut::<Play>().order_mark(marker, opponent);
        }
        Order::Fetch(Fetch { who }) => {
            let fetcher = on_the_ball(world, who.as_deref())?;
            stand_down(world, fetcher);
            world.resource_mut::<Play>().order_fetch(fetcher);
        }
        Order::Pass(_) | Order::Shoot(_) => {
            let (kicker, kick) = kick_for(world, order)?;
            world.resource_mut::<Play>().order_kick(kicker, kick);
        }
    }
    Ok(())
}

/// Who would take a pass or a shot, and what he would be told.
pub(crate) fn kick_for(world: &World, order: &Order) -> Result<(usize, Kick), Refusal> {
    let kicker = on_the_ball(world, order.who().first().map(String::as_str))?;
    let kick = match order {
        Order::Pass(Pass { to: Target::Player(name), loft, .. }) => {
            Kick { aim: Aim::Mate(place(world, name)?), loft: *loft }
        }
        Order::Pass(Pass { to: Target::Point(x, y), loft, .. }) if (x + y).is_finite() => {
            Kick { aim: Aim::Spot(Vec2::new(*x, *y)), loft: *loft }
        }
        Order::Shoot(Shoot { aim, loft, .. }) => {
            Kick { aim: Aim::Goal(aim.filter(|aim| aim.is_finite())), loft: *loft }
        }
        _ => return Err("A pass goes to a player or a point.".to_owned()),
    };
    if kick.aim == Aim::Mate(kicker) { Err("He cannot pass to himself.".to_owned()) } else { Ok((kicker, kick)) }
}

fn on_the_ball(world: &World, name: Option<&str>) -> Result<usize, Refusal> {
    let play = world.resource::<Play>();
    match name {
        _ if !play.has_ball => Err("There is no ball here.".to_owned()),
        Some(name) => place(world, name),
        None => play.kicker(Team::A).ok_or_else(|| "Team A has nobody to play the ball.".to_owned()),
    }
}

fn place(world: &World, name: &str) -> Result<usize, Refusal> {
    let place =
        world.resource::<Perception>().named(name).filter(|&place| place < world.resource::<Play>().players.len());
    place.ok_or_else(|| format!("{name} is not on the pitch."))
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
fn stand_down(world: &mut World, place: usize) {
    let entity = world.resource::<Roster>().members[place].entity;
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
            world.resource_mut::<Play>().order_run(place, spot);
        }
    }
    Ok(())
}
