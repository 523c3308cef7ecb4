//! What a drill asks for, and a puzzle's dials.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::drill::file::{Limit, Objective, PricedDial, Puzzle, Tuning};
use crate::drill::play::Scene;
use crate::drill::{Order, Tune};
use crate::record::progress::Record;
use crate::session::{Action, Actions, Collection, Trial};
use crate::ui::{medals, widgets};

#[derive(SystemParam)]
pub(super) struct Targets<'w, 's> {
    scene: Res<'w, Scene>,
    collection: Res<'w, Collection>,
    trial: Res<'w, Trial>,
    tunings: Query<'w, 's, &'static Tuning>,
}

impl Targets<'_, '_> {
    pub fn show(&self, ui: &mut Ui, objective: &Objective, actions: &mut Actions) {
        let (drill, progress) = (&self.scene.drill, &self.collection.progress);
        if objective.medals.is_some() {
            widgets::section(ui, "Medals");
        }
        ui.horizontal_wrapped(|ui| {
            for (medal, needed) in objective.thresholds() {
                medals::medal(ui, Some(medal));
                ui.label(objective.measure.show(needed) + " ");
            }
        });
        if let Some((_, result, _)) = progress.best(drill) {
            ui.label(format!("Your best: {}", objective.measure.show(result)));
        }
        if let Some(Record { medal: Some(medal), earlier: true, .. }) = progress.record(drill) {
            ui.label(format!("You won {medal} on an earlier version of this drill."));
        }
        let rules: Vec<String> = objective.limits.iter().map(Limit::describe).collect();
        widgets::note(ui, rules.join(" "));
        if let Some(puzzle) = &objective.tuning {
            self.dials(ui, puzzle, actions);
        }
    }

    fn dials(&self, ui: &mut Ui, puzzle: &Puzzle, actions: &mut Actions) {
        let tuned = self.scene.entity(&puzzle.who).and_then(|entity| self.tunings.get(entity).ok());
        let tuning = tuned.copied().unwrap_or_default();
        let (spent, is_waiting) = (puzzle.spent(&tuning), self.trial.is_waiting());
        widgets::section(ui, &format!("Budget: {spent:.0} of {:.0} spent", puzzle.budget));
        ui.add(egui::ProgressBar::new(spent / puzzle.budget.max(1e-3)).desired_height(6.0));
        ui.add_enabled_ui(is_waiting, |ui| {
            for dial in &puzzle.dials {
                let mut value = tuning.get(dial.parameter).unwrap_or(dial.from);
                let to_spend = puzzle.budget - spent + dial.price(value);
                if widgets::ranged_slider(
                    ui,
                    dial.parameter.name(),
                    &mut value,
                    dial.from..=dial.to,
                    egui::SliderClamping::Edits,
                ) {
                    let (parameter, value) = (dial.parameter, within_budget(dial, value, to_spend));
                    actions.push(Action::Give(Order::Tune(Tune { parameter, value, who: vec![puzzle.who.clone()] })));
                }
            }
        });
        widgets::note(
            ui,
            if is_waiting { "Moving a dial to the right spends the budget." } else { "Press R to tune again." },
        );
    }
}

/// Dragged past what the budget allows, a dial stops at the last hundredth of its range that it does.
fn within_budget(dial: &PricedDial, value: f32, to_spend: f32) -> f32 {
    let affordable = (to_spend / dial.cost).clamp(0.0, 1.0);
    let most = dial.from + (dial.to - dial.from) * (affordable * 100.0).floor() / 100.0;
    if dial.price(value) > dial.cost * affordable { (most * 1e3).round() / 1e3 } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drill::Parameter;

    #[test]
    fn a_dial_dragged_past_the_budget_stops_where_the_money_runs_out() {
        let dial = PricedDial { parameter: Parameter::MaxSpeed, from: 4.0, to: 8.0, cost: 10.0 };
        assert_eq!(within_budget(&dial, 5.0, 5.0), 5.0);
        assert_eq!(within_budget(&dial, 7.5, 5.0), 6.0);
        assert_eq!(within_budget(&dial, 7.5, 0.0), 4.0);
    }
}
