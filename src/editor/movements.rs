//! A rehearsal in coaching notation.

use bevy::math::Vec2;
use touchline_steering::route::polyline_length;

use super::rehearsal::Rehearsal;
use crate::art::notation::{self, Stroke};
use crate::art::palette::{INK, KITS, WHITE};
use crate::art::{Colour, Pixels, Sketch};
use crate::drill::Drill;

/// Draws the runs and kicks of a rehearsal, numbering the kicks.
pub(crate) fn draw_movements(sketch: &mut Sketch, drill: &Drill, rehearsal: &Rehearsal, weight: Pixels) {
    let mut kicks = 0;
    for movement in rehearsal.movements.iter().filter(|movement| polyline_length(&movement.path) > 1.0) {
        let is_kick = !matches!(movement.stroke, Stroke::Run | Stroke::Dribble);
        let colour = if is_kick {
            WHITE
        } else {
            [KITS[0], Colour::hex(0x9db4ff)][drill.0.players[movement.who].file.team as usize]
        };
        notation::movement(sketch, movement.stroke, &movement.path, weight, colour);
        if is_kick {
            kicks += 1;
            let (from, to) = (movement.path[0], movement.path[movement.path.len() - 1]);
            let at =
                from.midpoint(to) + if movement.stroke == Stroke::Loft { (to - from).perp() * 0.1 } else { Vec2::ZERO };
            sketch.disc(at, sketch.metres(weight * 4.2), INK);
            sketch.text(at, kicks.to_string(), weight * 5.5, WHITE);
        }
    }
}
