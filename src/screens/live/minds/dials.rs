//! The numbers of a player's decisions, on sliders.

use bevy_egui::egui::{self, RichText, SliderClamping, Ui};
use touchline_steering::decide::{Condition, Decision};

use crate::drill::file::{Playbook, Question};
use crate::drill::{Drill, Order};
use crate::session::Subject;
use crate::ui::dials::dials;
use crate::ui::{theme, widgets};

const LONGEST_DISTANCE: f32 = 50.0;
const LEAST_FUZZ: f32 = 0.1;
const WIDEST_FUZZ: f32 = 40.0;

/// Returns the order that makes any change.
pub(in crate::screens::live) fn decision_dials(ui: &mut Ui, thinker: &Subject, drill: &Drill) -> Option<Order> {
    let playbook = thinker.live.playbook?;
    let mut edited = playbook.clone();
    widgets::section(ui, &format!("{}'s decisions", thinker.name));
    // A number is typed into the widget at its place in the list, which must not pass to another player's.
    ui.push_id(thinker.entity, |ui| {
        edited.each_mut(&mut |decision| own_numbers(ui, decision));
        egui::CollapsingHeader::new(RichText::new("The behaviours that he chooses").small())
            .show_unindented(ui, |ui| behavior_numbers(ui, &mut edited, drill));
    });
    (edited != *playbook).then(|| thinker.decide(edited))
}

/// Those of one node, leaving out the nodes inside it.
fn own_numbers(ui: &mut Ui, decision: &mut Playbook) {
    match decision {
        Decision::If { when, .. } => question(ui, when, |words| format!("If {words}")),
        Decision::Check(when) => question(ui, when, |words| format!("Check {words}")),
        Decision::While { when, .. } => question(ui, when, |words| format!("While {words}")),
        Decision::Until { when, .. } => question(ui, when, |words| format!("Until {words}")),
        Decision::States(states) => {
            for state in states {
                for exit in &mut state.exits {
                    question(ui, &mut exit.when, |words| format!("{} to {}: {words}", state.name, exit.to));
                }
            }
        }
        Decision::Utility { choices, loyalty } => {
            widgets::slider(ui, "loyalty", loyalty);
            for choice in choices {
                heading(ui, &choice.name);
                widgets::ranged_slider(ui, "weight", &mut choice.weight, 0.0..=2.0, SliderClamping::Never);
                choice.reasons.iter_mut().for_each(|reason| question(ui, reason, str::to_owned));
            }
        }
        _ => {}
    }
}

/// Each part of `condition` that has a number, under the `caption` of its words.
fn question(ui: &mut Ui, condition: &mut Condition<Question>, caption: impl Fn(&str) -> String) {
    condition.each_mut(&mut |part| {
        if !matches!(part, Condition::Near(_) | Condition::Far(_) | Condition::Faster(_) | Condition::After(_)) {
            return;
        }
        // On one line, so that the sliders below stay put as the number in it changes.
        ui.add(egui::Label::new(RichText::new(caption(&part.to_string())).small().color(theme::QUIET)).truncate());
        let fuzz = match part {
            Condition::Near(gap) | Condition::Far(gap) => {
                widgets::ranged_slider(
                    ui,
                    "distance",
                    &mut gap.distance,
                    0.0..=LONGEST_DISTANCE,
                    SliderClamping::Never,
                );
                &mut gap.fuzz
            }
            Condition::Faster(pace) => {
                widgets::slider(ui, "speed", &mut pace.speed);
                &mut pace.fuzz
            }
            Condition::After(time) => {
                widgets::slider(ui, "After", time);
                return;
            }
            _ => return,
        };
        // A sharp question has no slider for this, so the slider stops short of sharp.
        if *fuzz > 0.0 && widgets::ranged_slider(ui, "fuzz", fuzz, LEAST_FUZZ..=WIDEST_FUZZ, SliderClamping::Never) {
            *fuzz = fuzz.max(LEAST_FUZZ);
        }
    });
}

fn behavior_numbers(ui: &mut Ui, playbook: &mut Playbook, drill: &Drill) {
    let mut count = 0;
    playbook.each_mut(&mut |decision| {
        let Decision::Do(behavior) = decision else { return };
        count += 1;
        ui.push_id(count, |ui| {
            heading(ui, behavior.name());
            if let Some(changed) = dials(ui, behavior, drill) {
                *behavior = changed;
            }
        });
    });
}

fn heading(ui: &mut Ui, name: &str) {
    ui.add_space(5.0);
    ui.label(RichText::new(name).size(13.5).color(theme::BLUE));
}
