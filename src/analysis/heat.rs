//! Where a player spent his time.

use bevy::math::{IVec2, Vec2};
use touchline_steering::units::Fraction;

use crate::record::Replay;

/// `size` cells over the pitch in rows from the bottom, the busiest being 1. Team A attacks +x in it throughout.
pub(crate) fn heat_map(replay: &Replay, body: usize, size: IVec2) -> Vec<Fraction> {
    let (half, mut heat) = (replay.ground.pitch.half(), vec![0.0; size.element_product() as usize]);
    for frame in (1..replay.times.len()).filter(|&frame| replay.is_step(body, frame)) {
        let (time, at) = (replay.times[frame], replay.frame(frame)[body].position);
        let at = if replay.is_reversed(time) { -at } else { at };
        let place = ((at + half) / (2.0 * half) * size.as_vec2() - 0.5).clamp(Vec2::splat(-9.0), size.as_vec2() + 9.0);
        for cell in (-2..=2).flat_map(|y| (-2..=2).map(move |x| place.round().as_ivec2() + IVec2::new(x, y))) {
            if cell.cmpge(IVec2::ZERO).all() && cell.cmplt(size).all() {
                let nearness = (1.0 - cell.as_vec2().distance(place) / 2.5).max(0.0);
                heat[(cell.y * size.x + cell.x) as usize] += (time - replay.times[frame - 1]) * nearness;
            }
        }
    }
    let busiest = heat.iter().copied().fold(1e-9, f32::max);
    heat.into_iter().map(|time| time / busiest).collect()
}
