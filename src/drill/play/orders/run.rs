//! Carrying out a `Move`: each player gets a `Goal` of his own round the point.

use bevy::ecs::query::QueryData;
use bevy::prelude::*;
use touchline_steering::plugin::{Goal, Group, LightAgents, Perception, Radius, Waypoints};

use super::address::{Addresses, Refusal};
use super::spots::share_out;
use crate::drill::file::Move;
use crate::drill::play::driving::Driven;
use crate::football::{Players, Tactics};

#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct Runner {
    transform: &'static Transform,
    radius: &'static Radius,
    goal: Option<&'static Goal>,
    queue: &'static mut Waypoints,
}

impl RunnerReadOnlyItem<'_, '_> {
    /// Where he will be setting off from.
    fn start(&self, queued: bool) -> Vec2 {
        let end_of_runs = self.queue.0.last().copied().or(self.goal.map(|goal| goal.0));
        end_of_runs.filter(|_| queued).unwrap_or(self.transform.translation.truncate())
    }
}

pub(super) fn send(
    InRef(order): InRef<Move>,
    mut commands: Commands,
    addresses: Addresses,
    mut runners: Query<Runner>,
    (mut flocks, mut groups): (Query<&mut LightAgents>, Query<&mut Group>),
    (perception, driven): (Res<Perception>, Option<Res<Driven>>),
    (players, mut tactics): (Res<Players>, ResMut<Tactics>),
) -> Result<(), Refusal> {
    if !order.to.is_finite() {
        return Err("That is nowhere.".to_owned());
    }
    let (mut sent, mut starts, mut widest) = (Vec::new(), Vec::new(), 0.0_f32);
    for entity in addresses.find(&order.who)? {
        if let Ok(mut flock) = flocks.get_mut(entity) {
            flock.goal = Some(order.to);
        } else if let Ok(runner) = runners.get(entity) {
            sent.push(entity);
            starts.push(runner.start(order.queue));
            widest = widest.max(runner.radius.0);
        }
    }
    for (entity, spot) in sent.into_iter().zip(share_out(order.to, &starts, widest, &perception.obstacles)) {
        let Ok(mut runner) = runners.get_mut(entity) else { continue };
        if driven.as_ref().is_some_and(|driven| driven.entity == entity) {
            commands.remove_resource::<Driven>();
        }
        // One that was formed in this same tick has yet to give him a goal, and would not notice a new one.
        groups.iter_mut().for_each(|mut group| group.leave(entity));
        if order.queue && runner.goal.is_some() {
            runner.queue.0.push(spot);
        } else {
            commands.entity(entity).insert((Goal(spot), Waypoints::default()));
        }
        if let Some(who) = players.find(entity).filter(|&who| players.is_playing(who)) {
            tactics.order_run(who, &players);
        }
    }
    Ok(())
}
