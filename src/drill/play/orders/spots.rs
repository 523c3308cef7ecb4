//! Sharing out the grass round a click, so that a group does not fight over one point.

use bevy::math::Vec2;
use touchline_steering::geometry::Obstacles;
use touchline_steering::route::VisibilityGraph;
use touchline_steering::units::Metres;

/// The distance between neighbours, in radii: first with room for a late-comer to walk through, then closer and
/// closer if the place is too small for that.
const SPACINGS: [f32; 3] = [2.6 / 0.35, 4.5, 2.6];
/// A spot keeps this many radii from any obstacle.
const WALL_ROOM: f32 = 1.55;
/// A spot is with the others if the walk from the middle is no more than this many times the straight line.
const ROUNDABOUT: f32 = 1.4;
/// Above this many, untangling the runs would cost more than it gives.
const MOST_UNTANGLED: usize = 200;

/// A spot for each of `starts`, one of them exactly on `centre`, paired so that runs do not cross.
pub(super) fn share_out(centre: Vec2, starts: &[Vec2], radius: Metres, obstacles: &Obstacles) -> Vec<Vec2> {
    let mut spots = vec![centre];
    if let [first, _, ..] = *starts {
        // A click on a wall, or in a shut room, gathers them as near as they can get.
        let route = VisibilityGraph::default().route(obstacles, first, centre, radius);
        let middle = route.points.last().copied().unwrap_or(centre);
        for spacing in SPACINGS {
            spots.truncate(1);
            spots.extend(spots_round(middle, spacing * radius, radius, starts.len(), obstacles));
            if spots.len() == starts.len() {
                break;
            }
        }
    }
    // Any who are left over share the centre, and stand as near it as they can.
    spots.resize(starts.len(), centre);
    // A swap that shortens the summed squares uncrosses two runs.
    for _ in 0..if starts.len() <= MOST_UNTANGLED { 8 } else { 0 } {
        for (a, b) in (0..starts.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            if (starts[a] - starts[b]).dot(spots[a] - spots[b]) < 0.0 {
                spots.swap(a, b);
            }
        }
    }
    spots
}

/// Spots in rings round `middle` for all but one of `count`, or as many as are found.
fn spots_round(middle: Vec2, spacing: Metres, radius: Metres, count: usize, obstacles: &Obstacles) -> Vec<Vec2> {
    let ring = |ring: usize| {
        (0..6 * ring).map(move |step| {
            middle + Vec2::from_angle(std::f32::consts::TAU * step as f32 / (6 * ring) as f32) * spacing * ring as f32
        })
    };
    let mut graph = VisibilityGraph::default();
    let mut is_with_the_others = |spot: Vec2| {
        obstacles.is_clear(middle, spot, radius * 0.9) || {
            let route = graph.route(obstacles, middle, spot, radius);
            route.reaches_goal && route.cost - obstacles.toll(middle, spot) < ROUNDABOUT * middle.distance(spot)
        }
    };
    let free =
        (1..).flat_map(ring).take(36 + count * 5).filter(|&spot| obstacles.is_clear(spot, spot, radius * WALL_ROOM));
    free.filter(|&spot| is_with_the_others(spot)).take(count - 1).collect()
}
