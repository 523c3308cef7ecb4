//! A pitch small enough for a card or a corner of the screen.

use bevy::math::{Rect, Vec2};
use bevy_egui::egui;

use crate::art::palette::GRASS;
use crate::art::{Sketch, ground, notation, props};
use crate::drill::{Drill, Pose};
use crate::sim::Pitch;
use crate::view::{action_frame, egui_shape};

/// Drawn this much larger and then shrunk, so that lines and tokens are finer than on the real pitch.
const FINENESS: f32 = 2.0;

pub(crate) struct Miniature {
    pub sketch: Sketch,
    centre: Vec2,
    size: egui::Vec2,
}

impl Miniature {
    /// The markings of `pitch`, with all of `frame` in sight.
    pub fn of_pitch(pitch: &Pitch, frame: Rect, size: egui::Vec2) -> Self {
        let mut sketch = Sketch::new((Vec2::new(size.x, size.y) / frame.size()).min_element() * FINENESS);
        ground::stripes(pitch)
            .for_each(|(stripe, colour)| sketch.fill(Sketch::rectangle(stripe.min, stripe.max), colour));
        ground::markings(&mut sketch, pitch);
        ground::goals(&mut sketch, pitch, |_| 0.0);
        Self { sketch, centre: frame.center(), size }
    }

    /// As it stands before the whistle.
    pub fn of_drill(drill: &Drill, size: egui::Vec2) -> Self {
        let file = drill.file();
        let mut miniature = Self::of_pitch(&file.pitch, action_frame(drill), size);
        let stand = |at: Vec2, heading: f32| Pose { position: at, heading, ..Pose::default() };
        let players = drill
            .0
            .players
            .iter()
            .map(|player| stand(player.file.at, (Vec2::X * player.file.team.attack()).to_angle()));
        let mut poses: Vec<Pose> = players.collect();
        let cast = drill.cast();
        poses.resize(cast.len() - usize::from(file.ball.is_some()), Pose::ABSENT);
        poses.extend(file.ball.iter().map(|ball| stand(ball.at, 0.0)));
        ground::tasks(&mut miniature.sketch, file.tasks(), None);
        props::obstacles(&mut miniature.sketch, &file.obstacles);
        notation::tokens(&mut miniature.sketch, &cast, &poses, 8.0);
        miniature
    }

    /// With its top left corner `at`.
    pub fn paint(&self, painter: &egui::Painter, at: egui::Pos2) {
        let area = egui::Rect::from_min_size(at, self.size);
        let (painter, middle) = (painter.with_clip_rect(area), Vec2::new(area.center().x, area.center().y));
        let place = |point: Vec2| middle + (point - self.centre) * Vec2::new(1.0, -1.0) * self.sketch.scale / FINENESS;
        painter.rect_filled(area, 0, GRASS[0].lit(0.8));
        painter.extend(self.sketch.shapes.iter().filter_map(|shape| egui_shape(shape, place)).map(thinned));
    }
}

fn thinned(mut shape: egui::Shape) -> egui::Shape {
    if let egui::Shape::Path(path) = &mut shape {
        path.stroke.width /= FINENESS;
    }
    shape
}
