//! A drill as a PNG diagram and a play as a GIF, drawn on the CPU so that neither needs a display.

use std::collections::HashMap;
use std::ops::Range;

use bevy::math::{Rect, UVec2, Vec2};

use super::Replay;
use super::rehearsal::Rehearsal;
use crate::art::notation::{self, Stroke};
use crate::art::palette::*;
use crate::art::{Canvas, Pixels, Sketch, ground};
use crate::drill::{Drill, DrillFile, ObstacleFile, Part};
use crate::route::polyline_length;
use crate::sim::EventKind;
use crate::units::Seconds;

const GIF_RATE: f32 = 20.0;
/// A GIF longer than this is cut, as it would be too large to send.
pub(crate) const LONGEST_GIF: Seconds = 60.0;

/// The ground of `file` on a canvas `width` across, with a band above and below for words.
fn backdrop(file: &DrillFile, width: u32, band: Pixels) -> Option<(Canvas, f32, Rect)> {
    let frame = ground::frame(&file.pitch);
    let scale = (width as f32 / frame.width()).min(width as f32 * 0.8 / frame.height());
    let mut canvas = Canvas::new(UVec2::new(width, (frame.height() * scale + 2.0 * band) as u32), Vec2::ZERO)?;
    canvas.clear(SURROUND);
    let mut sketch = Sketch::new(scale);
    sketch.fill(Sketch::rectangle(-file.pitch.half(), file.pitch.half()), GRASS[0]);
    ground::stripes(&file.pitch)
        .for_each(|(stripe, colour)| sketch.fill(Sketch::rectangle(stripe.min, stripe.max), colour));
    ground::markings(&mut sketch, &file.pitch);
    ground::goals(&mut sketch, &file.pitch, |_| 0.0);
    ground::obstacles(&mut sketch, &file.obstacles.iter().map(ObstacleFile::build).collect::<Vec<_>>());
    canvas.draw(&sketch);
    Some((canvas, scale, frame))
}

/// Draws the runs and kicks of a rehearsal, numbering the kicks.
pub(crate) fn draw_movements(sketch: &mut Sketch, drill: &Drill, rehearsal: &Rehearsal, weight: Pixels) {
    let mut kicks = 0;
    for movement in rehearsal.movements.iter().filter(|movement| polyline_length(&movement.path) > 1.0) {
        let is_kick = !matches!(movement.stroke, Stroke::Run | Stroke::Dribble);
        let colour = if is_kick {
            WHITE
        } else {
            [KITS[0], Colour::hex(0x9db4ff)][drill.0.players[movement.who].file.team as usize]
        };
        notation::movement(sketch, movement.stroke, &movement.path, weight, colour);
        if is_kick {
            kicks += 1;
            let (from, to) = (movement.path[0], movement.path[movement.path.len() - 1]);
            let at =
                from.midpoint(to) + if movement.stroke == Stroke::Loft { (to - from).perp() * 0.1 } else { Vec2::ZERO };
            sketch.disc(at, sketch.metres(weight * 4.2), INK);
            sketch.text(at, kicks.to_string(), weight * 5.5, WHITE);
        }
    }
}

/// A PNG of the starting positions, with what happens next in coaching notation.
pub(crate) fn diagram(drill: &Drill, rehearsal: &Rehearsal) -> Option<Vec<u8>> {
    const BAND: Pixels = 48.0;
    let (mut canvas, scale, frame) = backdrop(drill.file(), 1600, BAND)?;
    let (mut sketch, pixel) = (Sketch::new(scale), 1.0 / scale);
    ground::tasks(&mut sketch, drill.file().objective.as_ref().map_or(&[], |objective| &objective.tasks), None);
    draw_movements(&mut sketch, drill, rehearsal, 2.8);
    notation::tokens(&mut sketch, &drill.cast(), &rehearsal.start, 14.0);
    sketch.text(Vec2::Y * (frame.max.y + BAND * 0.35 * pixel), drill.name(), 30.0, WHITE);
    let key = [
        (Stroke::Run, "run"),
        (Stroke::Dribble, "dribble"),
        (Stroke::Pass, "pass"),
        (Stroke::Loft, "lofted"),
        (Stroke::Shot, "shot"),
    ];
    for (index, (stroke, name)) in key.into_iter().enumerate() {
        let at = Vec2::new((index as f32 * 200.0 - 470.0) * pixel, frame.min.y - BAND * 0.35 * pixel);
        notation::movement(
            &mut sketch,
            stroke,
            &[at, at + Vec2::X * 75.0 * pixel],
            2.4,
            if index < 2 { KITS[0] } else { WHITE },
        );
        sketch.text(at + Vec2::X * 115.0 * pixel, name, 18.0, WHITE);
    }
    canvas.draw(&sketch);
    canvas.pixels.encode_png().ok()
}

/// A looping GIF of `span`, or of its first [`LONGEST_GIF`].
pub(crate) fn gif(replay: &Replay, span: Range<Seconds>) -> Option<Vec<u8>> {
    const BAND: Pixels = 18.0;
    let (ground, scale, frame) = backdrop(&replay.ground, 800, BAND)?;
    let (width, height) = (ground.pixels.width() as u16, ground.pixels.height() as u16);
    let ball = replay.header.cast.iter().position(|actor| actor.part == Part::Ball);
    let render = |time: Seconds| {
        let (mut canvas, mut sketch, [ours, theirs]) = (ground.clone(), Sketch::new(scale), replay.score_at(time));
        ground::tasks(&mut sketch, replay.tasks(), Some(replay.events_until(time, EventKind::Task).count()));
        if let Some(ball) = ball {
            let trail = (replay.frame_at(time - 0.5)..=replay.frame_at(time))
                .map(|index| replay.frame(index)[ball])
                .filter(|pose| pose.is_present());
            sketch.line(
                trail.map(|pose| pose.position + Vec2::Y * pose.height * 0.5).collect::<Vec<_>>(),
                2.0,
                WHITE.faded(0.5),
            );
        }
        notation::tokens(&mut sketch, &replay.header.cast, &replay.poses_at(time), 8.5);
        let score = if ours + theirs > 0 { format!("   {ours}–{theirs}") } else { String::new() };
        sketch.text(
            Vec2::Y * (frame.max.y + BAND * 0.3 / scale),
            format!("{}{score}", replay.header.title),
            16.0,
            WHITE,
        );
        canvas.draw(&sketch);
        canvas
    };

    let (start, end) = (span.start.clamp(0.0, replay.duration()), span.end.min(replay.duration()));
    let frames = ((end - start).clamp(0.0, LONGEST_GIF) * GIF_RATE) as usize + 1;
    let mut palette = Palette::of(&[render(start), render((start + end) / 2.0)]);
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, palette.colours.as_flattened()).ok()?;
    encoder.set_repeat(gif::Repeat::Infinite).ok()?;
    let mut shown: Option<Canvas> = None;
    for index in 0..frames {
        let canvas = render(start + index as f32 / GIF_RATE);
        // What has not changed is left transparent, which is most of the picture and most of the file.
        let unchanged = |place: usize| {
            shown.as_ref().is_some_and(|shown| shown.pixels.pixels()[place] == canvas.pixels.pixels()[place])
        };
        let indices: Vec<u8> = Palette::pixels(&canvas)
            .enumerate()
            .map(|(place, colour)| if unchanged(place) { Palette::CLEAR } else { palette.index(colour) })
            .collect();
        let delay = if index + 1 == frames { 120 } else { (100.0 / GIF_RATE) as u16 };
        encoder
            .write_frame(&gif::Frame {
                delay,
                dispose: gif::DisposalMethod::Keep,
                ..gif::Frame::from_indexed_pixels(width, height, indices, Some(Palette::CLEAR))
            })
            .ok()?;
        shown = Some(canvas);
    }
    encoder.into_inner().ok()
}

/// One set of colours for a whole GIF, so that nothing flickers.
struct Palette {
    colours: Vec<[u8; 3]>,
    nearest: HashMap<[u8; 3], u8>,
}

impl Palette {
    const CLEAR: u8 = 255;

    fn pixels(canvas: &Canvas) -> impl Iterator<Item = [u8; 3]> {
        canvas.pixels.pixels().iter().map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])
    }

    fn difference(one: [u8; 3], other: [u8; 3]) -> u32 {
        one.iter().zip(other).map(|(one, other)| u32::from(one.abs_diff(other)).pow(2)).sum()
    }

    /// The commonest colours of `samples` that are not nearly the same as a commoner one.
    fn of(samples: &[Canvas]) -> Self {
        let mut counts: HashMap<[u8; 3], usize> = HashMap::new();
        samples.iter().flat_map(Self::pixels).for_each(|colour| *counts.entry(colour).or_default() += 1);
        let mut common: Vec<_> = counts.into_iter().collect();
        common.sort_unstable_by_key(|&(colour, count)| (std::cmp::Reverse(count), colour));
        let mut colours: Vec<[u8; 3]> =
            [LIT, DONE, WHITE].map(|Colour([red, green, blue, _])| [red, green, blue]).to_vec();
        for (colour, _) in common {
            if colours.len() < usize::from(Self::CLEAR)
                && colours.iter().all(|&kept| Self::difference(kept, colour) > 100)
            {
                colours.push(colour);
            }
        }
        colours.resize(256, colours[0]);
        Self { colours, nearest: HashMap::new() }
    }

    fn index(&mut self, colour: [u8; 3]) -> u8 {
        *self.nearest.entry(colour).or_insert_with(|| {
            (0..Self::CLEAR)
                .min_by_key(|&index| Self::difference(self.colours[usize::from(index)], colour))
                .unwrap_or(0)
        })
    }
}
