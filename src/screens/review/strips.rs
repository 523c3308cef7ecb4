//! Under the pitch: the timeline, and the chosen player's speed.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, Ui, pos2};
use touchline_steering::units::{MetresPerSecond, Seconds};

use super::playback::Playback;
use crate::analysis::{SPRINT_SPEED, speed_trace};
use crate::art::palette::LIT;
use crate::record::Replay;
use crate::session::{Action, Actions};
use crate::ui::{Layout, theme, timeline};

/// How much of the replay the speed trace shows.
const SPAN: Seconds = 40.0;
const TOP_SPEED: MetresPerSecond = 10.0;

pub(super) fn show_strips(
    mut layout: ResMut<Layout>,
    mut playback: Single<&mut Playback>,
    mut actions: ResMut<Actions>,
) {
    let (replay, time, mut wanted) = (&playback.replay, playback.time, None);
    timeline::strip(&mut layout, "timeline", timeline::HEIGHT, |ui| wanted = timeline::scrubber(ui, replay, time));
    if let Some(chosen) = &playback.chosen {
        timeline::strip(&mut layout, "speed", 96.0, |ui| show_speed(ui, replay, chosen.place, time));
    }
    if let Some(time) = wanted {
        playback.time = time;
        actions.push(Action::Pause);
    }
}

fn show_speed(ui: &mut Ui, replay: &Replay, body: usize, time: Seconds) {
    let pose = replay.poses_at(time)[body];
    let now = if pose.is_present() { format!("{:.1} m/s", pose.velocity.length()) } else { "not in sight".to_owned() };
    ui.small(format!("Speed of {}: {now}", replay.header.cast[body].name));
    let (rect, _) = ui.allocate_exact_size(ui.available_size(), egui::Sense::hover());
    let span = SPAN.min(replay.duration()).max(1e-3);
    let from = (time - span / 2.0).clamp(0.0, (replay.duration() - span).max(0.0));
    let runs = speed_trace(replay, body, from..from + span);
    let top = runs.iter().flatten().map(|[_, speed]| *speed).fold(TOP_SPEED, f32::max);
    let place = |&[time, speed]: &[f32; 2]| rect.lerp_inside(egui::vec2((time - from) / span, 1.0 - speed / top));
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 3, theme::CARD);
    let sprint = place(&[from, SPRINT_SPEED]).y;
    painter.hline(rect.x_range(), sprint, egui::Stroke::new(1.0, theme::QUIET.gamma_multiply(0.4)));
    let font = FontId::proportional(11.0);
    painter.text(
        pos2(rect.left() + 4.0, sprint),
        Align2::LEFT_BOTTOM,
        format!("sprint, {SPRINT_SPEED} m/s"),
        font,
        theme::QUIET,
    );
    for run in &runs {
        painter.line(run.iter().map(place).collect(), egui::Stroke::new(1.6, LIT));
    }
    painter.vline(place(&[time, 0.0]).x, rect.y_range(), egui::Stroke::new(1.0, theme::TEXT));
}
