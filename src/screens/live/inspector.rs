//! Behaviour and body on sliders, whose every change is an order.

use std::ops::RangeInclusive;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use super::cursor::BehaviorChanged;
use super::minds::decision_dials;
use super::plots::Plots;
use crate::drill::file::{Shelf, Source};
use crate::drill::play::Scene;
use crate::drill::{Behave, Drill, Order, Parameter, Tune};
use crate::limits::quantity;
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
        if let Some(thinker) = self.subjects.thinker() {
            actions.extend(decision_dials(ui, &thinker, &self.scene.drill).map(Action::Give));
        }
        let inspected = self.subjects.inspected();
        if let Some(first) = inspected.first() {
            widgets::section(ui, &self.title(first, inspected.len()));
            let is_lesson = matches!(self.scene.drill.file().shelf, Some(Shelf::Lab(_)));
            if is_lesson || self.selection.len() == 1 {
                self.plots.show(ui, first);
            } else {
                widgets::note(ui, "Select one for his plots; pause for his arithmetic.");
            }
            let orders = sliders(ui, &self.scene.drill, &inspected);
            self.behavior_changed.0 |= orders.iter().any(|order| matches!(order, Order::Behave(_)));
            actions.extend(orders.into_iter().map(Action::Give));
        }
        if self.editing.is_none() && !self.subjects.changes().is_empty() {
            save_buttons(ui, &self.scene.drill, self.subjects.shared_profile(&inspected), actions);
        }
    }

    fn title(&self, first: &Subject, count: usize) -> String {
        match count {
            1 => first.name.to_owned(),
            _ if self.selection.is_empty() => format!("Your team, showing {}", first.name),
            _ => format!("{count} selected, showing {}", first.name),
        }
    }
}

/// The slider for one number of the first of `all` whom it affects, and the order that gives a change to the rest too.
pub(in crate::screens) fn body_slider(
    ui: &mut Ui,
    drill: &Drill,
    all: &[Subject],
    parameter: Parameter,
    range: RangeInclusive<f32>,
) -> Option<Order> {
    let is_affected =
        |subject: &&Subject| Effects::of(subject.live.behavior, football_of(subject, drill)).include(parameter);
    let shown = all.iter().take(MOST_COMPARED).find(is_affected)?.live.tuning.get(parameter)?;
    let mut value = shown;
    if !widgets::ranged_slider(ui, parameter.name(), &mut value, range, egui::SliderClamping::Never) {
        return None;
    }
    // A lesson that compares two values of it must go on comparing them.
    let is_lesson = matches!(drill.file().shelf, Some(Shelf::Lab(_)));
    let alike = all.iter().filter(|subject| !is_lesson || subject.live.tuning.get(parameter) == Some(shown));
    Some(Order::Tune(Tune { parameter, value, who: alike.map(|subject| subject.name.to_owned()).collect() }))
}

pub(super) fn football_of(subject: &Subject, drill: &Drill) -> Football {
    subject.place().map_or(Football::None, |place| Football::of(drill, &drill.0.players[place].file))
}

/// Shows the numbers of the first of `all`, and returns the orders that give any change to the rest too.
fn sliders(ui: &mut Ui, drill: &Drill, all: &[Subject]) -> Vec<Order> {
    let (shown, mut orders) = (all[0].live.behavior, Vec::new());
    // One who plays or decides by himself is moved by what he chooses, and not by his behaviour.
    let decides = all[0].place().is_some_and(|place| drill.0.players[place].file.decides.is_some());
    let is_his_own = decides || football_of(&all[0], drill) == Football::ByHimself;
    if let Some(behavior) = (!is_his_own).then(|| pick_behavior(ui, shown)).flatten() {
        orders
            .push(Order::Behave(Behave { behavior, who: all.iter().map(|subject| subject.name.to_owned()).collect() }));
    }
    let slider = |ui: &mut Ui, parameter: Parameter| {
        let (low, high) = quantity(parameter.name()).slider;
        body_slider(ui, drill, all, parameter, low..=high)
    };
    orders.extend(Parameter::SENSES.into_iter().filter_map(|parameter| slider(ui, parameter)));
    orders.extend(MAIN_PARAMETERS.into_iter().filter_map(|parameter| slider(ui, parameter)));
    egui::CollapsingHeader::new(RichText::new("More about the body").small()).show_unindented(ui, |ui| {
        let others = Parameter::ALL
            .iter()
            .filter(|parameter| !MAIN_PARAMETERS.contains(parameter) && !Parameter::SENSES.contains(parameter));
        orders.extend(others.filter_map(|&parameter| slider(ui, parameter)));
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
