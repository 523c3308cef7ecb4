//! Sending an agent round people who will not move, or to another door.

use bevy::math::Vec2;

use super::crowd::{Crowd, Walker};
use super::way::Way;
use crate::geometry::{Hull, Obstacles};
use crate::navigate::follow::Shunned;
use crate::navigate::headway::slowness;
use crate::units::{Fraction, Metres, Seconds};

/// An opening narrower than this many of his radii is a door, if it is among this many steps of his way.
const DOOR_WIDTH: f32 = 8.0;
const DOOR_STEPS: usize = 40;
/// How long a door takes over each of its queue, for each body that fits across it. One coming the other way counts double.
const SERVICE_TIME: Seconds = 0.9;
const SHORTEST_QUEUE: f32 = 3.0;
/// The share of his top speed that he can hope to keep up on a detour.
const PACE: Fraction = 0.6;

/// Has him go round those who are `chosen`, if there is such a way and it adds no more than `worth`.
pub(super) fn go_round(
    crowd: &mut Crowd,
    walker: &Walker,
    worth: Metres,
    chosen: impl Fn(&Crowd, usize) -> bool,
) -> bool {
    let Some(end) = walker.end else { return false };
    let people = crowd.as_obstacles(walker, end, |place| chosen(crowd, place));
    take_if_worth(crowd, walker, people, worth)
}

/// Has him take another way, if that is quicker than queueing at the door ahead.
pub(super) fn try_another_door(crowd: &mut Crowd, walker: &Walker, way: &Way) -> bool {
    let agent = &walker.agent;
    let Some((middle, width, heading)) = door_ahead(way, &crowd.world.obstacles) else { return false };
    let mut queue = 0.0;
    crowd.world.around(middle, middle.distance(agent.position), Some(walker.place), |place, _| {
        if let Some(intent) = crowd.navigator(place).map(|other| other.intent).filter(|intent| !intent.resting) {
            let is_through = (crowd.body(place).position - middle).dot(heading) > 0.0;
            let is_oncoming = intent.way.dot(heading) < 0.0;
            queue += if is_through { 2.0 * f32::from(is_oncoming) } else { 1.0 };
        }
    });
    let Some(headway) = crowd.navigator(walker.place).map(|navigator| navigator.headway) else { return false };
    let abreast = (width / (2.6 * agent.radius)).max(1.0);
    // Each change of mind must promise more than the last, or he could go from door to door for ever.
    let wait =
        (queue / abreast * SERVICE_TIME + headway.stalled) * slowness(agent) / (1 << headway.switches.min(20)) as f32;
    let plug = vec![Hull::new([middle; 4], width / 2.0)];
    let is_taken = queue >= SHORTEST_QUEUE && take_if_worth(crowd, walker, plug, wait * PACE * agent.max_speed);
    crowd
        .navigator_mut(walker.place)
        .into_iter()
        .for_each(|navigator| navigator.headway.switches += u32::from(is_taken));
    is_taken
}

fn take_if_worth(crowd: &mut Crowd, walker: &Walker, shunned: Vec<Hull>, worth: Metres) -> bool {
    let Some(end) = walker.end.filter(|_| !shunned.is_empty()) else { return false };
    let Some(round) = crowd.length_round(walker, end, &shunned) else { return false };
    let is_worth_it = crowd.length_round(walker, end, &[]).is_some_and(|direct| round - direct <= worth);
    if let Some(navigator) = crowd.navigator_mut(walker.place).filter(|_| is_worth_it) {
        navigator.follower.shun(Shunned { end, hulls: shunned, worth });
        navigator.headway.set_out_afresh();
    }
    is_worth_it
}

/// The middle and width of the narrowest opening on the next part of `way`, and the heading through it.
fn door_ahead(way: &Way, obstacles: &Obstacles) -> Option<(Vec2, Metres, Vec2)> {
    let widest = DOOR_WIDTH * way.radius;
    let opening = |(point, heading): (Vec2, Vec2)| {
        // A thick probe, so that the end of a thin wall cannot slip between two steps.
        let probe = way.radius * 0.6;
        let free = |side: Vec2| obstacles.cast(point, side, probe, widest).map(|(distance, _)| distance + probe);
        let (left, right) = (free(heading.perp())?, free(-heading.perp())?);
        Some((point + heading.perp() * (left - right) / 2.0, left + right, heading))
    };
    way.steps().take(DOOR_STEPS).filter_map(opening).filter(|door| door.1 < widest).min_by_key(|door| door.1.to_bits())
}
