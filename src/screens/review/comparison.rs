//! The page of a what-if: its changes, and how the two versions came out.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};
use touchline_steering::agent::Target;

use super::supposing::Supposing;
use crate::analysis::{Change, Comparison, HORIZON, USUAL_RUNS};
use crate::session::{Action, Actions, Waker};
use crate::ui::{Layout, theme, widgets};

pub(super) fn show_page(
    mut commands: Commands,
    mut layout: ResMut<Layout>,
    review: Single<(Entity, &mut Supposing)>,
    waker: Res<Waker>,
    mut actions: ResMut<Actions>,
) {
    let (entity, mut supposing) = review.into_inner();
    layout.page("what if", |ui| {
        ui.heading("What if…");
        widgets::note(ui, "Drag a player to stand him somewhere else. Click a team-mate, a spot or the goal for another pass or a shot.");
        supposing.changes.iter().for_each(|change| _ = ui.label(format!("• {}", in_words(change))));
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
            if let Some(drill) = supposing.what_if.as_ref().map(|what_if| what_if.changed.clone()) {
                if widgets::primary(ui, &format!("Run {USUAL_RUNS} seeds")).clicked() {
                    supposing.run(&waker);
                }
                if ui.button("Play it").on_hover_text("Makes a drill of the changed moment").clicked() {
                    actions.push(Action::PlayMoment { title: drill.name(), text: drill.0.source.text.clone() });
                }
                if ui.button("Start again").clicked() {
                    *supposing = Supposing { time: supposing.time, ..default() };
                }
            }
            if ui.button("Back to the review").clicked() {
                commands.entity(entity).remove::<Supposing>();
            }
        });
        ui.add_space(6.0);
        match (&supposing.running, &supposing.comparison) {
            (Some(running), _) => _ = ui.add(egui::ProgressBar::new(running.meter.share()).fill(theme::ACCENT).desired_height(10.0)),
            (None, Some(comparison)) => table(ui, comparison),
            (None, None) => {}
        }
    });
}

fn in_words(change: &Change) -> String {
    match change {
        Change::Move { who, .. } => format!("{who} stands elsewhere"),
        Change::Pass(Target::Player(name)) => format!("The pass goes to {name}"),
        Change::Pass(_) => "The pass goes into space".to_owned(),
        Change::Shoot => "He shoots".to_owned(),
    }
}

fn table(ui: &mut Ui, Comparison { team, runs, outcomes, .. }: &Comparison) {
    widgets::section(ui, &format!("{}, in the next {HORIZON} s", ["Yellow", "Blue"][*team as usize]));
    egui::Grid::new("outcomes").spacing([10.0, 2.0]).show(ui, |ui| {
        ["", "As it was", "Changed", ""].into_iter().for_each(|heading| widgets::note(ui, heading));
        ui.end_row();
        for row in outcomes {
            ui.label(widgets::spoken(row.outcome));
            [row.untouched, row.changed].into_iter().for_each(|share| _ = ui.label(format!("{:.0}%", share * 100.0)));
            let ink = if row.is_clear() { theme::ACCENT } else { theme::QUIET };
            let difference =
                ui.label(RichText::new(format!("{:+.0}", (row.changed - row.untouched) * 100.0)).color(ink));
            difference.on_hover_text(format!("Chance alone can make {:.0} points either way", row.margin * 100.0));
            ui.end_row();
        }
    });
    widgets::note(
        ui,
        format!("Each was played {runs} times by Touchline's players. A difference in grey may be chance."),
    );
}
