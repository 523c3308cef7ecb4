//! Carrying out a `Form`: the players become a group, which leads them there.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::formation::{Formation, March, Shape};
use touchline_steering::plugin::{Clock, Group};
use touchline_steering::units::Seconds;

use super::address::{Refusal, absent};
use crate::drill::file::{Form, MOST_IN_FORMATION};
use crate::drill::play::driving::Driven;
use crate::drill::play::scene::{Scene, Sent};
use crate::football::{Players, Tactics, Who};
use crate::limits::quantity;

pub(super) fn form(
    InRef(order): InRef<Form>,
    mut commands: Commands,
    mut scene: ResMut<Scene>,
    (players, mut tactics): (Res<Players>, ResMut<Tactics>),
    driven: Option<Res<Driven>>,
    groups: Query<&Group>,
) -> Result<(), Refusal> {
    let has_odd_slot = matches!(&order.shape, Shape::Custom(slots) if slots.iter().any(|slot| !slot.is_finite()));
    if !order.to.is_finite() || order.heading.is_some_and(|heading| !heading.is_finite()) || has_odd_slot {
        return Err("That is nowhere.".to_owned());
    }
    quantity("spacing").check(f64::from(order.spacing)).map_err(|why| format!("spacing {why}"))?;
    let members = members(order, &scene, &players)?;
    for &who in &members {
        tactics.order_run(who, &players);
        if driven.as_ref().is_some_and(|driven| driven.entity == players[who].entity) {
            commands.remove_resource::<Driven>();
        }
    }
    let is_disbanded = |sent: &mut Sent| groups.get(sent.group).is_ok_and(|group| group.members().next().is_none());
    scene.groups.extract_if(.., is_disbanded).for_each(|sent| commands.entity(sent.group).despawn());
    let formation = Formation::new(order.shape.clone(), order.spacing);
    let march = March::new(formation, order.to, order.heading.map(f32::to_radians));
    let group = commands.spawn(Group::new(members.iter().map(|&who| players[who].entity), march)).id();
    scene.groups.push(Sent { group, order: order.clone() });
    Ok(())
}

/// On the march a player is always near his goal, and one with a role would take the order for done.
pub(in crate::drill::play) fn keep_ranks(
    groups: Query<&Group>,
    (players, clock): (Res<Players>, Res<Clock>),
    mut tactics: ResMut<Tactics>,
) {
    const UNTIL_NEXT_LOOK: Seconds = 1.0;
    let marching = groups.iter().filter(|group| !group.march().is_forming_up()).flat_map(Group::members);
    for who in marching.filter_map(|member| players.find(member)) {
        tactics.prolong_order(who, clock.now() + UNTIL_NEXT_LOOK);
    }
}

fn members(order: &Form, scene: &Scene, players: &Players) -> Result<Vec<Who>, Refusal> {
    let find = |name: &String| {
        let who = scene.entity(name).and_then(|entity| players.find(entity));
        who.filter(|&who| players.is_playing(who)).ok_or_else(|| absent(name))
    };
    let members: Vec<Who> = match order.who.is_empty() {
        true => players.side(Team::A).map(|(who, _)| who).collect(),
        false => order.who.iter().map(find).collect::<Result<_, _>>()?,
    };
    match members.len() {
        ..=MOST_IN_FORMATION => Ok(members),
        _ => Err(format!("A formation holds at most {MOST_IN_FORMATION}.")),
    }
}
