//! Reports when a player begins to touch another, or an obstacle.

use bevy::prelude::*;
use bevy_rapier2d::prelude::{RapierContextColliders, RapierContextSimulation};
use touchline_steering::geometry::{ObstacleKind, nearest_on_segment};
use touchline_steering::plugin::{Mind, Perception, Roster, Steer};
use touchline_steering::units::Metres;

use super::events::{EventKind, TickEvents};
use super::physics::SMALL_BODY;

/// A gap under `TOUCH` begins a contact, which lasts until it is over `RELEASE`: leaning is one contact, not many.
/// Both shrink with a small body.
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

/// For each piece of an obstacle, the obstacle's place in the drill's list.
#[derive(Resource, Default)]
pub(crate) struct ObstacleNumbers(pub Vec<usize>);

pub(super) fn report_contacts(
    roster: Res<Roster>,
    perception: Res<Perception>,
    numbers: Res<ObstacleNumbers>,
    mut touching: ResMut<Touching>,
    mut events: ResMut<TickEvents>,
    rapier: Single<(&RapierContextColliders, &RapierContextSimulation)>,
    minds: Query<&Mind, With<Steer>>,
) {
    let members = roster.members();
    // Rapier has already found every pair that could have met on this tick, which spares a search of our own.
    let place_of = |collider| {
        minds.get(rapier.0.collider_entity(collider)?).ok().and_then(Mind::place).filter(|&place| place < members.len())
    };
    let pairs =
        rapier.1.narrow_phase.contact_pairs().filter_map(|pair| place_of(pair.collider1).zip(place_of(pair.collider2)));
    let mut close: Vec<(usize, usize)> = pairs.map(|(one, other)| (one.min(other), one.max(other))).collect();
    close.sort_unstable();
    let mut now = Vec::new();
    for (place, member) in members.iter().enumerate().filter(|(_, member)| member.rigid) {
        let (from, to, radius) = (member.before, member.agent.position, member.agent.radius);
        let first = now.len();
        let mut meet = |party: Party, gap: Metres, name: &dyn Fn() -> String| {
            let gap = gap / (radius / SMALL_BODY).min(1.0);
            if gap >= RELEASE || now[first..].contains(&(member.entity, party)) {
                return;
            }
            let known = touching.0.binary_search(&(member.entity, party)).is_ok();
            if known || gap < TOUCH {
                now.push((member.entity, party));
            }
            if !known && gap < TOUCH {
                events.report(EventKind::Contact, &roster.names()[place], Some(&name()), to);
            }
        };
        for &(_, id) in
            &close[close.partition_point(|pair| pair.0 < place)..close.partition_point(|pair| pair.0 <= place)]
        {
            let other = &members[id];
            let closest = nearest_on_segment(other.before - from, other.agent.position - to, Vec2::ZERO);
            meet(Party::Player(other.entity), closest.length() - radius - other.agent.radius, &|| {
                roster.names()[id].clone()
            });
        }
        perception.obstacles.near(from, to, radius + RELEASE, |piece, obstacle| {
            let index = numbers.0.get(piece).copied().unwrap_or(piece);
            if member.height <= obstacle.height {
                let kind = match obstacle.kind {
                    ObstacleKind::Cone => "cone",
                    ObstacleKind::Hurdle => "hurdle",
                    ObstacleKind::GoalFrame => return,
                    _ => "obstacle",
                };
                meet(Party::Obstacle(index), obstacle.distance_to_segment(from, to).0 - radius, &|| {
                    format!("{kind} {}", index + 1)
                });
            }
        });
    }
    now.sort_unstable();
    touching.0 = now;
}
