//! The numbers and names that are written over the pitch.

use bevy::prelude::*;

use super::frame::{FrameSet, Sketches};
use super::picture::{Picture, drawn_radius};
use crate::art::palette::{KITS, WARNING, WHITE};
use crate::art::{Shape, Sketch, ground};
use crate::record::Replay;
use crate::sim::EventKind;

/// With more players than this, numbers would hide them.
const MOST_NUMBERED: usize = 60;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, number_tasks.after(FrameSet::Marks).before(FrameSet::Labels));
}

/// The numbers of gates and zones, which the props' mesh cannot draw.
fn number_tasks(picture: Res<Picture>, mut sketches: ResMut<Sketches>) {
    let (tasks, mut all) = (&picture.stage.tasks, Sketch::new(sketches.over.scale));
    ground::tasks(&mut all, &tasks[..tasks.len().min(MOST_NUMBERED)], picture.tasks_done);
    sketches.over.shapes.extend(all.shapes.into_iter().filter(|shape| matches!(shape, Shape::Text { .. })));
}

/// Upright over each player: his number, or his name if `is_named` says so of his place, and any card he has had.
pub(crate) fn label_players(over: &mut Sketch, picture: &Picture, replay: &Replay, is_named: impl Fn(usize) -> bool) {
    if picture.footballers().count() > MOST_NUMBERED {
        return;
    }
    let shown = [EventKind::YellowCard, EventKind::RedCard].map(|kind| replay.events_until(picture.time, kind));
    let cards: Vec<_> = shown.into_iter().flatten().collect();
    for (place, actor, pose) in picture.footballers() {
        let named = is_named(place) && actor.name != format!("{}{}", actor.team, actor.number);
        let above =
            pose.position + picture.up() * (drawn_radius(actor, over.scale) + pose.height * 0.5 + over.metres(9.0));
        over.label(above, if named { actor.name.clone() } else { actor.number.to_string() }, 12.5, WHITE);
        if let Some(card) = cards.iter().rfind(|card| card.who == actor.name) {
            let (centre, half) =
                (above + picture.up().perp() * over.metres(-13.0), Vec2::new(3.0, 4.5) * over.metres(1.0));
            let colour = if card.kind == EventKind::RedCard { WARNING } else { KITS[0] };
            over.fill(Sketch::rectangle(centre - half, centre + half), colour);
        }
    }
}
