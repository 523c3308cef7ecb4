//! Sharing out the grass round a click, so that a group does not fight over one point.

use bevy::math::Vec2;
use touchline_steering::geometry::Obstacles;
use touchline_steering::units::Metres;

/// The gap left between neighbours: enough for a late-comer to walk through.
const ELBOW_ROOM: Metres = 1.9;
/// Above this many, untangling the runs would cost more than it gives.
const MOST_UNTANGLED: usize = 200;

/// A spot for each of `starts`, one of them exactly on `centre`, paired so that runs do not cross.
pub(super) fn share_out(centre: Vec2, starts: &[Vec2], radius: Metres, obstacles: &Obstacles) -> Vec<Vec2> {
    let spacing = 2.0 * radius + ELBOW_ROOM;
    let ring = |ring: usize| {
        (0..6 * ring).map(move |step| {
            centre + Vec2::from_angle(std::f32::consts::TAU * step as f32 / (6 * ring) as f32) * spacing * ring as f32
        })
    };
    let give_up = 20 + starts.len() * 4;
    let free = (1..)
        .flat_map(ring)
        .enumerate()
        .filter(|(tried, spot)| *tried > give_up || obstacles.is_clear(*spot, *spot, radius + 0.2));
    let mut spots: Vec<Vec2> = std::iter::once(centre).chain(free.map(|(_, spot)| spot)).take(starts.len()).collect();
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
