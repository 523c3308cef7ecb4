//! A play as a GIF.

use std::ops::Range;

use bevy::math::Vec2;
use touchline_steering::units::Seconds;

use super::backdrop::backdrop;
use super::colour_table::Palette;
use crate::art::palette::WHITE;
use crate::art::{Canvas, Pixels, Sketch, ground, notation};
use crate::drill::file::Part;
use crate::record::Replay;
use crate::sim::EventKind;

const GIF_RATE: f32 = 20.0;
/// A GIF longer than this is cut, as it would be too large to send.
pub(crate) const LONGEST_GIF: Seconds = 60.0;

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
