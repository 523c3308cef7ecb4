//! A rehearsal in coaching notation, and the words that go with it.

use bevy::math::{Rect, Vec2};
use touchline_steering::route::polyline_length;

use super::rehearsal::{Movement, Rehearsal};
use crate::art::notation::{self, Stroke};
use crate::art::palette::{INK, KITS, WHITE};
use crate::art::placing::{Label, Room};
use crate::art::{Colour, Pixels, Sketch};
use crate::drill::Drill;
use crate::drill::file::{Scenery, Task};

/// More of anything than this is not labelled.
pub(crate) const MOST_LABELLED: usize = 60;

impl Movement {
    pub fn is_kick(&self) -> bool {
        !matches!(self.stroke, Stroke::Run | Stroke::Dribble)
    }
}

/// Those that are long enough to draw.
pub(crate) fn shown(rehearsal: &Rehearsal) -> impl Iterator<Item = &Movement> {
    rehearsal.movements.iter().filter(|movement| polyline_length(&movement.path) > 1.0)
}

pub(crate) fn draw_movements(sketch: &mut Sketch, drill: &Drill, rehearsal: &Rehearsal, weight: Pixels) {
    for movement in shown(rehearsal) {
        let kit = [KITS[0], Colour::hex(0x9db4ff)][drill.0.players[movement.who].file.team as usize];
        notation::movement(
            sketch,
            movement.stroke,
            &movement.path,
            weight,
            if movement.is_kick() { WHITE } else { kit },
        );
    }
}

/// What is left of `bounds` for labels, round players who are drawn `half_size` either way from their places.
pub(crate) fn room_round(drill: &Drill, bounds: Rect, half_size: Vec2) -> Room {
    let (mut room, file) = (Room::new(bounds), drill.file());
    drill.0.players.iter().take(MOST_LABELLED).for_each(|player| room.reserve(player.file.at, half_size));
    let balls = file.scenery.iter().filter(|thing| matches!(thing, Scenery::Ball(_))).map(Scenery::at);
    let props = file.obstacles.iter().filter_map(|obstacle| obstacle.places().first().copied());
    let small = file.ball.iter().map(|ball| ball.at).chain(balls).chain(props);
    small.take(4 * MOST_LABELLED).for_each(|at| room.reserve(at, Vec2::splat(half_size.x / 2.0)));
    // Gates and zones are numbered just above and to the right of their middles.
    let numbers = file.tasks().iter().filter_map(Task::place).take(MOST_LABELLED);
    numbers.for_each(|at| room.reserve(at + half_size.x / 2.0, Vec2::splat(half_size.x / 2.0)));
    room
}

/// The coach's notes, the kicks' numbers and the players' own names, in letters of `size`.
pub(crate) fn write_labels(
    sketch: &mut Sketch,
    room: &mut Room,
    drill: &Drill,
    rehearsal: Option<&Rehearsal>,
    size: Pixels,
) {
    for thing in drill.file().scenery.iter().take(4 * MOST_LABELLED) {
        if let Scenery::Note(note) = thing {
            room.write(sketch, note.at, &Label::note(&note.text, size));
        }
    }
    let kicks = rehearsal.into_iter().flat_map(shown).filter(|movement| movement.is_kick());
    for (index, kick) in kicks.take(MOST_LABELLED).enumerate() {
        let (from, to) = (kick.path[0], kick.path[kick.path.len() - 1]);
        let arch = if kick.stroke == Stroke::Loft { (to - from).perp() * 0.1 } else { Vec2::ZERO };
        let number = (index + 1).to_string();
        room.write(sketch, from.midpoint(to) + arch, &Label { text: &number, size, ink: INK, paper: WHITE });
    }
    for player in drill.0.players.iter().filter(|_| drill.0.players.len() <= MOST_LABELLED) {
        let is_given = player.name.strip_prefix(['A', 'B']).is_some_and(|rest| rest.trim().parse::<u64>().is_ok());
        if !is_given {
            room.write(sketch, player.file.at, &Label::dark(&player.name, size, WHITE));
        }
    }
}
