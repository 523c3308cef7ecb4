//! Reports when a player begins to touch another, or an obstacle.

use bevy::prelude::*;

use super::*;
use crate::geometry::{ObstacleKind, nearest_on_segment};
use crate::units::Metres;

/// A gap under `TOUCH` begins a contact, which lasts until it is over `RELEASE`: leaning is one contact, not many.
const TOUCH: Metres = 0.004;
const RELEASE: Metres = 0.05;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Party {
    Player(Entity),
    Obstacle(usize),
}

/// The pairs in contact at the end of the last tick, sorted.
#[derive(Resource, Default)]
pub(super) struct Touching(Vec<(Entity, Party)>);

pub(super) fn report_contacts(roster: Res<Roster>, perception: Res<Perception>, mut touching: ResMut<Touching>, mut events: ResMut<TickEvents>) {
    let members = &roster.members;
    let travel = |member: &Member| member.before.distance(member.agent.position);
    let longest_travel = members.iter().map(travel).fold(0.0, f32::max);
    let mut now = Vec::new();
    for (place, member) in members.iter().enumerate().filter(|(_, member)| member.rigid) {
        let (from, to, radius) = (member.before, member.agent.position, member.agent.radius);
        let mut meet = |party: Party, gap: Metres, name: &dyn Fn() -> String| {
            if gap >= RELEASE {
                return;
            }
            let known = touching.0.binary_search(&(member.entity, party)).is_ok();
            if known || gap < TOUCH {
                now.push((member.entity, party));
            }
            if !known && gap < TOUCH {
                events.report(EventKind::Contact, &roster.names[place], Some(&name()), to);
            }
        };
        // The index holds where the tick found everyone.
        perception.index().within(from, radius + perception.largest_radius + 2.0 * longest_travel + RELEASE, |id| {
            if let Some(other) = members.get(id).filter(|other| id > place && other.rigid) {
                let closest = nearest_on_segment(other.before - from, other.agent.position - to, Vec2::ZERO);
                meet(Party::Player(other.entity), closest.length() - radius - other.agent.radius, &|| roster.names[id].clone());
            }
        });
        perception.obstacles.near(from, to, radius + RELEASE, |index, obstacle| {
            if member.height <= obstacle.height {
                let kind = match obstacle.kind {
                    ObstacleKind::Cone => "cone",
                    ObstacleKind::Hurdle => "hurdle",
                    ObstacleKind::Solid => "obstacle",
                };
                meet(Party::Obstacle(index), obstacle.distance_to_segment(from, to).0 - radius, &|| format!("{kind} {}", index + 1));
            }
        });
    }
    now.sort_unstable();
    touching.0 = now;
}
