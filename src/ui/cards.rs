//! A drill as a card, with its picture, its idea and its medal.

use bevy_egui::egui::{self, Align2, FontId, Response, Sense, Stroke, StrokeKind, Ui, vec2};

use super::medals::paint_medal;
use super::miniature::Miniature;
use super::{lettering, theme};
use crate::drill::{Drill, Medal};

pub(crate) const SIZE: egui::Vec2 = vec2(168.0, 136.0);
const INSET: f32 = 5.0;
const PICTURE: egui::Vec2 = vec2(SIZE.x - 2.0 * INSET, 86.0);

pub(crate) struct Card {
    /// What the library loads it by.
    pub id: String,
    pub title: String,
    /// Under the title.
    pub line: String,
    pub medal: Option<Medal>,
    brief: String,
    picture: Miniature,
}

impl Card {
    pub fn of(id: &str, drill: &Drill) -> Self {
        let (line, brief) = (drill.file().teaches.clone(), drill.file().brief.clone());
        Self {
            id: id.to_owned(),
            title: drill.name(),
            line,
            medal: None,
            brief,
            picture: Miniature::of_drill(drill, PICTURE),
        }
    }

    /// One that `is_lit` is the one to play next.
    pub fn show(&self, ui: &mut Ui, is_lit: bool) -> Response {
        let (area, response) = ui.allocate_exact_size(SIZE, Sense::click());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, &self.title));
        if !ui.is_rect_visible(area) {
            return response;
        }
        lettering::provide_for(ui.ctx(), &self.title);
        let painter = ui.painter();
        let edge = if is_lit { Stroke::new(2.0, theme::ACCENT) } else { Stroke::NONE };
        painter.rect(
            area,
            8,
            if response.hovered() { theme::HOVERED } else { theme::CONTROL },
            edge,
            StrokeKind::Inside,
        );
        self.picture.paint(painter, area.min + vec2(INSET, INSET));
        let (words, first_line) = (painter.with_clip_rect(area.shrink(INSET)), area.min + vec2(9.0, PICTURE.y + 18.0));
        words.text(first_line, Align2::LEFT_CENTER, &self.title, FontId::proportional(14.5), theme::TEXT);
        words.text(
            first_line + vec2(0.0, 18.0),
            Align2::LEFT_CENTER,
            &self.line,
            FontId::proportional(11.5),
            theme::QUIET,
        );
        let pin = area.right_top() + vec2(-20.0, 20.0);
        if self.medal.is_some() {
            painter.circle_filled(pin, 15.0, theme::PANEL);
            paint_medal(painter, pin, 13.0, self.medal);
        }
        response.on_hover_cursor(egui::CursorIcon::PointingHand).on_hover_text(&self.brief)
    }
}
