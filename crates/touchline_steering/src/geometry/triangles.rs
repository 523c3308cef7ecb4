//! Cutting an outline into triangles, by clipping ears.

use bevy::math::Vec2;

use super::vectors::crossing;

/// Anticlockwise triangles that fill `outline`, which may run either way. None if it crosses itself or has no area.
pub(super) fn triangulate(outline: &[Vec2]) -> Option<Vec<[Vec2; 3]>> {
    let mut left = outline.to_vec();
    left.dedup();
    if left.len() > 1 && left.first() == left.last() {
        left.pop();
    }
    if left.iter().any(|point| !point.is_finite()) || crosses_itself(&left) {
        return None;
    }
    let twice_area: f32 = left.windows(2).map(|side| (side[0] - left[0]).perp_dot(side[1] - left[0])).sum();
    if twice_area < 0.0 {
        left.reverse();
    }
    let (mut triangles, mut tip) = (Vec::new(), 0);
    while left.len() >= 3 {
        let count = left.len();
        let corner = |tip: usize| [left[(tip + count - 1) % count], left[tip], left[(tip + 1) % count]];
        tip = (0..count).map(|step| (tip + step) % count).find(|&tip| is_ear(corner(tip), &left))?;
        triangles.extend(Some(corner(tip)).filter(|&corner| turn(corner) > 0.0));
        left.remove(tip);
        // Skipping a corner makes for stout triangles, where a fan would give slivers.
        tip += 1;
    }
    (!triangles.is_empty()).then_some(triangles)
}

/// Positive for a left turn.
fn turn([before, at, after]: [Vec2; 3]) -> f32 {
    (at - before).perp_dot(after - at)
}

/// A corner in a straight line counts, since cutting it off loses nothing.
fn is_ear(corner: [Vec2; 3], outline: &[Vec2]) -> bool {
    let holds = |&point: &Vec2| (0..3).all(|side| turn([corner[side], corner[(side + 1) % 3], point]) >= 0.0);
    turn(corner) == 0.0 || (turn(corner) > 0.0 && !outline.iter().filter(|point| !corner.contains(point)).any(holds))
}

fn crosses_itself(outline: &[Vec2]) -> bool {
    let count = outline.len();
    let side = |place: usize| [outline[place], outline[(place + 1) % count]];
    (0..count).any(|one| {
        let last = if one == 0 { count - 1 } else { count };
        (one + 2..last).any(|other| crossing(side(one), side(other)).is_some())
    })
}
