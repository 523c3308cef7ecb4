//! The ground that a diagram or a GIF is drawn on.

use bevy::math::{Rect, UVec2, Vec2};

use crate::art::palette::{GRASS, SURROUND};
use crate::art::{Canvas, Pixels, Sketch, ground, props};
use crate::drill::file::DrillFile;

/// The ground of `file` on a canvas `width` across, with a band above and below for words.
pub(super) fn backdrop(file: &DrillFile, width: u32, band: Pixels) -> Option<(Canvas, f32, Rect)> {
    let frame = ground::frame(&file.pitch);
    let scale = (width as f32 / frame.width()).min(width as f32 * 0.8 / frame.height());
    let mut canvas = Canvas::new(UVec2::new(width, (frame.height() * scale + 2.0 * band) as u32), Vec2::ZERO)?;
    canvas.clear(SURROUND);
    let mut sketch = Sketch::new(scale);
    draw_grass(&mut sketch, file);
    draw_props(&mut sketch, file);
    canvas.draw(&sketch);
    Some((canvas, scale, frame))
}

pub(super) fn draw_grass(sketch: &mut Sketch, file: &DrillFile) {
    sketch.fill(Sketch::rectangle(-file.pitch.half(), file.pitch.half()), GRASS[0]);
    for (stripe, colour) in ground::stripes(&file.pitch) {
        sketch.fill(Sketch::rectangle(stripe.min, stripe.max), colour);
    }
    ground::markings(sketch, &file.pitch);
    ground::goals(sketch, &file.pitch, |_| 0.0);
    props::areas(sketch, &file.areas);
}

pub(super) fn draw_props(sketch: &mut Sketch, file: &DrillFile) {
    props::obstacles(sketch, &file.obstacles);
    props::spare_balls(sketch, &file.scenery);
}
