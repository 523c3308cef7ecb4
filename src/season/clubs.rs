//! The league's clubs. A saved season knows them by their places in this list.

use super::squad::Training;
use crate::drill::file::{Dye, Kit, Pattern};
use crate::football::Instructions;

/// A place in [`CLUBS`].
pub(crate) type ClubId = usize;

pub(crate) const OURS: ClubId = 0;

#[derive(Debug)]
pub(crate) struct Club {
    pub name: &'static str,
    /// How they play, as a scout would say it.
    pub style: &'static str,
    pub kit: Kit,
    pub(super) formation: &'static str,
    pub(super) instructions: Instructions,
    /// Of every player, in the first season.
    pub(super) training: Training,
}

/// Every rival's shirt is far darker or bluer than our yellow, and has another pattern.
pub(crate) const CLUBS: [Club; 6] = [
    Club {
        name: "Touchline Rovers",
        style: "Yours to decide.",
        kit: Kit { shirt: Dye(0xffd23f), trim: Dye(0x1d2a44), shorts: Dye(0x1d2a44), pattern: Pattern::Sash },
        formation: "1-2-1",
        instructions: Instructions { line_height: 0.5, width: 0.5, pressing: 0.5, tempo: 0.5, directness: 0.5 },
        training: Training { speed_level: 0, force_level: 0, skill_level: 0 },
    },
    Club {
        name: "Northgate Press",
        style: "The champions. They hunt the ball high up the pitch, and leave space behind.",
        kit: Kit { shirt: Dye(0x2f55e8), trim: Dye(0xcfe0ff), shorts: Dye(0xffffff), pattern: Pattern::Stripes },
        formation: "2-2",
        instructions: Instructions { line_height: 0.85, width: 0.5, pressing: 0.95, tempo: 0.7, directness: 0.5 },
        training: Training { speed_level: 3, force_level: 3, skill_level: 3 },
    },
    Club {
        name: "Harbour Lights",
        style: "Patient and neat. They keep the ball for as long as you let them, but nobody is quick.",
        kit: Kit { shirt: Dye(0x12305e), trim: Dye(0xffffff), shorts: Dye(0x12305e), pattern: Pattern::Hoops },
        formation: "1-2-1",
        instructions: Instructions { line_height: 0.6, width: 0.8, pressing: 0.4, tempo: 0.3, directness: 0.15 },
        training: Training { speed_level: 0, force_level: 0, skill_level: 3 },
    },
    Club {
        name: "Kestrel Park",
        style: "Sprinters. They sit back, and break at speed the moment that you lose it.",
        kit: Kit { shirt: Dye(0x7b35c9), trim: Dye(0x7b35c9), shorts: Dye(0xffffff), pattern: Pattern::Plain },
        formation: "1-2-1",
        instructions: Instructions { line_height: 0.3, width: 0.7, pressing: 0.3, tempo: 0.9, directness: 0.85 },
        training: Training { speed_level: 4, force_level: 1, skill_level: 0 },
    },
    Club {
        name: "Ironworks",
        style: "Strong, deep and narrow. Go round them, because you will not go through.",
        kit: Kit { shirt: Dye(0xe8323e), trim: Dye(0x17171c), shorts: Dye(0xffffff), pattern: Pattern::Stripes },
        formation: "2-2",
        instructions: Instructions { line_height: 0.15, width: 0.2, pressing: 0.45, tempo: 0.4, directness: 0.6 },
        training: Training { speed_level: 0, force_level: 3, skill_level: 0 },
    },
    Club {
        name: "Old Mill",
        style: "A village side. They hit it long and hope.",
        kit: Kit { shirt: Dye(0x4aa8ff), trim: Dye(0xffffff), shorts: Dye(0x22252c), pattern: Pattern::Halves },
        formation: "2-2",
        instructions: Instructions { line_height: 0.45, width: 0.5, pressing: 0.3, tempo: 0.6, directness: 1.0 },
        training: Training { speed_level: 0, force_level: 0, skill_level: 0 },
    },
];
