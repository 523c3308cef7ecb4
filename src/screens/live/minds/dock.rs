//! The dock that shows one mind at work: a decision's chart, a network's neurons, or a keeper's notes.

use bevy::prelude::*;
use bevy_egui::egui;
use touchline_steering::agent::Mark;
use touchline_steering::behaviors::{Behavior, Neural};
use touchline_steering::plugin::{Explained, Steer};

use super::{chart, neurons, penalties};
use crate::drill::play::{Scene, Thinking};
use crate::football::Shootout;
use crate::session::{MOST_SEARCHED, Schooling, Selection};
use crate::ui::{Layout, widgets};
use crate::view::{Overlay, Overlays};

/// Of the room that there is, the most that a chart takes from the pitch.
const TALLEST: f32 = 0.45;

pub(in crate::screens::live) fn show_minds(
    mut layout: ResMut<Layout>,
    (scene, selection, shown): (Res<Scene>, Res<Selection>, Res<Overlays>),
    (shootout, schooling): (Option<Res<Shootout>>, Option<Res<Schooling>>),
    (thinkers, reasoners): (Query<&Thinking>, Query<(&Steer, Option<&Explained>)>),
) {
    if let Some(shootout) = shootout {
        let is_open_book = scene.drill.file().objective.is_none();
        return layout.dock("penalties", |ui| penalties::show(ui, &shootout, is_open_book));
    }
    if !shown.shows(Overlay::Chart) || schooling.is_some() {
        return;
    }
    let tallest = layout.pitch_area().height() * TALLEST;
    for place in selection.iter().copied().chain(0..MOST_SEARCHED).filter(|&place| place < scene.players.len()) {
        let (entity, name) = (scene.players[place], &scene.drill.0.players[place].name);
        if let Ok(thinking) = thinkers.get(entity) {
            return layout.dock("chart", |ui| {
                widgets::note(
                    ui,
                    format!("How {name} decides. The live branch is lit, and each bar is how true a question is."),
                );
                let laid = chart::lay_out(ui.painter(), &thinking.chart());
                let area = egui::ScrollArea::both().max_height(tallest).min_scrolled_height(laid.height().min(tallest));
                area.auto_shrink([false, true]).show(ui, |ui| laid.show(ui));
            });
        }
        let Ok((Steer(behavior), explained)) = reasoners.get(entity) else { continue };
        if let Some(neural) = network_in(behavior) {
            let mut marks = explained.iter().flat_map(|explained| &explained.0.marks);
            let activity = marks.find_map(|mark| if let Mark::Neurons(layers) = mark { Some(layers) } else { None });
            return layout
                .dock("neurons", |ui| neurons::show(ui, name, &neural.weights, activity.map_or(&[], Vec::as_slice)));
        }
    }
}

fn network_in(behavior: &Behavior) -> Option<&Neural> {
    let mut first = None;
    behavior.each(&mut |part| {
        if let Behavior::Neural(neural) = part {
            first = first.or(Some(neural));
        }
    });
    first
}
