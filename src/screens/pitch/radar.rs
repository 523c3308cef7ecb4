//! The whole pitch in a corner, while the camera is close on a match.

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, Stroke, StrokeKind, vec2};

use crate::drill::play::Scene;
use crate::session::Selection;
use crate::ui::{Layout, theme};
use crate::view::{Picture, View};

const WIDTH: f32 = 132.0;

pub(super) fn show_radar(
    layout: Res<Layout>,
    scene: Res<Scene>,
    picture: Res<Picture>,
    view: Res<View>,
    selection: Res<Selection>,
) {
    if !view.is_close_up() || scene.drill.file().rules.is_none() || picture.is_crowded() {
        return;
    }
    let (half, painter) = (picture.stage.pitch.half(), layout.pitch_painter());
    let size = vec2(WIDTH, WIDTH * half.y / half.x);
    let area = egui::Align2::RIGHT_TOP.anchor_size(layout.pitch_area().right_top() + vec2(-10.0, 10.0), size);
    let place = |at: Vec2| area.center() + vec2(at.x, -at.y) * picture.up().y * WIDTH / (2.0 * half.x);
    let line = Stroke::new(1.0, Color32::from_white_alpha(90));
    painter.rect(area, 3, theme::PANEL.gamma_multiply(0.9), line, StrokeKind::Inside);
    painter.vline(area.center().x, area.y_range(), line);
    for (who, actor, pose) in picture.footballers() {
        let edge = if selection.contains(&who) { Stroke::new(2.0, theme::HELP) } else { Stroke::NONE };
        painter.circle(place(pose.position), 2.6, theme::club_ink(&picture.stage.kits[actor.team as usize]), edge);
    }
    picture
        .ball()
        .into_iter()
        .for_each(|(_, ball)| _ = painter.circle_filled(place(ball.position), 2.0, Color32::WHITE));
}
