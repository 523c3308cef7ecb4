//! The 256 colours of a GIF.

use std::collections::HashMap;

use crate::art::palette::{DONE, LIT, WHITE};
use crate::art::{Canvas, Colour};

/// One set of colours for a whole GIF, so that nothing flickers.
pub(super) struct Palette {
    pub colours: Vec<[u8; 3]>,
    nearest: HashMap<[u8; 3], u8>,
}

impl Palette {
    pub const CLEAR: u8 = 255;

    pub fn pixels(canvas: &Canvas) -> impl Iterator<Item = [u8; 3]> {
        canvas.pixels.pixels().iter().map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])
    }

    fn difference(one: [u8; 3], other: [u8; 3]) -> u32 {
        one.iter().zip(other).map(|(one, other)| u32::from(one.abs_diff(other)).pow(2)).sum()
    }

    /// The commonest colours of `samples` that are not nearly the same as a commoner one.
    pub fn of(samples: &[Canvas]) -> Self {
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

    pub fn index(&mut self, colour: [u8; 3]) -> u8 {
        *self.nearest.entry(colour).or_insert_with(|| {
            (0..Self::CLEAR)
                .min_by_key(|&index| Self::difference(self.colours[usize::from(index)], colour))
                .unwrap_or(0)
        })
    }
}
