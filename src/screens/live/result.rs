//! The card that says how an attempt went.

use bevy_egui::egui::{self, RichText, Ui, vec2};
use touchline_steering::units::Seconds;

use crate::drill::file::{Measure, Objective};
use crate::drill::play::Attempt;
use crate::drill::{Drill, Medal, Outcome};
use crate::session::{Action, Struggle, Trial};
use crate::training::Race;
use crate::ui::{medals, theme, widgets};

/// How long the medal takes to land.
const LANDING_TIME: Seconds = 0.55;

pub(super) fn verdict(ui: &mut Ui, attempt: &Attempt, outcome: &Outcome, trial: &Trial, shown_for: Seconds) {
    let objective = &attempt.objective;
    if let Some(medal) = outcome.medal {
        land_medal(ui, medal, shown_for / LANDING_TIME);
    }
    let (title, colour) = match (outcome.medal, outcome.result) {
        (Some(medal), _) => (widgets::spoken(&medal.to_string()), medals::medal_colour(medal)),
        (None, Some(_)) => ("Finished".to_owned(), theme::TEXT),
        (None, None) => ("Not this time".to_owned(), theme::BAD),
    };
    ui.label(RichText::new(title).size(26.0).color(colour));
    if let Some(result) = outcome.result {
        ui.label(RichText::new(objective.measure.show(result)).size(19.0));
        next_medal(objective, result).into_iter().for_each(|gap| _ = ui.label(gap));
    }
    if outcome.result.is_none() || matches!(objective.measure, Measure::Survival | Measure::Passes) {
        ui.label(&outcome.reason);
    }
    match trial.previous_best {
        _ if attempt.spoiled => widgets::note(ui, "The files changed during this attempt, so it does not count."),
        Some(best) if trial.is_new_best => {
            _ = ui.label(
                RichText::new(format!("New best! It was {}.", objective.measure.show(best))).color(theme::ACCENT),
            )
        }
        Some(best) => widgets::note(ui, format!("Your best is {}.", objective.measure.show(best))),
        None if trial.is_new_best && !matches!(objective.measure, Measure::Lead) => {
            widgets::note(ui, "Retry, and you race the ghost of this attempt.")
        }
        None => {}
    }
}

pub(super) fn against_winner(ui: &mut Ui, attempt: &Attempt, outcome: &Outcome, race: &Race) {
    let measure = attempt.objective.measure;
    let words = match (outcome.result, race.result) {
        (Some(_), None) => "You win: the trained one did not finish.".to_owned(),
        (None, None) => "The trained one did not finish either.".to_owned(),
        (Some(own), Some(theirs)) if own == theirs => "A dead heat with the trained one.".to_owned(),
        (Some(own), Some(theirs)) if measure.is_better(own, theirs) => {
            format!("You beat the trained one's {}!", measure.show(theirs))
        }
        (_, Some(theirs)) => format!("The trained one wins, with {}.", measure.show(theirs)),
    };
    ui.label(RichText::new(words).color(theme::HELP));
}

pub(super) fn help(ui: &mut Ui, drill: &Drill, struggle: &Struggle) {
    let file = drill.file();
    if struggle.wants_hint() && !file.hint.is_empty() {
        ui.label(RichText::new(format!("Hint: {}", file.hint)).color(theme::HELP));
    }
    if struggle.wants_ghost() && !file.solution.is_empty() {
        ui.label(RichText::new("Retry, and you will be shown how it is done.").color(theme::HELP));
    }
}

/// A button of the card.
pub(super) struct Way {
    pub text: &'static str,
    pub action: Action,
}

/// Retry, review, and any way `onward`, which is the one to press once a medal is won.
pub(super) fn ways_on(ui: &mut Ui, onward: Option<Way>, has_medal: bool) -> Option<Action> {
    let moves_on = onward.is_some() && has_medal;
    let mut ways = vec![("Retry (R)", !moves_on, Action::Retry), ("Review (V)", false, Action::ReviewPlay)];
    ways.extend(onward.map(|way| (way.text, moves_on, way.action)));
    let mut chosen = None;
    ui.columns(ways.len(), |columns| {
        for (column, (text, is_primary, action)) in columns.iter_mut().zip(ways) {
            let button = |ui: &mut Ui| {
                if is_primary {
                    widgets::primary(ui, text)
                } else {
                    ui.add(egui::Button::new(text).min_size(vec2(0.0, 26.0)))
                }
            };
            if column.vertical_centered_justified(button).inner.clicked() {
                chosen = Some(action);
            }
        }
    });
    chosen
}

fn next_medal(objective: &Objective, result: f32) -> Option<String> {
    let (medal, needed) = objective.thresholds().rfind(|&(_, needed)| objective.measure.is_better(needed, result))?;
    Some(format!("{} from {medal}", objective.measure.show((needed - result).abs())))
}

/// The medal drops from in front of the screen, and throws off sparks as `progress` passes 1.
fn land_medal(ui: &mut egui::Ui, medal: Medal, progress: f32) {
    let centre = ui.allocate_exact_size(vec2(84.0, 84.0), egui::Sense::hover()).0.center();
    let painter = ui.ctx().layer_painter(ui.layer_id());
    let burst = (progress - 1.0).clamp(0.0, 1.0);
    for spark in (0..16).filter(|_| burst > 0.0 && burst < 1.0) {
        let direction = egui::Vec2::angled(spark as f32 * std::f32::consts::TAU / 16.0);
        let stroke = egui::Stroke::new(3.0, medals::medal_colour(medal).gamma_multiply(1.0 - burst));
        painter.line_segment(
            [centre + direction * (42.0 + 60.0 * burst), centre + direction * (56.0 + 70.0 * burst)],
            stroke,
        );
    }
    // Whole steps of size, since each size of the star is a glyph to be rasterised.
    medals::paint_medal(&painter, centre, 38.0 + 8.0 * (8.0 * (1.0 - progress.min(1.0)).powi(2)).round(), Some(medal));
}
