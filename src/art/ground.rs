//! The pitch and what stands on it. Markings follow IFAB Law 1, scaled down together on a small pitch.

use std::f32::consts::{FRAC_PI_2, PI};

use bevy::math::{Rect, Vec2};
use touchline_steering::units::Metres;

use super::palette::{CHALK, CONE, Colour, DONE, GRASS, LIT, SHADOW, WHITE};
use super::sketch::Sketch;
use crate::drill::file::{Task, Zone};
use crate::sim::{POST_RADIUS, Pitch};

const LINE_WIDTH: Metres = 0.12;

/// The pitch with room round it for nets and flags.
pub(crate) fn frame(pitch: &Pitch) -> Rect {
    let nets = if pitch.goals { pitch.net_depth() } else { 0.0 };
    Rect::from_center_half_size(Vec2::ZERO, pitch.half() * 1.04 + Vec2::new(nets, 0.0) + 0.5)
}

/// The mown stripes, each with its colour.
pub(crate) fn stripes(pitch: &Pitch) -> impl Iterator<Item = (Rect, Colour)> {
    let (half, count) = (pitch.half(), ((pitch.length / 11.0).round() as usize * 2).clamp(8, 24));
    let edge = move |index: usize| -half.x + 2.0 * half.x * index as f32 / count as f32;
    (0..count).map(move |index| (Rect::new(edge(index), -half.y, edge(index + 1), half.y), GRASS[index % 2]))
}

pub(crate) fn markings(sketch: &mut Sketch, pitch: &Pitch) {
    let width = (LINE_WIDTH * sketch.scale).max(1.6);
    // A line belongs to the area it bounds, so it is drawn inside the measurement.
    let (half, scale) = (pitch.half() - sketch.metres(width) / 2.0, pitch.scale());
    sketch.outline(Sketch::rectangle(-half, half), width, CHALK);
    if !pitch.goals {
        return;
    }
    let (circle, spot) = (pitch.centre_circle(), sketch.metres(width * 1.4));
    sketch.line([half.with_x(0.0), -half.with_x(0.0)], width, CHALK);
    sketch.ring(Vec2::ZERO, circle, width, CHALK);
    sketch.disc(Vec2::ZERO, spot, CHALK);
    for end in [1.0, -1.0] {
        for area in [pitch.penalty_area(), pitch.goal_area()] {
            let corners = [(0.0, area.y), (area.x, area.y), (area.x, -area.y), (0.0, -area.y)];
            sketch.line(corners.map(|(depth, y)| Vec2::new((half.x - depth) * end, y)), width, CHALK);
        }
        let (penalty_spot, opening) = (Vec2::X * (half.x - 11.0 * scale) * end, (5.5f32 / 9.15).acos());
        let facing = if end > 0.0 { PI } else { 0.0 };
        sketch.disc(penalty_spot, spot, CHALK);
        sketch.line(sketch.arc(penalty_spot, circle, facing - opening, 2.0 * opening), width, CHALK);
        for corner in [half * end, half * Vec2::new(end, -end)] {
            sketch.line(
                sketch.arc(corner, pitch.corner_arc(), (-corner.signum()).to_angle() - FRAC_PI_2 / 2.0, FRAC_PI_2),
                width,
                CHALK,
            );
            let (pole, size) = (corner + Vec2::Y * sketch.metres(13.0), sketch.metres(1.0));
            sketch.line([corner, pole], 1.5, WHITE);
            sketch.fill([pole, pole + Vec2::new(9.0 * end, -3.0) * size, pole - Vec2::Y * 6.5 * size], CONE);
        }
    }
}

/// Both goals. `bulge` says how far the back of the net is pushed out near a point.
pub(crate) fn goals(sketch: &mut Sketch, pitch: &Pitch, bulge: impl Fn(Vec2) -> Metres) {
    let (side, depth) = (pitch.goal_width / 2.0 + POST_RADIUS, pitch.net_depth());
    let mesh = sketch.metres(4.5).max(0.25).max(side / 24.0).max(depth / 12.0);
    let (columns, rows) = (((2.0 * side / mesh) as usize).max(2), ((depth / mesh) as usize).max(2));
    for end in [1.0, -1.0].into_iter().filter(|_| pitch.goals) {
        let knot = |column: usize, row: usize| {
            let (y, back) = (side * (2.0 * column as f32 / columns as f32 - 1.0), row as f32 / rows as f32);
            let line = pitch.length / 2.0;
            Vec2::new((line + back * (depth + bulge(Vec2::new((line + depth) * end, y)))) * end, y)
        };
        sketch.fill(Sketch::rectangle(knot(0, 0), knot(columns, rows)), SHADOW);
        (0..=columns).for_each(|column| sketch.line([knot(column, 0), knot(column, rows)], 0.8, WHITE.faded(0.45)));
        (1..=rows).for_each(|row| {
            sketch.line((0..=columns).map(|column| knot(column, row)).collect::<Vec<_>>(), 0.8, WHITE.faded(0.45))
        });
        let (bar, inset) = ((2.0 * POST_RADIUS * sketch.scale).max(3.0), Vec2::X * POST_RADIUS * end);
        sketch.line([knot(0, 0) - inset, knot(columns, 0) - inset], bar, WHITE);
        [0, columns].into_iter().for_each(|post| sketch.disc(knot(post, 0) - inset, sketch.metres(bar * 0.9), WHITE));
    }
}

pub(crate) fn zone_outline(sketch: &Sketch, zone: &Zone) -> Vec<Vec2> {
    zone.size.map_or_else(
        || sketch.circle(zone.at, zone.radius),
        |size| Sketch::rectangle(zone.at - size / 2.0, zone.at + size / 2.0).to_vec(),
    )
}

/// Zones and gates: the next one lit, those to come faint, those done green. With no `done`, all are lit.
pub(crate) fn tasks(sketch: &mut Sketch, tasks: &[Task], done: Option<usize>) {
    let placed: Vec<(usize, &Task, Vec2)> =
        tasks.iter().enumerate().filter_map(|(index, task)| Some((index, task, task.place()?))).collect();
    let is_done = |index: usize| done.is_some_and(|done| index < done);
    for (number, &(index, task, at)) in placed.iter().enumerate() {
        // A place visited twice is drawn once, for the visit that comes next.
        let superseded = |&(other, _, there): &(usize, &Task, Vec2)| {
            there == at && !is_done(other) && (other < index || is_done(index))
        };
        if placed.iter().take(200).any(superseded) {
            continue;
        }
        let next = done.is_none_or(|done| done == index);
        let (colour, width) = if is_done(index) {
            (DONE.faded(0.7), 2.0)
        } else if next {
            (LIT, 3.0)
        } else {
            (WHITE.faded(0.5), 1.5)
        };
        match task {
            Task::Gate(gate) => {
                sketch.line([gate.from, gate.to], width * 3.5, colour.faded(0.2));
                sketch.line([gate.from, gate.to], width * 0.7, colour);
                [gate.from, gate.to].into_iter().for_each(|post| sketch.disc(post, sketch.metres(width + 1.0), colour));
            }
            Task::Reach(zone) | Task::Stop(zone) => {
                sketch.fill(zone_outline(sketch, zone), colour.faded(0.2));
                sketch.outline(zone_outline(sketch, zone), width * 0.7, colour);
            }
            _ => {}
        }
        if placed.len() > 1 && !is_done(index) {
            sketch.label(
                at + Vec2::ONE * sketch.metres(9.0),
                (number + 1).to_string(),
                13.0,
                if next { LIT } else { WHITE.faded(0.8) },
            );
        }
    }
}
