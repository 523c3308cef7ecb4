//! A drill as a PNG.

use bevy::math::Vec2;

use super::backdrop::backdrop;
use crate::art::notation::{self, Stroke};
use crate::art::palette::{KITS, WHITE};
use crate::art::{Pixels, Sketch, ground};
use crate::drill::Drill;
use crate::editor::movements::draw_movements;
use crate::editor::rehearsal::Rehearsal;

/// A PNG of the starting positions, with what happens next in coaching notation.
pub(crate) fn diagram(drill: &Drill, rehearsal: &Rehearsal) -> Option<Vec<u8>> {
    const BAND: Pixels = 48.0;
    let (mut canvas, scale, frame) = backdrop(drill.file(), 1600, BAND)?;
    let (mut sketch, pixel) = (Sketch::new(scale), 1.0 / scale);
    ground::tasks(&mut sketch, drill.file().objective.as_ref().map_or(&[], |objective| &objective.tasks), None);
    draw_movements(&mut sketch, drill, rehearsal, 2.8);
    notation::tokens(&mut sketch, &drill.cast(), &rehearsal.start, 14.0);
    sketch.text(Vec2::Y * (frame.max.y + BAND * 0.35 * pixel), drill.name(), 30.0, WHITE);
    let key = [
        (Stroke::Run, "run"),
        (Stroke::Dribble, "dribble"),
        (Stroke::Pass, "pass"),
        (Stroke::Loft, "lofted"),
        (Stroke::Shot, "shot"),
    ];
    for (index, (stroke, name)) in key.into_iter().enumerate() {
        let at = Vec2::new((index as f32 * 200.0 - 470.0) * pixel, frame.min.y - BAND * 0.35 * pixel);
        notation::movement(
            &mut sketch,
            stroke,
            &[at, at + Vec2::X * 75.0 * pixel],
            2.4,
            if index < 2 { KITS[0] } else { WHITE },
        );
        sketch.text(at + Vec2::X * 115.0 * pixel, name, 18.0, WHITE);
    }
    canvas.draw(&sketch);
    canvas.pixels.encode_png().ok()
}
