//! Labels that overlap nothing, and stay in the picture.

use std::f32::consts::TAU;

use bevy::math::{Rect, Vec2};

use super::palette::{Colour, INK, PAPER, WHITE};
use super::sketch::{Pixels, Sketch};
use super::type_case;

/// How far apart the rings of places that are tried lie, and how many there are.
const RING: Pixels = 7.0;
const RINGS: usize = 40;
/// A label farther than this from where it belongs gets a line to it.
const ADRIFT: Pixels = 26.0;
/// Something this far out of the picture is not labelled at all.
const OUT_OF_SIGHT: Pixels = 60.0;
const LINE_HEIGHT: f32 = 1.3;
/// In ems.
const WIDEST: f32 = 15.0;
const MOST_LINES: usize = 8;

/// The room that is left in a picture, in metres.
pub(crate) struct Room {
    bounds: Rect,
    taken: Vec<Rect>,
}

/// Words on a patch.
pub(crate) struct Label<'a> {
    pub text: &'a str,
    pub size: Pixels,
    pub ink: Colour,
    pub paper: Colour,
}

impl<'a> Label<'a> {
    pub fn dark(text: &'a str, size: Pixels, ink: Colour) -> Self {
        Self { text, size, ink, paper: INK.faded(0.92) }
    }

    pub fn note(text: &'a str, size: Pixels) -> Self {
        Self { text, size, ink: INK, paper: PAPER }
    }

    fn lines(&self) -> Vec<String> {
        let mut lines = type_case::wrap(&self.text[..self.text.floor_char_boundary(1000)], WIDEST);
        if lines.len() > MOST_LINES {
            lines.truncate(MOST_LINES);
            lines[MOST_LINES - 1].push('…');
        }
        lines
    }

    pub fn patch_size(&self) -> Vec2 {
        let lines = self.lines();
        let width = lines.iter().map(|line| type_case::width(line)).fold(0.0, f32::max);
        Vec2::new(width + 0.6, lines.len().max(1) as f32 * LINE_HEIGHT) * self.size
    }
}

impl Room {
    pub fn new(bounds: Rect) -> Self {
        Self { bounds, taken: Vec::new() }
    }

    /// Keeps labels off something that is drawn already.
    pub fn reserve(&mut self, centre: Vec2, half_size: Vec2) {
        self.taken.push(Rect::from_center_half_size(centre, half_size));
    }

    /// Writes `label` in the free place nearest to `subject`, below it for choice. With none left, it is not written.
    pub fn write(&mut self, sketch: &mut Sketch, subject: Vec2, label: &Label) {
        let size = label.patch_size() / sketch.scale;
        let Some(patch) = self.find(subject, size, sketch) else { return };
        self.taken.push(patch.inflate(sketch.metres(1.0)));
        let edge = subject.clamp(patch.min, patch.max);
        if edge.distance(subject) > sketch.metres(ADRIFT) {
            sketch.line([subject, edge], 1.0, WHITE.faded(0.6));
        }
        sketch.fill(Sketch::rectangle(patch.min, patch.max), label.paper);
        for (row, line) in label.lines().into_iter().enumerate() {
            let down = sketch.metres(label.size * LINE_HEIGHT * (row as f32 + 0.5));
            sketch.text(Vec2::new(patch.center().x, patch.max.y - down), line, label.size, label.ink);
        }
    }

    fn find(&self, subject: Vec2, size: Vec2, sketch: &Sketch) -> Option<Rect> {
        let (low, high) = (self.bounds.min + size / 2.0, self.bounds.max - size / 2.0);
        if low.cmpgt(high).any() || !self.bounds.inflate(sketch.metres(OUT_OF_SIGHT)).contains(subject) {
            return None;
        }
        let ring = |ring: usize| {
            let turns = [0, 6, 3, 9, 1, 11, 5, 7, 2, 10, 4, 8].into_iter().take(if ring == 0 { 1 } else { 12 });
            let way = |turn: u8| Vec2::from_angle(TAU * f32::from(turn) / 12.0).rotate(Vec2::NEG_Y);
            turns.map(move |turn| {
                subject + way(turn) * (sketch.metres(RING * ring as f32) + size / 2.0 * (ring as f32 / 2.0).min(1.0))
            })
        };
        let mut patches = (0..RINGS).flat_map(ring).map(|centre| Rect::from_center_size(centre.clamp(low, high), size));
        patches.find(|patch| self.taken.iter().all(|taken| taken.intersect(*patch).is_empty()))
    }
}
