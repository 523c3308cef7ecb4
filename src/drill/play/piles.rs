//! Spreading out players who are written on top of each other. Rapier would have to part every pair of a pile.

use bevy::math::{IVec2, Vec2};
use bevy::platform::collections::HashMap;
use touchline_steering::geometry::Obstacles;

use crate::drill::file::Drill;

/// More than this many on the ground of one are a pile. Fewer are left for Rapier to part.
const PILE: usize = 6;
/// The side of the ground that each is given, in radii.
const SPACING: f32 = 2.4;

/// Where each player starts: as written, unless he is in a pile, which is laid out in rings round its place.
pub(super) fn starting_places(drill: &Drill) -> Vec<Vec2> {
    let players = &drill.0.players;
    let mut places: Vec<Vec2> = players.iter().map(|player| player.file.at).collect();
    let mut radii: Vec<f32> = players.iter().map(|player| player.tuning.agent().radius).collect();
    if radii.len() <= PILE {
        return places;
    }
    let radius = *radii.select_nth_unstable_by(players.len() / 2, f32::total_cmp).1;
    let cell_of = |place: Vec2| (place / (radius * SPACING)).round().as_ivec2();
    let mut counts: HashMap<IVec2, usize> = HashMap::with_capacity(places.len());
    for &place in &places {
        *counts.entry(cell_of(place)).or_default() += 1;
    }
    if counts.values().all(|&count| count <= PILE) {
        return places;
    }
    let (obstacles, mut spirals) = (Obstacles::new(drill.obstacles()), HashMap::new());
    for place in &mut places {
        let (pile, written) = (cell_of(*place), *place);
        if counts[&pile] <= PILE {
            continue;
        }
        let at = |cell: IVec2| cell.as_vec2() * radius * SPACING;
        // His own side of any wall, for as long as there is hope of room there.
        let is_free = |&(tried, cell): &(usize, IVec2)| {
            !counts.contains_key(&cell)
                && obstacles.is_clear(at(cell), at(cell), radius)
                && (tried > 8 * players.len() || obstacles.is_clear(written, at(cell), 0.0))
        };
        if let Some((_, cell)) = spirals.entry(pile).or_insert_with(|| rings_round(pile).enumerate()).find(is_free) {
            counts.insert(cell, 1);
            *place = at(cell);
        }
    }
    places
}

/// The cells round `middle`, a square ring at a time.
fn rings_round(middle: IVec2) -> impl Iterator<Item = IVec2> {
    let side = |ring: i32, out: IVec2| (-ring..ring).map(move |along| out * ring + out.perp() * along);
    let ring = move |ring: i32| {
        [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y].into_iter().flat_map(move |out| side(ring, out))
    };
    (1..2_000).flat_map(ring).map(move |offset| middle.saturating_add(offset))
}
