//! The strip under the pitch: what happened when, and a handle to drag through it.

use bevy_egui::egui::{self, Align2, Color32, FontId, Ui, pos2};
use touchline_steering::units::Seconds;

use super::layout::Layout;
use super::{theme, widgets};
use crate::art::palette::{KITS, LIT, WARNING, WHITE};
use crate::art::{Colour, Pixels};
use crate::record::Replay;
use crate::sim::{EventKind, PitchEvent};

const MOST_MARKS: usize = 20_000;
pub(crate) const HEIGHT: Pixels = 58.0;

/// Takes room from the foot of the pitch.
pub(crate) fn strip(layout: &mut Layout, name: &'static str, height: Pixels, add: impl FnOnce(&mut Ui)) {
    let frame = egui::Frame::new().fill(theme::PANEL).inner_margin(egui::Margin::symmetric(16, 8));
    let panel = egui::Panel::bottom(name).exact_size(height).resizable(false).show_separator_line(false).frame(frame);
    panel.show(&mut layout.root, add);
}

/// Fills what is left of `ui`. Returns the time that the handle is being dragged to.
pub(crate) fn scrubber(ui: &mut Ui, replay: &Replay, time: Seconds) -> Option<Seconds> {
    let (whole, response) = ui.allocate_exact_size(ui.available_size(), egui::Sense::click_and_drag());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Slider, true, "Timeline"));
    let rect =
        egui::Rect::from_min_max(pos2(whole.left(), whole.top() + 17.0), pos2(whole.right(), whole.top() + 23.0));
    let (bar, painter) = (Bar { rect, duration: replay.duration() }, ui.painter());
    painter.rect_filled(rect, 3, theme::CARD);
    painter.rect_filled(rect.with_max_x(bar.x_of(time)), 3, theme::ACCENT);
    let hovered = paint_marks(painter, &bar, replay, response.hover_pos());
    painter.circle_filled(pos2(bar.x_of(time), rect.center().y), 7.0, Color32::WHITE);
    for (align, text) in [
        (Align2::LEFT_BOTTOM, clock(time)),
        (Align2::CENTER_BOTTOM, hovered.map(describe).unwrap_or_default()),
        (Align2::RIGHT_BOTTOM, clock(bar.duration)),
    ] {
        painter.text(align.pos_in_rect(&whole), align, text, FontId::proportional(12.5), theme::QUIET);
    }
    response.interact_pointer_pos().map(|pointer| bar.time_at(pointer.x))
}

/// Returns the event whose mark is under the pointer.
fn paint_marks<'a>(
    painter: &egui::Painter,
    bar: &Bar,
    replay: &'a Replay,
    pointer: Option<egui::Pos2>,
) -> Option<&'a PitchEvent> {
    let (foot, mut hovered, mut tallest) = (bar.rect.top() - 2.0, None, 0.0);
    for period in replay.header.tracked.iter().flat_map(|tracked| &tracked.periods).skip(1).take(MOST_MARKS) {
        painter.vline(bar.x_of(period.start), foot - 14.0..=foot, egui::Stroke::new(2.0, LIT));
    }
    for event in replay.events().iter().take(MOST_MARKS) {
        let Some((height, colour)) = mark(event.kind) else { continue };
        let x = bar.x_of(replay.time_of(event));
        painter.vline(x, foot - height..=foot, egui::Stroke::new(height / 5.0, colour));
        if height > tallest && pointer.is_some_and(|pointer| (pointer.x - x).abs() < 4.0) {
            (hovered, tallest) = (Some(event), height);
        }
    }
    hovered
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
