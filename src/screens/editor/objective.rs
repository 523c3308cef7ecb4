//! The objective's tasks, limits and medals.

use bevy_egui::egui::{self, RichText, Ui};

use crate::drill::Medal;
use crate::drill::file::{DrillFile, Limit, Measure, Medals, Task};
use crate::editor::items::Item;
use crate::ui::{medals, widgets};

pub(super) fn show_objective(ui: &mut Ui, file: &mut DrillFile, selected: &mut Vec<Item>) {
    widgets::section(ui, "Objective");
    for (index, task) in file.objective.iter().flat_map(|objective| &objective.tasks).enumerate().take(200) {
        let text = format!("{}. {}", index + 1, widgets::spoken(&task.describe()));
        if widgets::entry(ui, &text, *selected == [Item::Task(index)]).clicked() {
            *selected = vec![Item::Task(index)];
        }
    }
    egui::ComboBox::from_id_salt("add task").selected_text("Add a task…").show_ui(ui, |ui| {
        for task in [Task::Score, Task::Passes(5), Task::WinBall, Task::HoldOut(10.0), Task::StartClock] {
            ui.button(widgets::spoken(&task.describe()))
                .clicked()
                .then(|| file.objective.get_or_insert_default().tasks.push(task));
        }
    });
    let Some(objective) = &mut file.objective else { return };
    for usual in [
        Limit::TouchNothing,
        Limit::NotTagged,
        Limit::StayOnPitch,
        Limit::KeepBall,
        Limit::CleanSheet,
        Limit::TimeLimit(20.0),
        Limit::Clicks(5),
    ] {
        let place =
            objective.limits.iter().position(|limit| std::mem::discriminant(limit) == std::mem::discriminant(&usual));
        ui.horizontal(|ui| {
            let toggled = ui
                .checkbox(
                    &mut place.is_some(),
                    RichText::new(place.map_or(usual, |place| objective.limits[place]).describe()).small(),
                )
                .changed();
            match (place, toggled) {
                (Some(place), true) => _ = objective.limits.remove(place),
                (None, true) => objective.limits.push(usual),
                (Some(place), false) => match &mut objective.limits[place] {
                    Limit::TimeLimit(seconds) => {
                        _ = ui.add(egui::DragValue::new(seconds).range(1.0..=1e5).max_decimals(1))
                    }
                    Limit::Clicks(clicks) => _ = ui.add(egui::DragValue::new(clicks).range(0..=1_000_000)),
                    _ => {}
                },
                (None, false) => {}
            }
        });
    }
    let before = objective.measure;
    widgets::menu(
        ui,
        "Judged on",
        &mut objective.measure,
        |measure| format!("{measure:?}"),
        || vec![Measure::Time, Measure::Survival, Measure::Passes, Measure::Lead],
    );
    if let Some(medals) =
        objective.medals.as_mut().filter(|_| (before == Measure::Time) != (objective.measure == Measure::Time))
    {
        std::mem::swap(&mut medals.gold, &mut medals.bronze);
    }
    ui.horizontal(|ui| {
        if ui.checkbox(&mut objective.medals.is_some(), "Medals").changed() {
            let (gold, bronze) = if objective.measure == Measure::Time { (6.0, 12.0) } else { (12.0, 6.0) };
            objective.medals = objective.medals.xor(Some(Medals { gold, silver: 9.0, bronze }));
        }
        for medals in objective.medals.iter_mut() {
            for (medal, value) in [
                (Medal::Gold, &mut medals.gold),
                (Medal::Silver, &mut medals.silver),
                (Medal::Bronze, &mut medals.bronze),
            ] {
                ui.spacing_mut().item_spacing.x = 2.0;
                medals::medal(ui, Some(medal));
                ui.add(egui::DragValue::new(value).speed(0.1).max_decimals(2).update_while_editing(false));
            }
        }
    });
}
