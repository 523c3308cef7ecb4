//! Telling the team how to play, before a match and during it.

use bevy_egui::egui::{self, Ui};
use touchline_steering::agent::Team;

use super::widgets;
use crate::drill::play::Scene;
use crate::drill::{Drill, Instruct, Order};
use crate::football::{Instructions, Tactics};

/// What each instruction is called at its low end and its high end.
const ENDS: [(&str, &str); 5] =
    [("Deep", "High"), ("Narrow", "Wide"), ("Stand off", "Hunt"), ("Patient", "Quick"), ("Short", "Direct")];

/// A slider for each instruction.
pub(crate) fn sliders(ui: &mut Ui, instructions: &mut Instructions) {
    for ((name, value), (low, high)) in instructions.dials().into_iter().zip(ENDS) {
        widgets::row(ui, &widgets::spoken(name), |ui| {
            let before = *value;
            let response = ui.add(egui::Slider::new(value, 0.0..=1.0).step_by(0.05).show_value(false));
            // Snapping to a step counts as a change to egui, and must not as an order.
            if !(response.dragged() || response.clicked() || response.is_pointer_button_down_on()) {
                *value = before;
            }
            let word = match *value {
                ..0.375 => low,
                0.625.. => high,
                _ => "Usual",
            };
            widgets::note(ui, word);
        });
    }
}

/// The formations with a place for each of team A's players, and none over.
pub(crate) fn suitable_formations(drill: &Drill) -> Vec<String> {
    let players = drill.0.players.iter().filter(|player| player.file.team == Team::A && player.file.role.is_some());
    let count = players.count();
    let names = drill.0.library.names("formations").into_iter();
    names.filter(|name| drill.formation(name).is_ok_and(|formation| formation.slots.len() == count)).collect()
}

/// The live controls, whose every change is an order.
pub(crate) fn show(ui: &mut Ui, scene: &Scene, tactics: &Tactics) -> Option<Order> {
    widgets::section(ui, "Your instructions");
    // Reading the formations on every frame would be wasteful.
    let key = egui::Id::new(("formations", scene.drill.0.fingerprint));
    let names = ui.data_mut(|data| data.get_temp_mut_or_insert_with(key, || suitable_formations(&scene.drill)).clone());
    let mut formation = scene.formations[Team::A as usize].clone();
    let mut order = Instruct::default();
    if widgets::choice(ui, &mut formation, names.iter().map(|name| (Some(name.clone()), name))) {
        order.formation = formation;
    }
    let (mut before, mut after) = (tactics.instructions(Team::A), tactics.instructions(Team::A));
    sliders(ui, &mut after);
    for ((given, (_, was)), (_, is)) in order.dials().into_iter().zip(before.dials()).zip(after.dials()) {
        *given = (is != was).then_some(*is);
    }
    (order != Instruct::default()).then_some(Order::Instruct(order))
}
