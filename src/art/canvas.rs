//! Sketches to pixels on the CPU.

use ab_glyph::{Font, FontRef, ScaleFont};
use bevy::math::{UVec2, Vec2};
use tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, PremultipliedColorU8, Stroke, Transform};

use super::palette::{Colour, INK};
use super::sketch::{Pixels, Shape, Sketch};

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
                    // The font is a light one; a second pass half a pixel along gives it weight.
                    [-0.25, 0.25]
                        .into_iter()
                        .for_each(|shift| self.write(place(*at) + Vec2::X * shift, text, *size, *colour));
                }
            }
        }
    }

    fn write(&mut self, centre: Vec2, text: &str, size: Pixels, Colour(colour): Colour) {
        let Ok(font) = FontRef::try_from_slice(epaint_default_fonts::UBUNTU_LIGHT) else { return };
        let font = font.as_scaled(size * 1.12);
        let advance = |character| font.h_advance(font.glyph_id(character));
        let mut pen = centre + Vec2::new(-text.chars().map(advance).sum::<f32>() / 2.0, size * 0.35);
        let (width, height) = (self.pixels.width() as i64, self.pixels.height() as i64);
        let pixels = self.pixels.pixels_mut();
        for character in text.chars() {
            let glyph =
                font.outline_glyph(font.glyph_id(character).with_scale_and_position(font.scale, (pen.x, pen.y)));
            pen.x += advance(character);
            let Some(glyph) = glyph else { continue };
            let corner = glyph.px_bounds().min;
            glyph.draw(|x, y, coverage| {
                let (x, y) = (corner.x as i64 + i64::from(x), corner.y as i64 + i64::from(y));
                if (0..width).contains(&x) && (0..height).contains(&y) {
                    let (under, opacity) =
                        (&mut pixels[(y * width + x) as usize], coverage.min(1.0) * f32::from(colour[3]) / 255.0);
                    let mix = |over: u8, under: u8| {
                        (f32::from(over) * opacity + f32::from(under) * (1.0 - opacity)).round() as u8
                    };
                    let mixed = [
                        mix(colour[0], under.red()),
                        mix(colour[1], under.green()),
                        mix(colour[2], under.blue()),
                        mix(255, under.alpha()),
                    ];
                    *under = PremultipliedColorU8::from_rgba(mixed[0], mixed[1], mixed[2], mixed[3]).unwrap_or(*under);
                }
            });
        }
    }
}

fn paint(Colour([red, green, blue, alpha]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}
