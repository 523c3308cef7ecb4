//! What tells one player or task from another: numbers, names and the ring under whoever is picked.

use bevy::prelude::*;

use super::frame::{FrameSet, Sketches};
use super::picture::Picture;
use crate::art::palette::{KITS, LIT, WARNING, WHITE};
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
        let named = is_named(place) && actor.has_a_name();
        let outline = picture.outlines[place];
        let above = outline.centre + picture.up() * (outline.size + over.metres(8.0)) + picture.lift(pose.height);
        let (text, size) = if named { (actor.name.clone(), 13.0) } else { (actor.number.to_string(), 11.0) };
        over.label(above, text, size, WHITE.faded(if named { 1.0 } else { 0.85 }));
        if let Some(card) = cards.iter().rfind(|card| card.who == actor.name) {
            let (centre, half) =
                (above + picture.up().perp() * over.metres(-13.0), Vec2::new(3.0, 4.5) * over.metres(1.0));
            let colour = if card.kind == EventKind::RedCard { WARNING } else { KITS[0] };
            over.fill(Sketch::rectangle(centre - half, centre + half), colour);
        }
    }
}

/// A ring on the grass under the footballer at `place`, with a point that shows which way he faces.
pub(crate) fn spotlight(under: &mut Sketch, picture: &Picture, place: usize) {
    let Some((outline, pose)) = picture.outlines.get(place).zip(picture.poses.get(place)) else { return };
    let (feet, radii) = (outline.feet(picture.up()), Vec2::new(0.95, 0.6) * outline.size);
    if !pose.is_present() {
        return;
    }
    let ring: Vec<Vec2> =
        under.circle(Vec2::ZERO, outline.size).iter().map(|way| feet + way / outline.size * radii).collect();
    under.fill(ring.clone(), LIT.faded(0.25));
    under.outline(ring, 2.0, LIT);
    let point = |turn: f32, out: f32| feet + Vec2::from_angle(pose.heading + turn) * radii * out;
    under.fill([point(-0.35, 1.0), point(0.0, 1.5), point(0.35, 1.0)], LIT);
}
