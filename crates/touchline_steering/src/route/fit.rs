//! From a staircase of cell centres to a curve that still clears every obstacle.

use bevy::math::Vec2;

use super::spline::Smoother;
use crate::geometry::Obstacles;
use crate::units::Metres;

const SPACING: Metres = 0.3;
/// The farthest from its corner that a bend begins.
const LONGEST_BEND: Metres = 7.0;
/// Room beyond the radius that straight legs keep where there is any.
const LEG_ROOM: Metres = 0.15;
/// Room beyond the radius that the curve keeps where its legs have it.
const CURVE_ROOM: Metres = 0.1;
/// How far to try moving a corner outward, to give its bend something to cut.
const SWINGS: [Metres; 3] = [1.0, 0.5, 0.2];

/// Smooths `route`, whose legs must clear `obstacles` by `radius`, into a sampled curve that does too.
///
/// The route is pulled taut and its corners swung wide. Any bend that cuts too close is tightened until it is
/// clear; in the limit that is the taut route itself.
pub fn fit_curve(route: &[Vec2], obstacles: &Obstacles, radius: Metres, smoother: Smoother) -> Vec<Vec2> {
    let mut corners = pull_taut(route, obstacles, radius + LEG_ROOM);
    if corners.len() < 3 {
        return corners;
    }
    swing_wide(&mut corners, obstacles, radius + LEG_ROOM);
    let legs = corners.windows(2).map(|leg| obstacles.clearance(leg[0], leg[1], radius + LEG_ROOM));
    let tightest = legs.fold(f32::MAX, f32::min);
    let needed = radius + ((tightest - radius) * 0.6).min(CURVE_ROOM);
    let mut bends: Vec<Metres> = corners
        .windows(3)
        .map(|turn| (turn[1].distance(turn[0]).min(turn[1].distance(turn[2])) * 0.45).min(LONGEST_BEND))
        .collect();
    for _ in 0..14 {
        let curve = smoother.sample(&control_points(&corners, &bends), SPACING);
        let mut too_wide = vec![false; bends.len()];
        for piece in curve.windows(2).filter(|piece| !obstacles.is_clear(piece[0], piece[1], needed)) {
            let away = |bend: &usize| corners[bend + 1].distance(piece[0]) - bends[*bend];
            if let Some(bend) = (0..bends.len()).min_by(|a, b| away(a).total_cmp(&away(b))) {
                too_wide[bend] = true;
            }
        }
        if !too_wide.contains(&true) {
            return curve;
        }
        bends.iter_mut().zip(too_wide).filter(|(_, too_wide)| *too_wide).for_each(|(bend, _)| *bend *= 0.7);
    }
    Smoother::b_spline(1).sample(&corners, SPACING)
}

/// Drops every point whose neighbours can see each other.
fn pull_taut(route: &[Vec2], obstacles: &Obstacles, room: Metres) -> Vec<Vec2> {
    let mut taut = route.to_vec();
    taut.dedup_by(|next, kept| next.distance_squared(*kept) < 1e-6);
    let allowed = |point: Vec2| obstacles.clearance(point, point, room) - 1e-3;
    for _ in 0..2 {
        let mut kept: Vec<Vec2> = taut.first().copied().into_iter().collect();
        for pair in taut.windows(2).skip(1) {
            let anchor = kept[kept.len() - 1];
            // Only the ends of the route may sit closer than `room`, so only they may lower the standard.
            let ends = [route[0], route[route.len() - 1]].into_iter().filter(|&end| end == anchor || end == pair[1]);
            if !obstacles.is_clear(anchor, pair[1], ends.map(allowed).fold(room, f32::min).max(room - LEG_ROOM)) {
                kept.push(pair[0]);
            }
        }
        kept.extend(taut.iter().skip(1).last());
        taut = kept;
    }
    taut
}

fn swing_wide(corners: &mut [Vec2], obstacles: &Obstacles, room: Metres) {
    for index in 1..corners.len() - 1 {
        let (before, at, after) = (corners[index - 1], corners[index], corners[index + 1]);
        let outward = (at - before).normalize_or_zero() + (at - after).normalize_or_zero();
        let has_room = |&(swing, moved): &(Metres, Vec2)| {
            obstacles.is_clear(moved, moved, room + swing * outward.length().min(1.0) * 0.7)
                && [before, after].iter().all(|&end| obstacles.is_clear(end, moved, room))
        };
        if let Some((_, moved)) =
            SWINGS.into_iter().map(|swing| (swing, at + outward.clamp_length_max(1.0) * swing)).find(has_room)
        {
            corners[index] = moved;
        }
    }
}

/// Each corner with a point on either leg where its bend begins, and the middle of each straight between.
fn control_points(corners: &[Vec2], bends: &[Metres]) -> Vec<Vec2> {
    let mut points = vec![corners[0]];
    for (turn, &bend) in corners.windows(3).zip(bends) {
        let entry = turn[1].move_towards(turn[0], bend);
        points.extend([points[points.len() - 1].midpoint(entry), entry, turn[1], turn[1].move_towards(turn[2], bend)]);
    }
    let end = corners[corners.len() - 1];
    points.extend([points[points.len() - 1].midpoint(end), end]);
    points
}
