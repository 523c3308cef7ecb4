//! Sketches to pixels on the CPU.

use bevy::math::{UVec2, Vec2};
use tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::palette::{Colour, INK};
use super::sketch::{Pixels, Shape, Sketch};
use super::type_case;

#[derive(Clone)]
pub(crate) struct Canvas {
    pub pixels: Pixmap,
    /// The point in the middle of the picture.
    centre: Vec2,
}

impl Canvas {
    /// None for a size of zero.
    pub fn new(size: UVec2, centre: Vec2) -> Option<Self> {
        Some(Self { pixels: Pixmap::new(size.x, size.y)?, centre })
    }

    pub fn clear(&mut self, Colour([red, green, blue, alpha]): Colour) {
        self.pixels.fill(tiny_skia::Color::from_rgba8(red, green, blue, alpha));
    }

    pub fn draw(&mut self, sketch: &Sketch) {
        let (middle, centre) = (Vec2::new(self.pixels.width() as f32, self.pixels.height() as f32) / 2.0, self.centre);
        let place = |point: Vec2| middle + (point - centre) * Vec2::new(sketch.scale, -sketch.scale);
        let path = |points: &[Vec2], closed: bool| {
            let mut path = PathBuilder::new();
            for (index, Vec2 { x, y }) in points.iter().map(|&point| place(point)).enumerate() {
                if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
            }
            if closed {
                path.close();
            }
            path.finish()
        };
        for shape in &sketch.shapes {
            match shape {
                Shape::Fill { points, colour } => {
                    if let Some(path) = path(points, true) {
                        self.pixels.fill_path(&path, &paint(*colour), FillRule::Winding, Transform::identity(), None);
                    }
                }
                Shape::Stroke { points, closed, width, colour } => {
                    let stroke = Stroke {
                        width: *width,
                        line_cap: LineCap::Round,
                        line_join: LineJoin::Round,
                        ..Stroke::default()
                    };
                    if let Some(path) = path(points, *closed) {
                        self.pixels.stroke_path(&path, &paint(*colour), &stroke, Transform::identity(), None);
                    }
                }
                Shape::Text { at, text, size, colour, shadowed } => {
                    if *shadowed {
                        self.write(place(*at) + 1.0, text, *size, INK.faded(0.8));
                    }
                    self.write(place(*at), text, *size, *colour);
                }
            }
        }
    }

    fn write(&mut self, centre: Vec2, text: &str, size: Pixels, colour: Colour) {
        let line = type_case::set(text);
        let start = centre + Vec2::new(-line.width / 2.0, type_case::DROP) * size;
        for glyph in &line.glyphs {
            let at = start + glyph.at * Vec2::new(size, -size);
            if let Some(outline) = glyph.outline() {
                let placed = Transform::from_row(size, 0.0, 0.0, -size, at.x, at.y);
                self.pixels.fill_path(&outline, &paint(colour), FillRule::Winding, placed, None);
            }
        }
    }
}

fn paint(Colour([red, green, blue, alpha]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}
