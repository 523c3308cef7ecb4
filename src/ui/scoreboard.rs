//! What is written at the top of the pitch, in play and in review.

use bevy_egui::egui::{self, Color32, FontId, pos2, vec2};

use super::caption::{Caption, caption};
use super::layout::Layout;
use super::theme;
use crate::art::palette::WARNING;
use crate::record::Replay;
use crate::view::{Picture, View};

/// A few words in one colour.
pub(crate) type Piece = (String, Color32);

/// The score and the clock where there are any, then the screen's `own` pieces, and under them the latest caption.
pub(crate) fn show(layout: &Layout, view: &View, picture: &Picture, replay: &Replay, own: Vec<Piece>) {
    let (painter, top) = (layout.pitch_painter(), layout.pitch_area().center_top());
    let pieces = [score_and_clock(picture, replay), own].concat();
    if !pieces.is_empty() {
        pill(&painter, top + vec2(0.0, 18.0), 15.0, &pieces);
    }
    let Some(Caption { text, is_big, ring }) = caption(replay, picture.time) else { return };
    let (size, colour) = if is_big { (32.0, theme::ACCENT) } else { (14.5, theme::TEXT) };
    pill(&painter, top + vec2(0.0, 46.0 + size), size, &[(text, colour)]);
    if let Some(at) = ring {
        painter.circle_stroke(view.to_screen(at).to_array().into(), 11.0, egui::Stroke::new(2.5, WARNING));
    }
}

fn score_and_clock(picture: &Picture, replay: &Replay) -> Vec<Piece> {
    let ([ours, theirs], mut pieces) = (picture.score, Vec::new());
    let club = |team: usize| (picture.stage.names[team].to_uppercase(), theme::club_ink(&picture.stage.kits[team]));
    if replay.ground.rules.is_some() || (ours + theirs > 0 && replay.ground.objective.is_none()) {
        pieces.extend([club(0), (format!("{ours} – {theirs}"), theme::TEXT), club(1)]);
    }
    if let Some(rules) = replay.ground.rules {
        let played = (replay.ground.opening_clock() + picture.time).min(rules.half_time * rules.halves as f32) as u32;
        pieces.push((format!("{}:{:02}", played / 60, played % 60), theme::QUIET));
    }
    pieces
}

/// Pieces of text side by side on a dark pill, centred on `at`.
pub(crate) fn pill(painter: &egui::Painter, at: egui::Pos2, size: f32, pieces: &[Piece]) {
    let galleys: Vec<_> = pieces
        .iter()
        .map(|(text, colour)| painter.layout_no_wrap(text.clone(), FontId::proportional(size), *colour))
        .collect();
    // Widths go up in steps, so that a running clock does not make the pill shiver.
    let width = |galley: &egui::Galley| (galley.size().x / 12.0).ceil() * 12.0 + size;
    let whole = egui::Rect::from_center_size(
        at,
        vec2(galleys.iter().map(|galley| width(galley)).sum::<f32>() + size * 0.6, size * 1.85),
    );
    painter.rect_filled(whole, 8, theme::PANEL.gamma_multiply(0.97));
    let mut x = whole.left() + size * 0.3;
    for galley in galleys {
        let step = width(&galley);
        painter.galley(pos2(x + step / 2.0, at.y) - galley.size() / 2.0, galley, theme::TEXT);
        x += step;
    }
}
