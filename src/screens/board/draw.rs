//! The grid, what the search explored, and the curves.

use bevy::prelude::*;

use super::cells::Cells;
use super::choices::{CURVES, Choices};
use super::comparison::Comparison;
use crate::art::Sketch;
use crate::art::palette::{INK, WARNING, WHITE};
use crate::view::Sketches;

pub(super) fn draw_board(choices: Res<Choices>, board: Single<(&Cells, &Comparison)>, mut sketches: ResMut<Sketches>) {
    let (cells, comparison) = *board;
    let Sketches { under, over } = &mut *sketches;
    let (near, far, side) = (cells.origin, cells.origin + cells.count.as_vec2() * cells.side, cells.side);
    for x in (1..cells.count.x).map(|column| near.x + column as f32 * side) {
        under.line([near.with_x(x), far.with_x(x)], 1.0, INK.faded(0.18));
    }
    for y in (1..cells.count.y).map(|row| near.y + row as f32 * side) {
        under.line([near.with_y(y), far.with_y(y)], 1.0, INK.faded(0.18));
    }
    let search = &comparison.searches[choices.algorithm];
    for line in &search.lines {
        if line.is_clear {
            under.line([line.from, line.to], 2.0, INK.faded(0.75));
        } else {
            under.dashes(&[line.from, line.to], 1.2, INK.faded(0.55));
        }
    }
    for centre in search.explored.iter().map(|&cell| cells.centre(cell)) {
        under.fill(Sketch::rectangle(centre - side * 0.44, centre + side * 0.44), INK.faded(0.42));
    }
    over.line(search.route.clone(), 1.2, WHITE.faded(0.8));
    search.route.iter().for_each(|&point| over.disc(point, over.metres(2.2), WHITE));
    for (index, (curve, (_, colour))) in comparison.curves.iter().zip(CURVES).enumerate() {
        over.line(curve.clone(), if index == choices.curve { 2.6 } else { 1.6 }, colour);
    }
    let (end_name, colour) = if search.route.is_empty() { ("No way through", WARNING) } else { ("End", WHITE) };
    for (end, name) in cells.ends.into_iter().zip(["Start", end_name]) {
        over.ring(end, side * 0.5, 2.5, colour);
        over.label(end - Vec2::Y * (side * 0.5 + over.metres(10.0)), name, 13.0, colour);
    }
}
