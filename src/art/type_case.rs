//! Text in any script as placed outlines: joined, reordered and run right to left where the script asks it.
//! Sizes are in ems, with y up from the baseline.

use std::cell::RefCell;
use std::collections::HashMap;

use bevy::math::Vec2;
use harfrust::{Direction, ShapeOptions, ShaperData, UnicodeBuffer};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{GlyphId, MetadataProvider};
use tiny_skia::{Path, PathBuilder};
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};

use super::fonts::Font;

/// From the middle of a line of text down to its baseline.
pub(crate) const DROP: f32 = 0.35;
/// More than this is not a label, and would not fit any picture.
const MOST_LETTERS: usize = 400;
const MOST_REMEMBERED: usize = 4000;

pub(crate) struct Glyph {
    pub font: Font,
    pub id: u32,
    pub at: Vec2,
    pub advance: f32,
    /// The letters that it stands for, unless an earlier glyph does.
    pub letters: String,
}

#[derive(Default)]
pub(crate) struct Line {
    pub glyphs: Vec<Glyph>,
    pub width: f32,
}

pub(crate) fn set(text: &str) -> Line {
    let text: String =
        text.chars().take(MOST_LETTERS).map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    let mut line = Line::default();
    if text.is_empty() {
        return line;
    }
    let (levels, runs) = ParagraphBidiInfo::new(&text, None).visual_runs(0..text.len());
    for run in runs {
        let (is_leftward, mut pieces) = (levels[run.start].is_rtl(), pieces(&text[run]));
        if is_leftward {
            pieces.reverse();
        }
        pieces.into_iter().for_each(|piece| line.add(&piece, is_leftward));
    }
    line
}

pub(crate) fn width(text: &str) -> f32 {
    // The editor measures the same few labels on every frame.
    thread_local!(static KNOWN: RefCell<HashMap<String, f32>> = RefCell::default());
    KNOWN.with_borrow_mut(|known| {
        if known.len() > MOST_REMEMBERED {
            known.clear();
        }
        known.get(text).copied().unwrap_or_else(|| *known.entry(text.to_owned()).or_insert(set(text).width))
    })
}

/// The lines of `text`, none wider than `room`. They break at spaces, or anywhere in a script that has none.
pub(crate) fn wrap(text: &str, room: f32) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        for word in paragraph.split_inclusive(' ') {
            let is_whole = word.len() < MOST_LETTERS && width(word.trim_end()) <= room;
            let parts: Vec<&str> = if is_whole { vec![word] } else { word.split_inclusive(|_| true).collect() };
            for part in parts {
                if !line.is_empty() && width(format!("{line}{part}").trim_end()) > room {
                    lines.push(std::mem::take(&mut line).trim_end().to_owned());
                }
                line += part;
            }
        }
        lines.push(line.trim_end().to_owned());
    }
    lines
}

/// The first few letters of `text` that no font has.
pub(crate) fn missing(text: &str) -> String {
    let mut letters: Vec<char> =
        text.chars().filter(|&letter| is_drawn(letter) && Font::with(letter).is_none()).collect();
    letters.sort_unstable();
    letters.dedup();
    letters.into_iter().take(12).collect()
}

fn is_drawn(letter: char) -> bool {
    !letter.is_control()
        && !letter.is_whitespace()
        && !matches!(letter, '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}')
}

/// A stretch of one script in one font.
struct Piece {
    text: String,
    font: Font,
    script: Script,
}

fn pieces(text: &str) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for letter in text.chars() {
        let (script, font) = (letter.script(), is_drawn(letter).then(|| Font::with(letter)).flatten());
        let suits = |piece: &&mut Piece| match script {
            Script::Inherited => font.is_none() || piece.font.has(letter),
            Script::Common => {
                font.is_none_or(|font| font == piece.font) && (letter != ' ' || piece.font == Font::usual())
            }
            _ => font == Some(piece.font) && [script, Script::Common].contains(&piece.script),
        };
        match pieces.last_mut().filter(suits) {
            Some(piece) => {
                piece.text.push(letter);
                piece.script = if piece.script == Script::Common { script } else { piece.script };
            }
            None => pieces.push(Piece { text: letter.into(), font: font.unwrap_or(Font::usual()), script }),
        }
    }
    pieces
}

impl Line {
    fn add(&mut self, Piece { text, font, .. }: &Piece, is_leftward: bool) {
        let Ok(face) = harfrust::FontRef::from_index(font.bytes, font.index) else { return };
        let (data, mut buffer) = (ShaperData::new(&face), UnicodeBuffer::new());
        let shaper = data.shaper(&face).build();
        buffer.push_str(text);
        buffer.set_direction(if is_leftward { Direction::RightToLeft } else { Direction::LeftToRight });
        buffer.guess_segment_properties();
        let (em, shaped) = (shaper.units_per_em() as f32, shaper.shape(buffer, ShapeOptions::new()));
        let starts: Vec<usize> = shaped.glyph_infos().iter().map(|glyph| glyph.cluster as usize).collect();
        for (index, (glyph, place)) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()).enumerate() {
            let start = starts[index];
            let end = starts.iter().copied().filter(|&other| other > start).min().unwrap_or(text.len());
            self.glyphs.push(Glyph {
                font: *font,
                id: glyph.glyph_id,
                at: Vec2::new(self.width + place.x_offset as f32 / em, place.y_offset as f32 / em),
                advance: place.x_advance as f32 / em,
                letters: if starts[..index].contains(&start) { String::new() } else { text[start..end].to_owned() },
            });
            self.width += place.x_advance as f32 / em;
        }
    }
}

impl Glyph {
    /// From its own origin. None for a space.
    pub fn outline(&self) -> Option<Path> {
        let (face, mut pen) = (self.font.face()?, Pen(PathBuilder::new()));
        let em = f32::from(face.metrics(Size::unscaled(), LocationRef::default()).units_per_em);
        face.outline_glyphs().get(GlyphId::new(self.id))?.draw(Size::unscaled(), &mut pen).ok()?;
        pen.0.finish()?.transform(tiny_skia::Transform::from_scale(1.0 / em, 1.0 / em))
    }
}

struct Pen(PathBuilder);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    /// As a cubic, which is all that PDF has.
    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        let from = self.0.last_point().map_or(Vec2::ZERO, |point| Vec2::new(point.x, point.y));
        let [first, second] = [from, Vec2::new(x, y)].map(|end| end.lerp(Vec2::new(control_x, control_y), 2.0 / 3.0));
        self.0.cubic_to(first.x, first.y, second.x, second.y, x, y);
    }

    fn curve_to(&mut self, first_x: f32, first_y: f32, second_x: f32, second_y: f32, x: f32, y: f32) {
        self.0.cubic_to(first_x, first_y, second_x, second_y, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ids(text: &str) -> Vec<u32> {
        set(text).glyphs.iter().map(|glyph| glyph.id).collect()
    }

    #[test]
    fn the_built_in_fonts_draw_every_letter_of_the_promised_scripts() {
        let vietnamese: String = ('\u{1EA0}'..='\u{1EF9}').collect();
        for text in ["Łódź Çağ Ștefan Þór", &vietnamese, "Προπόνηση", "Привет Їжак", "تمرين", "אימון", "⚽"]
        {
            assert!(text.chars().all(|letter| !is_drawn(letter) || Font::with(letter).is_some()), "{text}");
            assert!(set(text).glyphs.iter().all(|glyph| glyph.id != 0), "{text}");
        }
    }

    #[test]
    fn arabic_is_joined_and_runs_from_the_right_within_a_latin_line() {
        let letters: Vec<String> = set("a تم b").glyphs.into_iter().map(|glyph| glyph.letters).collect();
        assert_eq!(letters, ["a", " ", "م", "ت", " ", "b"]);
        // Unicode's own code points for a final meem and an initial teh.
        assert_eq!(ids("تم"), [ids("\u{FEE2}"), ids("\u{FE97}")].concat());
    }

    #[test]
    fn wrapped_lines_fit_and_lose_no_letter() {
        let text = "Check away, then come short\nStayonsideuntilthepassisplayed";
        let lines = wrap(text, 7.0);
        assert!(lines.len() > 3 && lines.iter().all(|line| width(line) <= 7.0), "{lines:?}");
        assert_eq!(lines.concat().replace(' ', ""), text.replace([' ', '\n'], ""));
    }
}
