//! Choosing where an agent should stand to be out of the way.

use bevy::math::Vec2;

use super::crowd::{Crowd, Walker};
use super::spread::{Disc, Spread};
use super::way::Way;
use crate::agent::Agent;
use crate::geometry::{Hull, Stretch};
use crate::units::{Metres, Radians};

/// The gap that he leaves to a way: the wider if he can.
const ASIDE: [Metres; 2] = [0.3, 0.13];
/// The gap that he leaves to others who are standing.
const ELBOW_ROOM: Metres = 0.15;
/// A way home that is longer by more than this is not one that he would take.
const LONGEST_DETOUR: Metres = 1.5;
/// He stops asking whether he could get home from a place after this many refusals.
const MOST_REFUSALS: usize = 12;

/// What a refuge has to be.
pub(super) struct Needs<'a> {
    pub clear_of: Vec<&'a Way>,
    pub better_clear_of: Vec<&'a Way>,
    /// The spots that others are making for, each with its owner.
    pub promised: Vec<(usize, Vec2)>,
    /// Someone whom he must not have to pass to get there.
    pub not_past: Option<usize>,
    /// Where someone will be standing when he goes on from there to his own goal.
    pub home_past: Option<Disc>,
    pub twist: Radians,
}

/// The nearest place that meets the needs.
pub(super) fn refuge(crowd: &mut Crowd, walker: &Walker, needs: &Needs) -> Option<Vec2> {
    let (agent, scale, obstacles) = (&walker.agent, walker.agent.scale(), &crowd.world.obstacles);
    let (mut walls, mut bystanders) = (Vec::new(), Vec::new());
    for place in crowd.around(walker) {
        let body = crowd.body(place);
        let promised = needs.promised.iter().find(|(owner, _)| *owner == place).map(|&(_, spot)| spot);
        if crowd.is_fixture(place) || needs.not_past == Some(place) {
            walls.push(Disc { centre: body.position, radius: body.radius });
        }
        if promised.is_some() || crowd.is_standing(place) {
            bystanders.push(Disc { centre: promised.unwrap_or(body.position), radius: body.radius });
        }
    }
    let spread = Spread { agent, obstacles, walls: &walls, bystanders: &bystanders, twist: needs.twist };
    let mut refused = Vec::new();
    [(&needs.better_clear_of[..], ASIDE[0]), (&[], ASIDE[1])].into_iter().find_map(|(also, gap)| {
        let trail = spread.to_nearest(|point| {
            bystanders.iter().all(|other| other.gap_to(point) > agent.radius + ELBOW_ROOM * scale)
                && needs.clear_of.iter().chain(also).all(|way| way.beside(point).gap > agent.radius + gap * scale)
                && needs.home_past.is_none_or(|settled| leads_home(crowd, walker, point, settled, &mut refused))
        });
        trail.points.last().copied().filter(|_| trail.is_found)
    })
}

/// The way by which `mover` would back away from `cornered`, as far as the first ground with room for both.
pub(super) fn retreat(crowd: &Crowd, mover: &Walker, cornered: &Walker, twist: Radians) -> Way {
    let (agent, obstacles) = (&mover.agent, &crowd.world.obstacles);
    let walls = [Disc { centre: cornered.agent.position, radius: cornered.agent.radius }];
    let room_for_two = agent.radius + 2.0 * cornered.agent.radius;
    let is_open = |point: Vec2| {
        point.distance(agent.position) > 2.0 * room_for_two && obstacles.is_clear(point, point, room_for_two)
    };
    let spread = Spread { agent, obstacles, walls: &walls, bystanders: &[], twist };
    Way::new(agent.position, spread.to_nearest(is_open).points, f32::INFINITY, agent.radius)
}

/// Whether he could get from `point` to his goal while `settled` stands there.
fn leads_home(crowd: &mut Crowd, walker: &Walker, point: Vec2, settled: Disc, refused: &mut Vec<Vec2>) -> bool {
    let radius = walker.agent.radius;
    let Some(home) = walker.end.filter(|&home| settled.gap_to(home) > radius) else { return true };
    let hull = Hull::new([settled.centre; 4], settled.radius + ELBOW_ROOM * walker.agent.scale());
    let is_no_better = |&other: &Vec2| {
        crowd.world.obstacles.is_clear(point, other, 0.0)
            && hull.blocks(&Stretch::between(point, other), radius).is_none()
    };
    if refused.len() == MOST_REFUSALS || refused.iter().any(is_no_better) {
        return false;
    }
    let there = Walker { agent: Agent { position: point, ..walker.agent }, ..*walker };
    let [round, direct] = [&[hull][..], &[]].map(|others| crowd.length_round(&there, home, others));
    let can = round.zip(direct).is_some_and(|(round, direct)| round < direct + LONGEST_DETOUR * walker.agent.scale());
    refused.extend((!can).then_some(point));
    can
}
