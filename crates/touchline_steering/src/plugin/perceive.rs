//! Showing everyone to the behaviours: the roster, then the light agents, then the bystanders.

use bevy::prelude::*;

use super::components::{Ball, Steer};
use super::light_agents::LightAgents;
use super::limits::Radius;
use super::places::Places;
use super::roster::{Perception, Roster};
use super::velocity::Velocity;
use crate::agent::{Layers, Neighbor};

pub(super) fn perceive_agents(
    roster: Res<Roster>,
    mut perception: ResMut<Perception>,
    layered: Query<&Layers, With<Steer>>,
    groups: Query<(&LightAgents, Option<&Layers>)>,
    (places, balls): (Places, Balls),
) {
    perception.ball = find_ball(&places, &balls);
    let mut groups: Vec<_> = groups.iter().collect();
    groups.sort_by_key(|(group, _)| group.serial);
    perception.set_agents(|all| {
        all.extend(roster.members.iter().map(|member| Neighbor::of(&member.agent, member.team)));
        groups.iter().for_each(|(group, _)| group.show(all));
        all.extend(roster.bystanders.iter().map(|(body, _)| body));
    });

    perception.intents.clear();
    perception.intents.extend(roster.members.iter().map(|member| member.intent));
    if groups.iter().any(|(group, _)| group.behavior.navigates()) {
        let members = groups.iter().flat_map(|(group, _)| &group.members);
        perception.intents.extend(members.map(|member| member.memory.intent()));
    }
    perception.has_claims = perception.intents.iter().any(|intent| intent.rank > 0);

    let of_bystanders = roster.bystanders.iter().map(|&(_, layers)| layers);
    if !layered.is_empty()
        || groups.iter().any(|(_, layers)| layers.is_some())
        || of_bystanders.clone().any(|layers| layers.is_some())
    {
        let of_members = roster.members.iter().map(|member| layered.get(member.entity).ok().copied());
        let of_groups =
            groups.iter().flat_map(|(group, layers)| std::iter::repeat_n(layers.copied(), group.members.len()));
        perception.set_layers(of_members.chain(of_groups).chain(of_bystanders).map(Option::unwrap_or_default));
    }
}

type Balls<'w, 's> = Query<'w, 's, (Entity, &'static Velocity, &'static Radius), With<Ball>>;

fn find_ball(places: &Places, balls: &Balls) -> Option<Neighbor> {
    let (entity, velocity, radius) = balls.iter().next()?;
    let at = places.on_ground(entity)?.translation;
    Some(Neighbor { radius: radius.0, heading: velocity.linear.to_angle(), ..Neighbor::point(at, velocity.linear) })
}
