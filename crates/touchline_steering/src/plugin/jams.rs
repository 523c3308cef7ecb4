//! Sending the marshal on his rounds whenever somebody is in trouble.

use bevy::prelude::*;

use super::components::Steer;
use super::light_agents::LightAgents;
use super::mind::Mind;
use super::plan::Planning;
use super::roster::{Perception, Roster};
use super::tick::Clock;
use crate::navigate::{Marshal, Navigator};

#[derive(Resource, Default)]
pub(super) struct Jams {
    marshal: Marshal,
    /// The roster's revision and the count of agents. The marshal knows them by place, so a change starts him afresh.
    cast: (u64, usize),
}

pub(super) fn sort_out_jams(
    mut jams: ResMut<Jams>,
    mut planning: ResMut<Planning>,
    (roster, perception, clock): (Res<Roster>, Res<Perception>, Res<Clock>),
    mut minds: Query<&mut Mind, With<Steer>>,
    mut flocks: Query<&mut LightAgents>,
) {
    let ticks = (Marshal::INTERVAL / clock.dt).round().max(1.0);
    let is_needed = || jams.marshal.is_busy() || perception.intents.iter().any(|intent| intent.in_trouble);
    if !clock.tick.is_multiple_of(ticks as u64) || !is_needed() {
        return;
    }
    let cast = (roster.revision, perception.agents().len());
    if jams.cast != cast {
        *jams = Jams { marshal: Marshal::default(), cast };
    }
    let mut navigators: Vec<Option<&mut Navigator>> = roster.members.iter().map(|_| None).collect();
    for mind in minds.iter_mut().map(Mut::into_inner) {
        if let Some(entry) = navigators.get_mut(mind.place) {
            *entry = mind.memory.active_mut();
        }
    }
    let mut flocks: Vec<&mut LightAgents> = flocks.iter_mut().map(Mut::into_inner).collect();
    flocks.sort_by_key(|flock| flock.serial);
    navigators.extend(flocks.into_iter().flat_map(|flock| &mut flock.members).map(|member| member.memory.active_mut()));
    jams.marshal.do_round(&perception, &mut planning.planner, &mut navigators, ticks * clock.dt);
}
