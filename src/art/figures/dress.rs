//! What a footballer wears, and how he differs from his team-mates.

use touchline_steering::agent::Team;

use crate::art::palette::{Colour, KITS};
use crate::digest::Digest;
use crate::drill::file::{Actor, Dye, Kit, Part, Pattern};

pub(crate) const SKINS: [Colour; 5] =
    [Colour::hex(0xf6cfa8), Colour::hex(0xe6ac7c), Colour::hex(0xc88a58), Colour::hex(0x96603a), Colour::hex(0x6b4228)];
pub(crate) const HAIR: [Colour; 5] =
    [Colour::hex(0xe8c465), Colour::hex(0xb5501f), Colour::hex(0x5b3a1e), Colour::hex(0x2b1c12), Colour::hex(0x15110f)];
const KEEPERS: [Kit; 2] = [
    Kit { shirt: Dye(0xff8fd0), trim: Dye(0xff8fd0), shorts: Dye(0x1c1c24), pattern: Pattern::Plain },
    Kit { shirt: Dye(0x30343f), trim: Dye(0x30343f), shorts: Dye(0x30343f), pattern: Pattern::Plain },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Haircut {
    Short,
    Shaved,
    Curls,
    Ponytail,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dress {
    pub kit: Kit,
    pub(super) skin: Colour,
    pub(super) hair: Colour,
    pub(super) haircut: Haircut,
    pub(super) has_gloves: bool,
}

impl From<Dye> for Colour {
    fn from(Dye(rgb): Dye) -> Self {
        Self::hex(rgb)
    }
}

/// The two differ in pattern as well as in colour.
pub(crate) fn usual_kit(team: Team) -> Kit {
    let [red, green, blue, _] = KITS[team as usize].0;
    let shirt = Dye(u32::from_be_bytes([0, red, green, blue]));
    match team {
        Team::A => Kit { shirt, trim: Dye(0x1d2a44), shorts: Dye(0x1d2a44), pattern: Pattern::Sash },
        Team::B => Kit { shirt, trim: Dye(0xcfe0ff), shorts: Dye(0xffffff), pattern: Pattern::Stripes },
    }
}

impl Dress {
    /// His looks follow from his name and his shirt, so he is the same man in every replay.
    pub fn of(actor: &Actor, kit: Kit) -> Self {
        let digest = Digest::default().add(&kit.shirt.0.to_le_bytes()).add(actor.name.as_bytes()).add(b"looks").0;
        let pick = |byte: u32, choices: usize| (digest >> (8 * byte + 16)) as usize % choices;
        let skin = pick(0, SKINS.len());
        let haircuts = [Haircut::Short, Haircut::Short, Haircut::Shaved, Haircut::Curls, Haircut::Ponytail];
        let is_keeper = actor.part == Part::Keeper;
        Self {
            kit: if is_keeper { KEEPERS[actor.team as usize] } else { kit },
            skin: SKINS[skin],
            hair: HAIR[pick(1, HAIR.len()).max(skin.saturating_sub(1))],
            haircut: haircuts[pick(2, haircuts.len())],
            has_gloves: is_keeper,
        }
    }
}
