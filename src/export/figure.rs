//! A sketch with its edges, ready to be written in any format.

use bevy::math::{Rect, Vec2};

use crate::art::palette::SURROUND;
use crate::art::{Canvas, Colour, Pixels, Sketch};

pub(super) struct Figure {
    pub sketch: Sketch,
    /// In metres.
    pub frame: Rect,
}

impl Figure {
    /// In whole pixels.
    pub fn size(&self) -> Vec2 {
        (self.frame.size() * self.sketch.scale).round()
    }

    /// In pixels from the top left.
    pub fn place(&self, point: Vec2) -> Vec2 {
        self.size() / 2.0 + (point - self.frame.center()) * Vec2::new(self.sketch.scale, -self.sketch.scale)
    }

    /// Adds a plain strip above, or with a negative height below, and returns it.
    pub fn add_band(&mut self, height: Pixels, colour: Colour) -> Rect {
        let edge = if height > 0.0 { self.frame.max.y } else { self.frame.min.y };
        let band = Rect::new(self.frame.min.x, edge, self.frame.max.x, edge + self.sketch.metres(height));
        // A pixel over all round, so that no seam shows.
        let over = band.inflate(self.sketch.metres(1.0));
        self.sketch.fill(Sketch::rectangle(over.min, over.max), colour);
        self.frame = self.frame.union(band);
        band
    }

    pub fn png(&self) -> Option<Vec<u8>> {
        let mut canvas = Canvas::new(self.size().as_uvec2(), self.frame.center())?;
        canvas.clear(SURROUND);
        canvas.draw(&self.sketch);
        canvas.pixels.encode_png().ok()
    }
}
