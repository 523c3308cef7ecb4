//! A shoot-out so far, and what the keeper has made of it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, RichText, Sense, Stroke, StrokeKind, Ui, vec2};
use touchline_steering::agent::Team;
use touchline_steering::learn::Habit;

use crate::art::palette::WHITE;
use crate::football::{Ground, Penalty, Shootout, Third, describe_run};
use crate::ui::{theme, widgets};
use crate::view::Sketches;

const ROW: f32 = 17.0;
const NAMES_WIDTH: f32 = 46.0;
const NOTES_WIDTH: f32 = 300.0;
const WIDEST_KICK: f32 = 24.0;
const NARROWEST_KICK: f32 = 11.0;

/// His notes are shown all along in an `open_book`, and otherwise only at the end.
pub(super) fn show(ui: &mut Ui, shootout: &Shootout, is_open_book: bool) {
    let is_over = shootout.taken.len() == shootout.rules.kicks as usize;
    let tell = shootout.tell().filter(|_| is_over);
    ui.horizontal_top(|ui| {
        let width = ui.available_width() - if is_open_book { NOTES_WIDTH } else { 0.0 };
        ui.allocate_ui_with_layout(vec2(width, 0.0), egui::Layout::top_down(egui::Align::Min), |ui| {
            ui.set_width(width);
            let next = (shootout.taken.len() + 1).min(shootout.rules.kicks as usize);
            ui.label(format!("Kick {next} of {}. Scored: {}", shootout.rules.kicks, shootout.goals()));
            kicks(ui, shootout, tell.as_ref());
            let key = "A dot is your kick, yellow if it went in. A box is where he went.";
            match (is_over && is_open_book, tell) {
                (true, _) => _ = ui.label(RichText::new(shootout.verdict()).small().color(theme::HELP)),
                (false, Some(_)) => widgets::note(ui, format!("{key} The lit kicks are the habit that gave you away.")),
                (false, None) => widgets::note(ui, key),
            }
        });
        if is_open_book {
            ui.vertical(|ui| notes(ui, shootout));
        }
    });
}

/// A column for each kick, or for as many of the latest as fit.
fn kicks(ui: &mut Ui, shootout: &Shootout, tell: Option<&Habit>) {
    let (room, painter) =
        (ui.allocate_exact_size(vec2(ui.available_width(), 3.0 * ROW), Sense::hover()).0, ui.painter());
    let (total, free) = (shootout.rules.kicks as usize, room.width() - NAMES_WIDTH - 8.0);
    let step = (free / total as f32).clamp(NARROWEST_KICK, WIDEST_KICK);
    let fitting = ((free / step + 0.01) as usize).min(total);
    let first = (shootout.taken.len() + 1).min(total).saturating_sub(fitting);
    for third in Third::ALL {
        let y = room.top() + ROW * (third as u8 as f32 + 0.5);
        painter.text(
            egui::pos2(room.left(), y),
            Align2::LEFT_CENTER,
            third.name(),
            FontId::proportional(12.0),
            theme::QUIET,
        );
        for (column, number) in (first..first + fitting).enumerate() {
            let centre = egui::pos2(room.left() + NAMES_WIDTH + step * (column as f32 + 0.5), y);
            let cell = egui::Rect::from_center_size(centre, vec2(step - 2.0, ROW - 2.0));
            let is_telling = tell.is_some_and(|habit| shows_habit(&shootout.taken, number, habit));
            painter.rect_filled(cell, 2, if is_telling { theme::HELP.gamma_multiply(0.3) } else { theme::CARD });
            let Some(penalty) = shootout.taken.get(number) else { continue };
            if penalty.guess == third {
                painter.rect_stroke(cell, 2, Stroke::new(1.5, theme::BLUE), StrokeKind::Inside);
            }
            if penalty.shot == third {
                let fill = if penalty.is_goal { theme::ACCENT } else { theme::PANEL };
                painter.circle(centre, 3.6, fill, Stroke::new(1.3, if penalty.is_goal { fill } else { theme::BAD }));
            }
        }
    }
}

/// Whether the kick of this `number` is one that the habit foretold.
fn shows_habit(taken: &[Penalty], number: usize, habit: &Habit) -> bool {
    let run = number.checked_sub(habit.after.len()).and_then(|from| taken.get(from..=number));
    run.is_some_and(|run| run.iter().map(|kick| kick.shot as usize).eq(habit.after.iter().copied().chain([habit.then])))
}

/// What has followed each run of kicks that the taker has just made, with the count that he goes by lit.
fn notes(ui: &mut Ui, shootout: &Shootout) {
    let relied_on = shootout.reader.predict();
    egui::Grid::new("notes").min_row_height(14.0).min_col_width(30.0).spacing(vec2(8.0, 2.0)).show(ui, |ui| {
        ui.label(RichText::new("His notes").small());
        Third::ALL.into_iter().for_each(|third| widgets::note(ui, third.name()));
        ui.end_row();
        for (run, counts) in shootout.reader.evidence() {
            widgets::note(
                ui,
                if run.is_empty() { "at any time".to_owned() } else { format!("after {}", describe_run(run)) },
            );
            for (third, count) in counts.into_iter().enumerate() {
                let is_lit = relied_on.as_ref().is_some_and(|habit| habit.after == run && habit.then == third);
                ui.label(RichText::new(count.to_string()).small().color(if is_lit {
                    theme::ACCENT
                } else {
                    theme::TEXT
                }));
            }
            ui.end_row();
        }
    });
    let plan = relied_on.map_or("Nothing stands out, so he will guess.".to_owned(), |habit| {
        format!(
            "He will go {}, {:.0}% sure.",
            Third::ALL[habit.then].name(),
            shootout.reader.confidence(&habit) * 100.0
        )
    });
    ui.label(RichText::new(plan).small().color(theme::ACCENT));
}

/// Behind the net, so that "left" needs no explaining.
pub(in crate::screens::live) fn name_thirds(_: If<Res<Shootout>>, ground: Res<Ground>, mut sketches: ResMut<Sketches>) {
    let behind = ground.pitch.goal_for(Team::A).x + ground.pitch.net_depth() + sketches.over.metres(26.0);
    for third in Third::ALL {
        sketches.over.label(Vec2::new(behind, third.middle(&ground.pitch)), third.name(), 13.0, WHITE);
    }
}
