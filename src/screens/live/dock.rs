//! The dock under a drill with an objective: what it teaches, what it asks for, its medals and a puzzle's dials.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui, vec2};

use crate::analysis::highlights;
use crate::drill::file::{Cue, Limit, Objective, PricedDial, Puzzle, Tuning};
use crate::drill::play::Scene;
use crate::drill::{Drill, Order, Tune};
use crate::record::progress::Record;
use crate::session::{Action, Actions, Collection, Menu, Racing, Reel, SchoolAction, Struggle, Trial};
use crate::ui::{Layout, medals, theme, widgets};

const TITLE_WIDTH: f32 = 200.0;
const TARGETS_WIDTH: f32 = 225.0;
/// In a narrower dock the title is left to the panel.
const WIDTH_FOR_TITLE: f32 = 760.0;

#[derive(SystemParam)]
pub(super) struct Dock<'w, 's> {
    scene: Res<'w, Scene>,
    collection: Res<'w, Collection>,
    trial: Res<'w, Trial>,
    struggle: Res<'w, Struggle>,
    racing: Option<Res<'w, Racing>>,
    tunings: Query<'w, 's, &'static Tuning>,
}

pub(super) fn show_dock(mut layout: ResMut<Layout>, dock: Dock, mut actions: ResMut<Actions>) {
    let file = dock.scene.drill.file();
    // A match needs the room once it is under way.
    let Some(objective) = file.objective.as_ref().filter(|_| file.rules.is_none() || dock.trial.is_waiting()) else {
        return;
    };
    layout.dock("objective", |ui| {
        ui.horizontal_top(|ui| {
            if ui.available_width() > WIDTH_FOR_TITLE {
                // A match has two clubs in its title.
                column(ui, TITLE_WIDTH * if file.rules.is_some() { 1.5 } else { 1.0 }, |ui| {
                    dock.title(ui, &mut actions)
                });
            }
            column(ui, ui.available_width() - TARGETS_WIDTH - 16.0, |ui| dock.brief(ui, objective, &mut actions));
            ui.add_space(10.0);
            column(ui, TARGETS_WIDTH, |ui| dock.targets(ui, objective, &mut actions));
        });
        objective.tuning.iter().for_each(|puzzle| dock.dials(ui, puzzle, &mut actions));
    });
}

fn column(ui: &mut Ui, width: f32, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, 0.0), egui::Layout::top_down(egui::Align::Min), |ui| {
        ui.set_width(width);
        add(ui);
    });
}

impl Dock<'_, '_> {
    fn title(&self, ui: &mut Ui, actions: &mut Actions) {
        let (drill, file) = (&self.scene.drill, self.scene.drill.file());
        ui.add(egui::Label::new(RichText::new(drill.name()).size(17.0).color(theme::ACCENT)).wrap());
        let lesson = self.collection.listings.iter().find(|listing| Some(&listing.id) == file.lesson.as_ref());
        if !file.teaches.is_empty() {
            widgets::note(ui, format!("Teaches: {}", file.teaches));
        }
        if let Some(lesson) = lesson
            && ui.link(RichText::new(format!("In the Lab: {}", lesson.title)).small()).clicked()
        {
            actions.push(Action::Play(lesson.id.as_str().into()));
        }
    }

    fn brief(&self, ui: &mut Ui, objective: &Objective, actions: &mut Actions) {
        let file = self.scene.drill.file();
        let brief = match objective.tasks.first() {
            Some(task) if file.brief.is_empty() => widgets::spoken(&task.describe()),
            _ => file.brief.clone(),
        };
        ui.label(RichText::new(brief).size(14.5));
        if let Some(Racing(race)) = self.racing.as_deref() {
            let mark = race
                .result
                .map_or("did not finish".to_owned(), |result| format!("made {}", objective.measure.show(result)));
            ui.label(RichText::new(format!("You are racing the trained one, who {mark}.")).color(theme::HELP));
        }
        let rules: Vec<String> = objective.limits.iter().map(Limit::describe).collect();
        if self.struggle.wants_hint() && !file.hint.is_empty() {
            ui.label(RichText::new(format!("Hint: {}", file.hint)).small().color(theme::HELP));
        } else {
            widgets::note(ui, rules.join(" "));
        }
        let Some(solution) = &self.struggle.solution else { return };
        // A match has no ghosts, since they would soon have nothing to do with it.
        if file.rules.is_some() && ui.button("Watch the solution").clicked() {
            let (replay, clips) = (solution.clone(), highlights(solution));
            actions.push(Action::Watch(Reel { title: "SOLUTION", replay, clips, speed: 1.0, then: Menu::Closed }));
        }
    }

    fn targets(&self, ui: &mut Ui, objective: &Objective, actions: &mut Actions) {
        let (drill, progress) = (&self.scene.drill, &self.collection.progress);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            for (medal, needed) in objective.thresholds() {
                medals::medal(ui, Some(medal));
                // In a shoot-out the other side never scores, so a lead is plain goals.
                let mark = drill.file().shootout.map_or(objective.measure.show_briefly(needed), |_| needed.to_string());
                ui.label(RichText::new(mark + "  ").small());
            }
        });
        ui.horizontal(|ui| {
            ui.set_min_height(26.0);
            if self.trial.is_waiting() && widgets::primary(ui, "Start  (Space)").clicked() {
                actions.push(Action::StartOrPause);
            }
            match (progress.best(drill), progress.record(drill)) {
                (Some((_, result, _)), _) => widgets::note(ui, format!("Best: {}", objective.measure.show(result))),
                (None, Some(Record { medal: Some(medal), .. })) => widgets::note(ui, format!("Won earlier: {medal}")),
                _ => {}
            }
        });
    }

    fn dials(&self, ui: &mut Ui, puzzle: &Puzzle, actions: &mut Actions) {
        let tuned = self.scene.entity(&puzzle.who).and_then(|entity| self.tunings.get(entity).ok());
        let tuning = tuned.copied().unwrap_or_default();
        let (spent, is_waiting) = (puzzle.spent(&tuning), self.trial.is_waiting());
        ui.add_enabled_ui(is_waiting, |ui| {
            widgets::slider_grid(ui, &puzzle.dials, |ui, dial| {
                let mut value = tuning.get(dial.parameter).unwrap_or(dial.from);
                let to_spend = puzzle.budget - spent + dial.price(value);
                let (name, range) = (dial.parameter.name(), dial.from..=dial.to);
                if widgets::ranged_slider(ui, name, &mut value, range, egui::SliderClamping::Edits) {
                    let (parameter, value) = (dial.parameter, within_budget(dial, value, to_spend));
                    actions.push(Action::Give(Order::Tune(Tune { parameter, value, who: vec![puzzle.who.clone()] })));
                }
            });
        });
        ui.horizontal(|ui| {
            ui.add(egui::ProgressBar::new(spent / puzzle.budget.max(1e-3)).desired_height(6.0).desired_width(160.0));
            let advice = match is_waiting {
                true if spent > 0.98 * puzzle.budget => "Move a dial to the left to get some back.",
                true => "Moving a dial to the right spends it.",
                false => "Press R to tune again.",
            };
            widgets::note(ui, format!("Budget: {spent:.0} of {:.0} spent. {advice}", puzzle.budget));
            if is_waiting
                && ui.button("Train").on_hover_text("Watch the game evolve its own dials, and race them").clicked()
            {
                actions.push(Action::School(SchoolAction::Train));
            }
            if self.struggle.solution.is_some() {
                ui.label(
                    RichText::new(format!("The ghost has {}.", solved_dials(&self.scene.drill)))
                        .small()
                        .color(theme::HELP),
                );
            }
        });
    }
}

fn solved_dials(drill: &Drill) -> String {
    let dial = |cue: &Cue| match &cue.order {
        Order::Tune(tune) => Some(format!("{} {}", widgets::spoken(tune.parameter.name()).to_lowercase(), tune.value)),
        _ => None,
    };
    drill.file().solution.iter().filter_map(dial).collect::<Vec<_>>().join(", ")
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
