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
use crate::ui::widgets;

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
        let orders = sliders(ui, first, &inspected);
        self.behavior_changed.0 |= orders.iter().any(|order| matches!(order, Order::Behave(_)));
        actions.extend(orders.into_iter().map(Action::Give));
        if self.editing.is_none() && !self.subjects.changes().is_empty() {
            save_buttons(ui, &self.scene.drill, self.subjects.shared_profile(&inspected), actions);
        }
    }
}

/// Shows the numbers of `first`, and returns the orders that give any change to `all`.
fn sliders(ui: &mut Ui, first: &Subject, all: &[Subject]) -> Vec<Order> {
    let everyone = || all.iter().map(|subject| subject.name.to_owned()).collect();
    let (shown, mut orders) = (first.live.behavior, Vec::new());
    if let Some(behavior) = pick_behavior(ui, shown) {
        orders.push(Order::Behave(Behave { behavior, who: everyone() }));
    }
    let mut body_slider = |ui: &mut Ui, parameter: Parameter| {
        if let Some(mut value) = first.live.tuning.get(parameter)
            && widgets::slider(ui, parameter.name(), &mut value)
        {
            orders.push(Order::Tune(Tune { parameter, value, who: everyone() }));
        }
    };
    MAIN_PARAMETERS.into_iter().for_each(|parameter| body_slider(ui, parameter));
    egui::CollapsingHeader::new(RichText::new("More about the body").small()).show_unindented(ui, |ui| {
        for &parameter in Parameter::ALL.iter().filter(|parameter| !MAIN_PARAMETERS.contains(parameter)) {
            body_slider(ui, parameter);
        }
    });
    // In a side-by-side scene, only those who share the behaviour shown take its new numbers.
    if let Some(behavior) = dials(ui, shown) {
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
