//! What is written at the top of the pitch, in play and in review.

use bevy_egui::egui::{self, Color32, FontId, pos2, vec2};
use touchline_steering::units::Seconds;

use super::caption::{Caption, caption};
use super::layout::Layout;
use super::theme;
use crate::art::Colour;
use crate::art::palette::WARNING;
use crate::drill::file::Kit;
use crate::record::Replay;
use crate::view::{Picture, View};

const BANNER_TIME: Seconds = 2.2;

/// A few words in one colour.
pub(crate) type Piece = (String, Color32);

/// The score and the clock where there are any, then the screen's `own` pieces, and under them the latest caption.
pub(crate) fn show(layout: &Layout, view: &View, picture: &Picture, replay: &Replay, own: Vec<Piece>) {
    let (painter, top) = (layout.pitch_painter(), layout.pitch_area().center_top());
    let pieces = [score_and_clock(picture, replay), own].concat();
    if !pieces.is_empty() {
        pill(&painter, top + vec2(0.0, 18.0), 15.0, &pieces);
    }
    let Some(Caption { text, is_big, ring, goal }) = caption(replay, picture.time) else { return };
    if let Some((scorers, age)) = goal.filter(|(_, age)| *age < BANNER_TIME) {
        return banner(layout, &text, &picture.stage.kits[scorers as usize], age);
    }
    let is_big = is_big && goal.is_none();
    let (size, colour) = if is_big { (32.0, theme::ACCENT) } else { (14.5, theme::TEXT) };
    pill(&painter, top + vec2(0.0, 46.0 + size), size, &[(text, colour)]);
    if let Some(at) = ring {
        painter.circle_stroke(view.to_screen(at).to_array().into(), 11.0, egui::Stroke::new(2.5, WARNING));
    }
}

/// It sweeps in from the left, in the scorers' colours, and out to the right.
fn banner(layout: &Layout, text: &str, kit: &Kit, age: Seconds) {
    const SWEEP: Seconds = 0.25;
    let (area, painter) = (layout.pitch_area(), layout.pitch_painter());
    let eased = |share: f32| share.clamp(0.0, 1.0).powi(3);
    let shift = eased(1.0 - (BANNER_TIME - age) / SWEEP) - eased(1.0 - age / SWEEP);
    let [shirt, trim] = [kit.shirt, kit.trim].map(|dye| Color32::from(Colour::from(dye)));
    let ink = if shirt.intensity() > 0.55 { theme::PANEL } else { Color32::WHITE };
    let words = painter.layout_no_wrap(text.to_owned(), FontId::proportional(46.0), ink);
    let middle = area.center_top() + vec2(shift * area.width(), 84.0);
    for (half, fill) in [(words.size() / 2.0 + vec2(78.0, 6.0), trim), (words.size() / 2.0 + vec2(60.0, 6.0), shirt)] {
        let corner = |x: f32, y: f32| middle + vec2(x * half.x - y * 14.0, y * half.y);
        let corners = vec![corner(-1.0, -1.0), corner(1.0, -1.0), corner(1.0, 1.0), corner(-1.0, 1.0)];
        painter.add(egui::Shape::convex_polygon(corners, fill, egui::Stroke::NONE));
    }
    // Written several times over, for bold.
    for bold in [-1.0, 0.0, 1.0] {
        painter.galley(middle - words.size() / 2.0 + vec2(bold, 0.0), words.clone(), ink);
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
        // The way that team A attacks, on the screen.
        pieces[0].0 = if picture.turned { format!("◀ {}", pieces[0].0) } else { format!("{} ▶", pieces[0].0) };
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
    painter.rect_filled(whole, 8, theme::PANEL);
    let mut x = whole.left() + size * 0.3;
    for galley in galleys {
        let step = width(&galley);
        painter.galley(pos2(x + step / 2.0, at.y) - galley.size() / 2.0, galley, theme::TEXT);
        x += step;
    }
}
