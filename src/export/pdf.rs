//! Pages of figures and text as PDF. Each glyph that is used goes into the file as an outline, with the letters that
//! it stands for, so that it prints the same anywhere and can still be searched and copied.

use std::collections::BTreeSet;
use std::io::Read;

use bevy::math::{Rect, Vec2};
use pdf_writer::types::{LineCapStyle, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref, Str, TextStr};
use tiny_skia::PathSegment;

use super::figure::Figure;
use crate::art::type_case::{self, Glyph};
use crate::art::{Colour, Shape};

/// 1/72 of an inch.
pub(super) type Points = f32;

pub(super) const A4: Vec2 = Vec2::new(595.28, 841.89);
/// A font's glyphs are numbered by one byte.
const GLYPHS_A_FONT: usize = 256;
const UNITS_AN_EM: f32 = 1000.0;

/// Places are in points from the top left of a page.
#[derive(Default)]
pub(super) struct Document {
    pages: Vec<Content>,
    glyphs: Vec<Glyph>,
    opacities: BTreeSet<u8>,
}

impl Document {
    pub fn add_page(&mut self) {
        let mut page = Content::new();
        page.transform([1.0, 0.0, 0.0, -1.0, 0.0, A4.y]);
        page.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
        self.pages.push(page);
    }

    pub fn pages(&self) -> usize {
        self.pages.len()
    }

    /// `start` is the left end of the baseline.
    pub fn write(&mut self, page: usize, text: &str, start: Vec2, size: Points, colour: Colour) {
        self.choose(page, colour);
        self.pages[page].begin_text();
        for glyph in type_case::set(text).glyphs {
            let at = start + glyph.at * Vec2::new(size, -size);
            let known = self
                .glyphs
                .iter()
                .position(|own| own.font == glyph.font && own.id == glyph.id && own.letters == glyph.letters);
            let number = known.unwrap_or(self.glyphs.len());
            self.glyphs.extend(known.is_none().then_some(glyph));
            let font = format!("F{}", number / GLYPHS_A_FONT);
            self.pages[page].set_font(Name(font.as_bytes()), size).set_text_matrix([1.0, 0.0, 0.0, -1.0, at.x, at.y]);
            self.pages[page].show(Str(&[(number % GLYPHS_A_FONT) as u8]));
        }
        self.pages[page].end_text();
    }

    /// `area` has the figure's shape.
    pub fn draw(&mut self, page: usize, figure: &Figure, area: Rect) {
        let zoom = area.width() / figure.size().x;
        let place = |point: Vec2| ((area.min + figure.place(point) * zoom) * 100.0).round() / 100.0;
        let trace = |content: &mut Content, points: &[Vec2]| {
            for (index, Vec2 { x, y }) in points.iter().map(|&point| place(point)).enumerate() {
                _ = if index == 0 { content.move_to(x, y) } else { content.line_to(x, y) };
            }
        };
        self.pages[page]
            .save_state()
            .rect(area.min.x, area.min.y, area.width(), area.height())
            .clip_nonzero()
            .end_path();
        let is_drawable = |points: &[Vec2]| points.len() > 1 && points.iter().all(|point| point.is_finite());
        for shape in &figure.sketch.shapes {
            match shape {
                Shape::Fill { points, colour } if is_drawable(points) => {
                    self.choose(page, *colour);
                    trace(&mut self.pages[page], points);
                    self.pages[page].fill_nonzero();
                }
                Shape::Stroke { points, closed, width, colour } if is_drawable(points) => {
                    self.choose(page, *colour);
                    trace(self.pages[page].set_line_width(width * zoom), points);
                    _ = if *closed { self.pages[page].close_and_stroke() } else { self.pages[page].stroke() };
                }
                Shape::Text { at, text, size, colour, .. } => {
                    let offset = Vec2::new(-type_case::width(text) / 2.0, type_case::DROP) * size * zoom;
                    self.write(page, text, place(*at) + offset, size * zoom, *colour);
                }
                _ => {}
            }
        }
        self.pages[page].restore_state();
    }

    fn choose(&mut self, page: usize, Colour([red, green, blue, alpha]): Colour) {
        let [red, green, blue] = [red, green, blue].map(|level| (f32::from(level) / 0.255).round() / 1000.0);
        self.opacities.insert(alpha);
        self.pages[page].set_fill_rgb(red, green, blue).set_stroke_rgb(red, green, blue);
        self.pages[page].set_parameters(Name(format!("A{alpha}").as_bytes()));
    }

    pub fn finish(self, title: &str) -> Vec<u8> {
        let mut file = File { pdf: Pdf::new(), next: Ref::new(1) };
        let [catalog, tree, about] = [(); 3].map(|()| file.next.bump());
        let fonts: Vec<Ref> = self.glyphs.chunks(GLYPHS_A_FONT).map(|glyphs| file.font(glyphs)).collect();
        let mut pages = Vec::new();
        for content in self.pages {
            let (id, stream) = (file.next.bump(), file.stream(&content.finish()));
            let mut page = file.pdf.page(id);
            page.parent(tree).media_box(pdf_writer::Rect::new(0.0, 0.0, A4.x, A4.y)).contents(stream);
            let mut resources = page.resources();
            let mut listed = resources.fonts();
            fonts
                .iter()
                .enumerate()
                .for_each(|(number, font)| _ = listed.pair(Name(format!("F{number}").as_bytes()), *font));
            listed.finish();
            let mut states = resources.ext_g_states();
            for alpha in &self.opacities {
                let mut state = states.insert(Name(format!("A{alpha}").as_bytes())).dict();
                state.pair(Name(b"ca"), f32::from(*alpha) / 255.0).pair(Name(b"CA"), f32::from(*alpha) / 255.0);
            }
            pages.push(id);
        }
        file.pdf.catalog(catalog).pages(tree);
        file.pdf.pages(tree).count(pages.len() as i32).kids(pages);
        file.pdf.document_info(about).title(TextStr(title));
        file.pdf.finish()
    }
}

struct File {
    pdf: Pdf,
    next: Ref,
}

impl File {
    fn stream(&mut self, bytes: &[u8]) -> Ref {
        let (id, mut packed) = (self.next.bump(), Vec::new());
        // Reading from memory does not fail.
        flate2::read::ZlibEncoder::new(bytes, flate2::Compression::default()).read_to_end(&mut packed).ok();
        self.pdf.stream(id, &packed).filter(Filter::FlateDecode);
        id
    }

    fn font(&mut self, glyphs: &[Glyph]) -> Ref {
        let outlines: Vec<Ref> = glyphs.iter().map(|glyph| self.stream(&outline(glyph))).collect();
        let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
        let mut letters = UnicodeCmap::<u8>::new(Name(b"Letters"), system);
        for (code, glyph) in glyphs.iter().enumerate().filter(|(_, glyph)| !glyph.letters.is_empty()) {
            letters.pair_with_multiple(code as u8, glyph.letters.chars());
        }
        let (letters, id) = (self.stream(&letters.finish()), self.next.bump());
        let names: Vec<String> = (0..glyphs.len()).map(|code| format!("g{code}")).collect();
        let mut font = self.pdf.type3_font(id);
        font.bbox(pdf_writer::Rect::new(-1000.0, -400.0, 2000.0, 1100.0)).to_unicode(letters);
        font.matrix([1.0 / UNITS_AN_EM, 0.0, 0.0, 1.0 / UNITS_AN_EM, 0.0, 0.0]);
        font.first_char(0)
            .last_char((glyphs.len() - 1) as u8)
            .widths(glyphs.iter().map(|glyph| glyph.advance * UNITS_AN_EM));
        font.char_procs().pairs(names.iter().map(|name| Name(name.as_bytes())).zip(outlines));
        font.encoding_custom().differences().consecutive(0, names.iter().map(|name| Name(name.as_bytes())));
        id
    }
}

fn outline(glyph: &Glyph) -> Vec<u8> {
    let path =
        glyph.outline().and_then(|path| path.transform(tiny_skia::Transform::from_scale(UNITS_AN_EM, UNITS_AN_EM)));
    let edges = path
        .as_ref()
        .map(tiny_skia::Path::bounds)
        .map(|edges| [edges.left(), edges.top(), edges.right(), edges.bottom()]);
    let ([left, low, right, high], mut content) = (edges.unwrap_or_default(), Content::new());
    content.start_shape_glyph(glyph.advance * UNITS_AN_EM, left, low, right, high);
    for segment in path.iter().flat_map(tiny_skia::Path::segments) {
        match segment {
            PathSegment::MoveTo(to) => content.move_to(to.x, to.y),
            PathSegment::LineTo(to) | PathSegment::QuadTo(_, to) => content.line_to(to.x, to.y),
            PathSegment::CubicTo(first, second, to) => {
                content.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y)
            }
            PathSegment::Close => content.close_path(),
        };
    }
    if path.is_some() {
        content.fill_nonzero();
    }
    content.finish().to_vec()
}
