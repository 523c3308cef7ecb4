//! From a line of straight legs to a curve that still clears every obstacle.

use bevy::math::Vec2;

use super::spline::Smoother;
use super::terrain::Terrain;
use crate::geometry::{Obstacles, nearest_on_segment};
use crate::units::{Metres, Scale, scale_of};

const SPACING: Metres = 0.3;
/// The farthest from its corner that a bend begins.
const LONGEST_BEND: Metres = 7.0;
/// Room beyond the radius that straight legs keep where there is any.
pub(super) const LEG_ROOM: Metres = 0.15;
/// Room beyond the radius that the curve keeps where its legs have it.
const CURVE_ROOM: Metres = 0.1;
/// How far to try moving a corner outward, to give its bend something to cut.
const SWINGS: [Metres; 4] = [1.0, 0.5, 0.2, 0.06];
const MOST_TIGHTENINGS: usize = 14;

/// Smooths `route`, whose legs must clear `obstacles` by `radius`, into a sampled curve that does too.
///
/// The route is pulled taut and its corners swung wide. Any bend that cuts too close is tightened until it is
/// clear; in the limit that is the taut route itself.
pub fn fit_curve(route: &[Vec2], obstacles: &Obstacles, radius: Metres, smoother: Smoother) -> Vec<Vec2> {
    let corners = pull_taut(route, obstacles, radius);
    smooth(corners, &Terrain::new(obstacles, &[], radius, [Vec2::ZERO; 2]), radius, smoother)
}

/// The same for corners that are taut already. The terrain's radius may have a margin on top of the body's.
pub(super) fn smooth(mut corners: Vec<Vec2>, terrain: &Terrain, radius: Metres, smoother: Smoother) -> Vec<Vec2> {
    let scale = scale_of(radius);
    if corners.len() < 3 {
        return corners;
    }
    let room = terrain.radius.max(radius + LEG_ROOM * scale);
    let mut legs: Vec<Metres> = corners.windows(2).map(|leg| terrain.clearance(leg[0], leg[1], room)).collect();
    swing_wide(&mut corners, &mut legs, terrain, room, scale);
    let gap_beside = |leg: Metres| {
        let spare = ((leg - radius) * 0.6).min(CURVE_ROOM * scale);
        (radius + spare).max(terrain.radius).min(leg - terrain.error / 2.0)
    };
    let needed: Vec<Metres> = legs.windows(2).map(|pair| gap_beside(pair[0].min(pair[1]))).collect();
    let most_needed = needed.iter().copied().fold(0.0, f32::max);
    let mut bends: Vec<Metres> = corners
        .windows(3)
        .map(|turn| (turn[1].distance(turn[0]).min(turn[1].distance(turn[2])) * 0.45).min(LONGEST_BEND * scale))
        .collect();
    for _ in 0..MOST_TIGHTENINGS {
        let curve = smoother.sample(&control_points(&corners, &bends), SPACING * scale);
        let mut too_wide = vec![false; bends.len()];
        for piece in close_pieces(&curve, terrain, most_needed) {
            let away = |bend: &usize| corners[bend + 1].distance(piece[0]) - bends[*bend];
            let Some(bend) = (0..bends.len()).min_by(|a, b| away(a).total_cmp(&away(b))) else { continue };
            // Beside a leg that is tighter still, it need only be as clear as that leg.
            let off = |leg: &usize| nearest_on_segment(corners[*leg], corners[leg + 1], piece[0]).distance(piece[0]);
            let leg = (0..legs.len()).min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or(bend);
            too_wide[bend] |= !terrain.is_clear(piece[0], piece[1], needed[bend].min(gap_beside(legs[leg])));
        }
        if !too_wide.contains(&true) {
            return curve;
        }
        bends.iter_mut().zip(too_wide).filter(|(_, too_wide)| *too_wide).for_each(|(bend, _)| *bend *= 0.7);
    }
    Smoother::b_spline(1).sample(&corners, SPACING * scale)
}

/// The pieces of `curve` that come within `gap` of anything. Most of a curve is cleared a stretch at a time.
fn close_pieces<'a>(curve: &'a [Vec2], terrain: &'a Terrain, gap: Metres) -> impl Iterator<Item = &'a [Vec2]> {
    const PIECES: usize = 8;
    let stretches = (0..curve.len()).step_by(PIECES).map(|first| &curve[first..curve.len().min(first + PIECES + 1)]);
    let is_close = move |stretch: &&[Vec2]| {
        let (from, to) = (stretch[0], stretch[stretch.len() - 1]);
        let bulge =
            stretch.iter().map(|&point| nearest_on_segment(from, to, point).distance(point)).fold(0.0, f32::max);
        !terrain.is_clear(from, to, gap + bulge)
    };
    stretches.filter(is_close).flat_map(|stretch| stretch.windows(2)).filter(is_close)
}

/// Drops every point whose neighbours can see each other.
fn pull_taut(route: &[Vec2], obstacles: &Obstacles, radius: Metres) -> Vec<Vec2> {
    let (room, hair) = (radius + LEG_ROOM * scale_of(radius), 1e-3 * scale_of(radius));
    let mut taut = route.to_vec();
    taut.dedup_by(|next, kept| next.distance(*kept) < hair);
    let allowed = |point: Vec2| obstacles.clearance(point, point, room) - hair;
    for _ in 0..2 {
        let mut kept: Vec<Vec2> = taut.first().copied().into_iter().collect();
        for pair in taut.windows(2).skip(1) {
            let anchor = kept[kept.len() - 1];
            // Only the ends of the route may sit closer than `room`, so only they may lower the standard.
            let ends = [route[0], route[route.len() - 1]].into_iter().filter(|&end| end == anchor || end == pair[1]);
            if !obstacles.is_clear(anchor, pair[1], ends.map(allowed).fold(room, f32::min).max(radius)) {
                kept.push(pair[0]);
            }
        }
        kept.extend(taut.iter().skip(1).last());
        taut = kept;
    }
    taut
}

/// Moves each corner outward where that gives it room, and takes none from its legs, whose clearances are `legs`.
fn swing_wide(corners: &mut [Vec2], legs: &mut [Metres], terrain: &Terrain, room: Metres, scale: Scale) {
    for index in 1..corners.len() - 1 {
        let (before, at, after) = (corners[index - 1], corners[index], corners[index + 1]);
        let outward = ((at - before).normalize_or_zero() + (at - after).normalize_or_zero()).clamp_length_max(1.0);
        let tolls = |corner: Vec2| terrain.obstacles.toll(before, corner) + terrain.obstacles.toll(corner, after);
        let least = legs[index - 1].min(legs[index]);
        let has_room = |swing: &Vec2| {
            let moved = at + swing;
            terrain.is_clear(moved, moved, least + swing.length() * 0.7)
                && terrain.is_clear(before, moved, legs[index - 1] - terrain.error / 8.0)
                && terrain.is_clear(moved, after, legs[index] - terrain.error / 8.0)
                && tolls(moved) <= tolls(at)
        };
        if let Some(swing) = SWINGS.map(|swing| outward * swing * scale).into_iter().find(has_room) {
            corners[index] += swing;
            legs[index - 1] = terrain.clearance(before, corners[index], room);
            legs[index] = terrain.clearance(corners[index], after, room);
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
