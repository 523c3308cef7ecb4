//! Agents who move in formation.

use bevy::ecs::entity::MapEntities;
use bevy::prelude::*;

use super::components::{Goal, Waypoints};
use super::mind::next_serial;
use super::roster::{Perception, Roster};
use super::tick::Clock;
use crate::agent::Agent;
use crate::formation::March;

/// Leads agents somewhere in formation, by moving each one's [`Goal`]. Spawn it on an entity of its own.
///
/// A member leaves when he is despawned, or when anything else changes or removes his `Goal`. The rest then close up.
///
/// ```
/// use bevy::prelude::*;
/// use touchline_steering::formation::{Formation, March, Shape};
/// use touchline_steering::plugin::Group;
/// use touchline_steering::prelude::*;
///
/// fn send(mut commands: Commands, soldiers: Query<Entity, With<Steer>>) {
///     let march = March::new(Formation::new(Shape::Wedge, 2.0), Vec2::new(30.0, 0.0), None);
///     commands.spawn(Group::new(soldiers, march));
/// }
/// # bevy::ecs::system::assert_is_system(send);
/// ```
#[derive(Component, Clone, Debug, Reflect)]
#[reflect(Component)]
pub struct Group {
    #[entities]
    members: Vec<Enlisted>,
    march: March,
    /// Of two groups that claim an agent, the newer gets him.
    serial: u64,
}

#[derive(Clone, Copy, Debug, MapEntities, Reflect)]
struct Enlisted {
    #[entities]
    entity: Entity,
    /// The goal that the group last gave him.
    sent_to: Option<Vec2>,
}

impl Group {
    /// Each of `members` needs a [`Steer`](crate::plugin::Steer) that goes to his goal.
    pub fn new(members: impl IntoIterator<Item = Entity>, march: March) -> Self {
        let mut group = Self { members: Vec::new(), march, serial: next_serial() };
        members.into_iter().for_each(|member| group.join(member));
        group
    }

    /// Adds a member, and makes room for him.
    pub fn join(&mut self, entity: Entity) {
        if self.members().all(|member| member != entity) {
            self.members.push(Enlisted { entity, sent_to: None });
            self.march.regroup();
        }
    }

    /// Lets a member go. He keeps the goal that he has.
    pub fn leave(&mut self, entity: Entity) {
        self.members.retain(|member| member.entity != entity);
    }

    /// Those who are still in it, in the order of the march's places.
    pub fn members(&self) -> impl Iterator<Item = Entity> {
        self.members.iter().map(|member| member.entity)
    }

    /// How it is getting on.
    pub fn march(&self) -> &March {
        &self.march
    }
}

pub(super) fn lead_groups(
    mut commands: Commands,
    (roster, perception, clock): (Res<Roster>, Res<Perception>, Res<Clock>),
    mut groups: Query<&mut Group>,
    mut runners: Query<(Option<&mut Goal>, &mut Waypoints)>,
) {
    let mut groups: Vec<Mut<Group>> = groups.iter_mut().collect();
    groups.sort_by_key(|group| group.serial);
    for mut group in groups {
        let Group { members, march, .. } = &mut *group;
        let mut bodies: Vec<Agent> = Vec::with_capacity(members.len());
        members.retain(|member| {
            let goal = runners.get(member.entity).ok().and_then(|(goal, _)| goal).map(|goal| goal.0);
            let place = roster.place_of(member.entity).filter(|_| member.sent_to.is_none() || member.sent_to == goal);
            bodies.extend(place.map(|place| roster.members[place].agent));
            place.is_some()
        });
        for (member, &place) in members.iter_mut().zip(march.advance(&bodies, &perception.obstacles, clock.dt)) {
            let Ok((goal, mut queue)) = runners.get_mut(member.entity) else { continue };
            if member.sent_to.replace(place).is_none() {
                queue.0.clear();
            }
            match goal {
                Some(mut goal) => _ = goal.set_if_neq(Goal(place)),
                None => _ = commands.entity(member.entity).try_insert(Goal(place)),
            }
        }
    }
}
