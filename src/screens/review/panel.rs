//! The review's page, with what each player did, and its footer.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use super::playback::Playback;
use crate::session::{Action, Actions, Export, GIF_LENGTH, Pace};
use crate::ui::{Layout, footer, theme, widgets};

pub(super) fn show_page(mut layout: ResMut<Layout>, mut playback: Single<&mut Playback>, mut actions: ResMut<Actions>) {
    layout.page("review", |ui| {
        ui.heading(&playback.replay.header.title);
        ui.horizontal_wrapped(|ui| buttons(ui, &playback, &mut actions));
        widgets::section(ui, "Players");
        widgets::note(ui, "Pick one for his heat map.");
        if let Some(place) = efforts(ui, &playback) {
            playback.choose(Some(place));
        }
    });
}

fn buttons(ui: &mut Ui, playback: &Playback, actions: &mut Actions) {
    let (replay, time) = (&playback.replay, playback.time);
    let help = "Makes a drill of this moment, with everyone's position and velocity";
    if widgets::primary(ui, "Play from here").on_hover_text(help).clicked() {
        actions.push(Action::PlayFrom(replay.clone(), time));
    }
    if ui.button("Save replay").clicked() {
        actions.push(Action::Export(Export::Replay(Some(replay.clone()))));
    }
    if ui.button("Save GIF").on_hover_text("The next 20 seconds; from the end, the last 20").clicked() {
        let from = if playback.is_at_end() { (time - GIF_LENGTH).max(0.0) } else { time };
        actions.push(Action::Export(Export::Gif { replay: replay.clone(), from }));
    }
    if ui.button("Close review").clicked() {
        playback.close(actions);
    }
}

/// Returns the place of the player whose name was clicked.
fn efforts(ui: &mut Ui, playback: &Playback) -> Option<usize> {
    let mut clicked = None;
    egui::Grid::new("efforts").spacing([8.0, 1.0]).show(ui, |ui| {
        ["", "Distance", "Top speed", "Sprints"].into_iter().for_each(|heading| widgets::note(ui, heading));
        ui.end_row();
        for (place, (actor, effort)) in playback.replay.header.cast.iter().zip(&playback.efforts).enumerate() {
            let chosen = playback.is_chosen(place);
            let colour = if chosen { theme::PANEL } else { [theme::ACCENT, theme::BLUE][actor.team as usize] };
            let name: String = actor.name.chars().take(10).collect();
            if ui.selectable_label(chosen, RichText::new(name).small().color(colour)).clicked() {
                clicked = Some(place);
            }
            ui.small(format!("{:.0} m", effort.distance));
            ui.small(format!("{:.1} m/s", effort.top_speed));
            ui.small(effort.sprints.to_string());
            ui.end_row();
        }
    });
    clicked
}

pub(super) fn show_footer(
    mut layout: ResMut<Layout>,
    pace: Res<Pace>,
    mut playback: Single<&mut Playback>,
    mut actions: ResMut<Actions>,
) {
    layout.footer(|ui| {
        footer::transport(ui, &pace, &mut actions, |ui, actions| {
            if footer::play_button(ui, pace.paused) {
                playback.play_or_pause(actions);
            }
            for (text, help, frames) in [("⏮", "One frame back (,)", -1), ("⏭", "One tick on (.)", 1)] {
                if footer::button(ui, text, help) {
                    playback.step(frames, actions);
                }
            }
        });
        footer::keys(
            ui,
            &[("Space  , .", "play; step back, on"), ("Click a player", "his heat map"), ("Esc", "close")],
        );
    });
}
