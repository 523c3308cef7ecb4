//! What players sense, plan and have learnt, as plain shapes on the grass.

use bevy::prelude::*;
use touchline_steering::agent::{Agent, Explanation, Mark, Surroundings, Target};
use touchline_steering::behaviors::FollowValues;
use touchline_steering::decide::Condition;
use touchline_steering::formation::March;
use touchline_steering::geometry::Obstacles;
use touchline_steering::senses::{Impression, Sense, Senses, Thing};
use touchline_steering::units::{Fraction, Radians};

use super::frame::Sketches;
use super::switches::Overlay;
use crate::art::palette::{LIT, WHITE};
use crate::art::{Colour, Pixels, Sketch};

const HEARD: Colour = Colour::hex(0x8fe8ff);
const REMEMBERED: Colour = Colour::hex(0xffb0e8);
const HEAT: Colour = Colour::hex(0xff4d3d);
/// From the farthest from the finish to the nearest.
const VALUE_COLOURS: [Colour; 2] = [Colour::hex(0x1b1464), Colour::hex(0xffc233)];
/// A smaller cell has room for its arrow and not for its number.
const CELL_FOR_NUMBER: Pixels = 42.0;

/// All that he can see, and the ring within which he would hear a sprint.
pub(crate) fn senses(sketch: &mut Sketch, senses: &Senses, viewer: &Agent, world: &Surroundings) {
    let (edge, colour, eye) = (senses.outline(viewer, world), Overlay::Senses.legend().1, viewer.position);
    // Only a convex shape can be filled, so each run of rays that end alike is a fan of its own.
    let is_whole = |point: &Vec2| point.distance(eye) > senses.sight_range * 0.999;
    let mut from = 0;
    while from + 1 < edge.len() {
        let run = edge[from..].iter().take(60).take_while(|point| is_whole(point)).count();
        let to = from + run.saturating_sub(1).max(1);
        sketch.fill([&[eye], &edge[from..=to]].concat(), colour.faded(0.07));
        from = to;
    }
    let apex = (senses.sight_angle < 360.0).then_some(eye);
    sketch.outline(apex.into_iter().chain(edge).collect::<Vec<_>>(), 1.2, colour.faded(0.55));
    if senses.earshot_of_sprint() > viewer.radius {
        let ring = sketch.arc(eye, senses.earshot_of_sprint(), 0.0, std::f32::consts::TAU);
        sketch.dashes(&ring, 1.2, HEARD.faded(0.7));
    }
}

/// Where he believes something is that he cannot see, fading as he forgets it.
pub(crate) fn impression(sketch: &mut Sketch, eye: Vec2, known: &Impression, senses: &Senses) {
    const JUST_NOW: f32 = 0.35;
    let (at, left) = (known.belief().position, 1.0 - known.age / senses.memory_time.max(1e-3));
    let name = if known.last.thing == Thing::Ball { "ball" } else { &known.last.name };
    let (words, colour) = match known.sense {
        Sense::Sight if known.age < JUST_NOW => return,
        Sense::Hearing if known.age < JUST_NOW => (format!("hears {name}"), HEARD),
        Sense::Call => (format!("told of {name}"), HEARD),
        _ => (format!("{name}?"), REMEMBERED),
    };
    sketch.line([eye, at], 1.0, colour.faded(0.15 + 0.35 * left));
    sketch.line(sketch.arc(at, sketch.metres(9.0), 0.0, std::f32::consts::TAU * left), 2.2, colour);
    sketch.label(at - Vec2::Y * sketch.metres(19.0), words, 11.5, colour);
}

/// A ring for each distance that is measured from a fixed point, or from the one who stands `at`.
pub(crate) fn distances<C>(sketch: &mut Sketch, at: Vec2, conditions: Vec<&Condition<C>>) {
    let mut rings = Vec::new();
    for condition in conditions {
        let (Condition::Near(gap) | Condition::Far(gap)) = condition else { continue };
        let centre = match (&gap.target, &gap.from) {
            (Target::Point(x, y), _) | (_, Some(Target::Point(x, y))) => Vec2::new(*x, *y),
            (_, None) => at,
            _ => continue,
        };
        if !rings.contains(&(centre, gap.distance)) {
            rings.push((centre, gap.distance));
            sketch.dashes(&sketch.arc(centre, gap.distance, 0.0, std::f32::consts::TAU), 1.2, LIT.faded(0.55));
        }
    }
}

pub(crate) fn influence(sketch: &mut Sketch, explanation: &Explanation) {
    for mark in &explanation.marks {
        if let Mark::Influence(centre, side, value) = *mark {
            let half = side * 0.46;
            sketch.fill(Sketch::rectangle(centre - half, centre + half), HEAT.faded((value * 0.3).min(0.6)));
        }
    }
}

/// The way of a group's middle, and how it stands.
pub(crate) fn march(sketch: &mut Sketch, march: &March) {
    if march.is_forming_up() {
        return;
    }
    let (colour, anchor) = (Overlay::Paths.legend().1, march.anchor());
    sketch.dashes(march.route(), 1.5, colour.faded(0.7));
    march.places().iter().for_each(|&place| sketch.line([anchor, place], 1.0, colour.faded(0.45)));
    sketch.arrow(anchor, anchor + Vec2::from_angle(march.heading()) * sketch.metres(24.0), 2.0, colour);
    let words = format!("{:.0}% open", march.openness() * 100.0);
    let lowest = march.places().iter().map(|place| place.y).fold(anchor.y, f32::min);
    sketch.label(anchor.with_y(lowest - sketch.metres(22.0)), words, 12.0, colour);
}

/// The slots of a formation that is about to be ordered.
pub(crate) fn slots(sketch: &mut Sketch, places: &[Vec2], facing: Radians) {
    for &place in places {
        sketch.ring(place, sketch.metres(7.0), 2.0, LIT);
        sketch.arrow(place, place + Vec2::from_angle(facing) * sketch.metres(17.0), 1.4, LIT);
    }
}

/// Each cell in the colour of its worth, with its best step and the seconds that it expects are left.
pub(crate) fn values(Sketches { under: sketch, over, .. }: &mut Sketches, grid: &FollowValues, obstacles: &Obstacles) {
    let worst = grid.cells().map(|cell| -cell.worth).fold(1e-3, f32::max);
    let has_numbers = grid.cell * sketch.scale >= CELL_FOR_NUMBER;
    for cell in grid.cells() {
        let square = Sketch::rectangle(cell.centre - grid.cell * 0.48, cell.centre + grid.cell * 0.48);
        let Some(way) = cell.best_way.filter(|_| obstacles.is_clear(cell.centre, cell.centre, 0.0)) else {
            sketch.outline(square, 1.0, WHITE.faded(0.15));
            continue;
        };
        sketch.fill(square, blend(VALUE_COLOURS, 1.0 + cell.worth / worst).faded(0.38));
        let middle = cell.centre + Vec2::Y * grid.cell * if has_numbers { 0.1 } else { 0.0 };
        sketch.arrow(middle - way * grid.cell * 0.2, middle + way * grid.cell * 0.2, 1.6, WHITE.faded(0.85));
        if has_numbers {
            over.text(cell.centre - Vec2::Y * grid.cell * 0.3, format!("{:.1}", 0.0 - cell.worth), 11.0, WHITE);
        }
    }
    sketch.ring(grid.finish, grid.cell * 0.3, 2.5, LIT);
}

fn blend([low, high]: [Colour; 2], share: Fraction) -> Colour {
    let channel = |index: usize| f32::from(low.0[index]).lerp(f32::from(high.0[index]), share.clamp(0.0, 1.0)) as u8;
    Colour(std::array::from_fn(channel))
}
