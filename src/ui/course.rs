//! One try at a drill with an objective, from the brief through the countdown to the result card.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, RichText, vec2};

use super::editor::Editor;
use super::session::{self, Session};
use super::{pace, review, theme};
use crate::drill::{Attempt, Drill, Measure, Medal, Objective, Outcome, Part};
use crate::record::{Recorder, Replay};
use crate::steering::Team;
use crate::units::Seconds;
use crate::view::Picture;

const COUNTDOWN: Seconds = 2.1;
const QUICK_COUNTDOWN: Seconds = 0.9;
/// After the end, play runs on for a moment, the card appears, and then the medal lands.
const CARD_DELAY: Seconds = 0.5;
const LANDING_TIME: Seconds = 0.55;
const RUN_ON: Seconds = 2.2;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Waiting,
    /// Seconds left, of so many.
    Countdown(Seconds, Seconds),
    Running,
    /// Seconds since.
    Over(Seconds),
}

#[derive(Resource, Debug)]
pub(super) struct Trial {
    phase: Phase,
    ghost: Option<Arc<Replay>>,
    /// The result to beat when the attempt began.
    previous_best: Option<f32>,
    is_new_best: bool,
}

impl Trial {
    pub fn new(world: &World, drill: &Drill) -> Self {
        let best = world.resource::<Session>().progress.best(drill);
        let phase = if drill.file().objective.is_some() { Phase::Waiting } else { Phase::Running };
        Self {
            phase,
            ghost: best.map(|(ghost, ..)| ghost.clone()),
            previous_best: best.map(|(_, result, _)| result),
            is_new_best: false,
        }
    }

    pub fn count_down(&mut self, quick: bool) {
        let length = if quick { QUICK_COUNTDOWN } else { COUNTDOWN };
        self.phase = Phase::Countdown(length, length);
    }

    pub fn skip_to_play(&mut self) {
        self.phase = Phase::Running;
    }

    pub fn is_waiting(&self) -> bool {
        self.phase == Phase::Waiting
    }

    pub fn is_over(&self) -> bool {
        matches!(self.phase, Phase::Over(_))
    }

    pub fn holds_play(&self) -> bool {
        matches!(self.phase, Phase::Waiting | Phase::Countdown(..) | Phase::Over(RUN_ON..))
    }

    pub fn is_animating(&self) -> bool {
        matches!(self.phase, Phase::Countdown(..) | Phase::Over(..RUN_ON))
    }
}

/// Moves the trial on by a frame, keeps a new best, and puts the ghost in the picture.
pub(super) fn follow_attempt(world: &mut World) {
    let (elapsed, attempt) = (pace::frame_time(world), world.get_resource::<Attempt>());
    let ended = attempt.and_then(|attempt| Some((attempt.outcome.as_ref()?.result, attempt.spoiled)));
    let phase = match (world.resource::<Trial>().phase, ended) {
        (Phase::Countdown(left, length), _) if left > elapsed => Phase::Countdown(left - elapsed, length),
        (Phase::Waiting, _) if attempt.is_some() => Phase::Waiting,
        (Phase::Over(since), Some(_)) => Phase::Over(since + elapsed),
        (_, Some((result, spoiled))) => {
            if let Some(result) = result.filter(|_| !spoiled && !world.contains_resource::<Editor>()) {
                let drill = session::current(world);
                let is_new_best = world.resource_scope(|world, mut session: Mut<Session>| {
                    session.progress.submit(&drill, world.resource::<Recorder>().replay(), result)
                });
                world.resource_mut::<Trial>().is_new_best = is_new_best;
            }
            Phase::Over(0.0)
        }
        (_, None) => Phase::Running,
    };
    world.resource_mut::<Trial>().phase = phase;

    let time = world.resource::<Picture>().time;
    // In a match a second team of ghosts would only be in the way.
    let ghost = world
        .resource::<Trial>()
        .ghost
        .as_ref()
        .filter(|ghost| ghost.ground.rules.is_none() && time > 0.0 && time <= ghost.duration());
    let bodies = ghost.into_iter().flat_map(|ghost| ghost.header.cast.iter().cloned().zip(ghost.poses_at(time)));
    world.resource_mut::<Picture>().ghosts = bodies
        .filter(|(actor, pose)| actor.team == Team::A && actor.part != Part::Light && pose.is_present())
        .collect();
}

/// Opens the drill `step` places along the shelf.
pub(super) fn next(world: &mut World, step: isize) {
    if let Some(id) = world.resource::<Session>().neighbour(&session::current(world), step) {
        session::play(world, id);
    }
}

pub(super) fn cards(context: &egui::Context, area: egui::Rect, world: &mut World) {
    let Some(attempt) = world.get_resource::<Attempt>().cloned() else { return };
    let card = |name: &str, pivot: Align2, at: egui::Pos2| {
        egui::Area::new(egui::Id::new(name)).pivot(pivot).fixed_pos(at).fade_in(false)
    };
    match (world.resource::<Trial>().phase, &attempt.outcome) {
        (Phase::Waiting, _) => {
            card("brief", Align2::CENTER_BOTTOM, area.center_bottom() - vec2(0.0, 10.0)).show(context, |ui| {
                theme::card().show(ui, |ui| {
                    ui.horizontal(|ui| {
                        ui.vertical(|ui| {
                            ui.set_width((area.width() - 190.0).min(470.0));
                            let drill = session::current(world);
                            let fallback = || {
                                attempt
                                    .objective
                                    .tasks
                                    .first()
                                    .map(|task| theme::spoken(&task.describe()))
                                    .unwrap_or_default()
                            };
                            ui.label(
                                RichText::new(
                                    Some(drill.file().brief.clone())
                                        .filter(|brief| !brief.is_empty())
                                        .unwrap_or_else(fallback),
                                )
                                .size(15.5),
                            );
                        });
                        if theme::primary(ui, "Start  (Space)").clicked() {
                            super::input::primary_action(world);
                        }
                    });
                });
            });
        }
        (Phase::Countdown(left, length), _) => {
            let (beats, painter) = (
                left / length * 3.0,
                context.layer_painter(egui::LayerId::new(egui::Order::Background, "countdown".into())),
            );
            let at = area.center_top() + vec2(0.0, 120.0);
            painter.circle_filled(at, 36.0 + 10.0 * beats.fract(), theme::PANEL.gamma_multiply(0.85));
            painter.text(
                at,
                Align2::CENTER_CENTER,
                beats.ceil().clamp(1.0, 3.0).to_string(),
                egui::FontId::proportional(48.0),
                theme::ACCENT,
            );
        }
        (Phase::Over(since @ CARD_DELAY..), Some(outcome)) => {
            card("result", Align2::CENTER_CENTER, area.center()).show(context, |ui| {
                theme::card().inner_margin(18).show(ui, |ui| {
                    ui.set_width(330.0);
                    ui.vertical_centered(|ui| result(ui, world, &attempt, outcome, since - CARD_DELAY));
                });
            });
        }
        _ => {}
    }
}

fn result(ui: &mut egui::Ui, world: &mut World, attempt: &Attempt, outcome: &Outcome, shown_for: Seconds) {
    let (objective, trial) = (&attempt.objective, world.resource::<Trial>());
    if let Some(medal) = outcome.medal {
        land_medal(ui, medal, shown_for / LANDING_TIME);
    }
    let (title, colour) = match (outcome.medal, outcome.result) {
        (Some(medal), _) => (theme::spoken(&medal.to_string()), theme::medal_colour(medal)),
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
        _ if attempt.spoiled => theme::note(ui, "The files changed during this attempt, so it does not count."),
        Some(best) if trial.is_new_best => {
            _ = ui.label(
                RichText::new(format!("New best! It was {}.", objective.measure.show(best))).color(theme::ACCENT),
            )
        }
        Some(best) => theme::note(ui, format!("Your best is {}.", objective.measure.show(best))),
        None if trial.is_new_best && !matches!(objective.measure, Measure::Lead) => {
            theme::note(ui, "Retry, and you race the ghost of this attempt.")
        }
        None => {}
    }
    ui.add_space(8.0);
    let has_next = world.resource::<Session>().neighbour(&session::current(world), 1).is_some()
        && !world.contains_resource::<Editor>();
    let moves_on = has_next && outcome.medal.is_some();
    ui.columns(2 + usize::from(has_next), |columns| {
        let mut press = |column: usize, text: &str, primary: bool| {
            let button = |ui: &mut egui::Ui| {
                if primary {
                    theme::primary(ui, text)
                } else {
                    ui.add(egui::Button::new(text).min_size(vec2(0.0, 26.0)))
                }
            };
            columns[column].vertical_centered_justified(button).inner.clicked()
        };
        if press(0, "Retry (R)", !moves_on) {
            session::retry(world);
        } else if press(1, "Review (V)", false) {
            review::open_current(world);
        } else if has_next && press(2, "Next (N)", moves_on) {
            next(world, 1);
        }
    });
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
        let stroke = egui::Stroke::new(3.0, theme::medal_colour(medal).gamma_multiply(1.0 - burst));
        painter.line_segment(
            [centre + direction * (42.0 + 60.0 * burst), centre + direction * (56.0 + 70.0 * burst)],
            stroke,
        );
    }
    // Whole steps of size, since each size of the star is a glyph to be rasterised.
    theme::paint_medal(&painter, centre, 38.0 + 8.0 * (8.0 * (1.0 - progress.min(1.0)).powi(2)).round(), Some(medal));
}
