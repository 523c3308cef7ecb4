//! The strip under the pitch: what happened when, and a handle to drag through it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, FontId, pos2};
use touchline_steering::units::Seconds;

use super::playback::Playback;
use crate::art::palette::{KITS, LIT, WARNING, WHITE};
use crate::art::{Colour, Pixels};
use crate::session::{Action, Actions};
use crate::sim::{EventKind, PitchEvent};
use crate::ui::{Layout, theme, widgets};

const MOST_MARKS: usize = 20_000;

pub(super) fn show_timeline(
    mut layout: ResMut<Layout>,
    mut playback: Single<&mut Playback>,
    mut actions: ResMut<Actions>,
) {
    let frame = egui::Frame::new().fill(theme::PANEL).inner_margin(egui::Margin::symmetric(16, 8));
    let strip =
        egui::Panel::bottom("timeline").exact_size(58.0).resizable(false).show_separator_line(false).frame(frame);
    strip.show(&mut layout.root, |ui| {
        let (whole, response) = ui.allocate_exact_size(ui.available_size(), egui::Sense::click_and_drag());
        let bar = Bar {
            rect: egui::Rect::from_min_max(
                pos2(whole.left(), whole.top() + 17.0),
                pos2(whole.right(), whole.top() + 23.0),
            ),
            duration: playback.replay.duration(),
        };
        paint(ui.painter(), whole, &bar, &playback, response.hover_pos());
        if let Some(pointer) = response.interact_pointer_pos() {
            playback.time = bar.time_at(pointer.x);
            actions.push(Action::Pause);
        }
    });
}

/// The whole replay laid along a rectangle.
struct Bar {
    rect: egui::Rect,
    duration: Seconds,
}

impl Bar {
    fn x_of(&self, time: Seconds) -> f32 {
        self.rect.left() + self.rect.width() * (time / self.duration.max(1e-3)).min(1.0)
    }

    fn time_at(&self, x: f32) -> Seconds {
        ((x - self.rect.left()) / self.rect.width()).clamp(0.0, 1.0) * self.duration
    }
}

fn paint(painter: &egui::Painter, whole: egui::Rect, bar: &Bar, playback: &Playback, pointer: Option<egui::Pos2>) {
    let (replay, now) = (&playback.replay, bar.x_of(playback.time));
    painter.rect_filled(bar.rect, 3, theme::CARD);
    painter.rect_filled(bar.rect.with_max_x(now), 3, theme::ACCENT);
    let (foot, mut hovered, mut tallest) = (bar.rect.top() - 2.0, None, 0.0);
    for event in replay.events().iter().take(MOST_MARKS) {
        let Some((height, colour)) = mark(event.kind) else { continue };
        let x = bar.x_of(replay.time_of(event));
        painter.vline(x, foot - height..=foot, egui::Stroke::new(height / 5.0, colour));
        if height > tallest && pointer.is_some_and(|pointer| (pointer.x - x).abs() < 4.0) {
            (hovered, tallest) = (Some(event), height);
        }
    }
    painter.circle_filled(pos2(now, bar.rect.center().y), 7.0, Color32::WHITE);
    for (align, text) in [
        (Align2::LEFT_BOTTOM, clock(playback.time)),
        (Align2::CENTER_BOTTOM, hovered.map(describe).unwrap_or_default()),
        (Align2::RIGHT_BOTTOM, clock(bar.duration)),
    ] {
        painter.text(align.pos_in_rect(&whole), align, text, FontId::proportional(12.5), theme::QUIET);
    }
}

/// The height and colour of an event's mark, if it gets one.
fn mark(kind: EventKind) -> Option<(Pixels, Colour)> {
    match kind {
        EventKind::Goal => Some((14.0, KITS[0])),
        EventKind::Shot | EventKind::Save | EventKind::Woodwork | EventKind::Penalty | EventKind::RedCard => {
            Some((10.0, WARNING))
        }
        EventKind::Task | EventKind::HalfTime | EventKind::Offside | EventKind::Corner | EventKind::Foul => {
            Some((10.0, LIT))
        }
        EventKind::Pass | EventKind::Tackle | EventKind::Interception | EventKind::Touchline | EventKind::Byline => {
            Some((5.0, WHITE.faded(0.5)))
        }
        _ => None,
    }
}

fn describe(event: &PitchEvent) -> String {
    let scorer = event.other.as_ref().filter(|_| event.kind == EventKind::Goal);
    format!("{}: {}", widgets::spoken(&event.kind.to_string()), scorer.unwrap_or(&event.who))
}

fn clock(time: Seconds) -> String {
    format!("{}:{:05.2}", time as u32 / 60, time % 60.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drag_along_the_bar_goes_through_the_replay_and_stops_at_its_ends() {
        let bar = Bar { rect: egui::Rect::from_min_max(pos2(100.0, 0.0), pos2(500.0, 6.0)), duration: 80.0 };
        assert_eq!([40.0, 200.0, 900.0].map(|x| bar.time_at(x)), [0.0, 20.0, 80.0]);
        assert_eq!(bar.x_of(60.0), 400.0);
    }
}
