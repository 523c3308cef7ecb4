//! Behaviour and body on sliders, whose every change is an order.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use super::cursor::BehaviorChanged;
use super::plots::Plots;
use crate::drill::file::{Shelf, Source};
use crate::drill::play::Scene;
use crate::drill::{Behave, Drill, Order, Parameter, Tune};
use crate::session::{Action, Actions, Editing, Selection, Subject, Subjects};
use crate::ui::dials::{MAIN_PARAMETERS, dials, pick_behavior};
use crate::ui::effects::{Effects, Football};
use crate::ui::widgets;

/// A crowd is all much alike, so only so many are looked through for one whom a number affects.
const MOST_COMPARED: usize = 12;

#[derive(SystemParam)]
pub(super) struct Inspector<'w, 's> {
    subjects: Subjects<'w, 's>,
    scene: Res<'w, Scene>,
    selection: Res<'w, Selection>,
    editing: Option<Res<'w, Editing>>,
    plots: ResMut<'w, Plots>,
    behavior_changed: ResMut<'w, BehaviorChanged>,
}

impl Inspector<'_, '_> {
    pub fn show(&mut self, ui: &mut Ui, actions: &mut Actions) {
        let inspected = self.subjects.inspected();
        let Some(first) = inspected.first() else { return };
        let title = match inspected.len() {
            1 => first.name.to_owned(),
            _ if self.selection.is_empty() => format!("Team A, showing {}", first.name),
            count => format!("{count} selected, showing {}", first.name),
        };
        widgets::section(ui, &title);
        let is_lesson = matches!(self.scene.drill.file().shelf, Some(Shelf::Lab(_)));
        if is_lesson || self.selection.len() == 1 {
            self.plots.show(ui, first);
        } else {
            widgets::note(ui, "Select one for his plots; pause for his arithmetic.");
        }
        let orders = sliders(ui, &self.scene.drill, &inspected);
        self.behavior_changed.0 |= orders.iter().any(|order| matches!(order, Order::Behave(_)));
        actions.extend(orders.into_iter().map(Action::Give));
        if self.editing.is_none() && !self.subjects.changes().is_empty() {
            save_buttons(ui, &self.scene.drill, self.subjects.shared_profile(&inspected), actions);
        }
    }
}

/// The slider for one number of the first of `all` whom it affects, and the order that gives a change to them all.
pub(in crate::screens) fn body_slider(
    ui: &mut Ui,
    drill: &Drill,
    all: &[Subject],
    parameter: Parameter,
) -> Option<Order> {
    let is_affected = |subject: &&Subject| {
        let football =
            subject.place().map_or(Football::None, |place| Football::of(drill, &drill.0.players[place].file));
        Effects::of(subject.live.behavior, football).include(parameter)
    };
    let mut value = all.iter().take(MOST_COMPARED).find(is_affected)?.live.tuning.get(parameter)?;
    widgets::slider(ui, parameter.name(), &mut value).then(|| Order::Tune(Tune { parameter, value, who: names(all) }))
}

fn names(subjects: &[Subject]) -> Vec<String> {
    subjects.iter().map(|subject| subject.name.to_owned()).collect()
}

/// Shows the numbers of the first of `all`, and returns the orders that give any change to the rest too.
fn sliders(ui: &mut Ui, drill: &Drill, all: &[Subject]) -> Vec<Order> {
    let (shown, mut orders) = (all[0].live.behavior, Vec::new());
    // One who plays by himself is moved by his errands, and not by his behaviour.
    let is_his_own =
        all[0].place().is_some_and(|place| Football::of(drill, &drill.0.players[place].file) == Football::ByHimself);
    if let Some(behavior) = (!is_his_own).then(|| pick_behavior(ui, shown)).flatten() {
        orders.push(Order::Behave(Behave { behavior, who: names(all) }));
    }
    orders.extend(MAIN_PARAMETERS.into_iter().filter_map(|parameter| body_slider(ui, drill, all, parameter)));
    egui::CollapsingHeader::new(RichText::new("More about the body").small()).show_unindented(ui, |ui| {
        let others = Parameter::ALL.iter().filter(|parameter| !MAIN_PARAMETERS.contains(parameter));
        orders.extend(others.filter_map(|&parameter| body_slider(ui, drill, all, parameter)));
    });
    // In a side-by-side scene, only those who share the behaviour shown take its new numbers.
    if let Some(behavior) = (!is_his_own).then(|| dials(ui, shown, drill)).flatten() {
        let alike = all.iter().filter(|subject| subject.live.behavior == shown);
        orders.push(Order::Behave(Behave { behavior, who: alike.map(|subject| subject.name.to_owned()).collect() }));
    }
    orders
}

fn save_buttons(ui: &mut Ui, drill: &Drill, profile: Option<&Source>, actions: &mut Actions) {
    ui.horizontal_wrapped(|ui| {
        if ui.button("Save to drill").clicked() {
            actions.push(Action::SaveToDrill);
        }
        if profile.is_some_and(|profile| ui.button(format!("Save to {}.ron", profile.stem())).clicked()) {
            actions.push(Action::SaveToProfile);
        }
        if ui.button("Revert").clicked() {
            actions.push(Action::Begin(drill.clone()));
        }
    });
}
