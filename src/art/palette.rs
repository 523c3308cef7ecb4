//! Every colour on the pitch.

use touchline_steering::agent::Team;

use crate::drill::file::{Actor, Part};

/// Red, green, blue and opacity in sRGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Colour(pub [u8; 4]);

impl Colour {
    pub const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8, 255])
    }

    pub const fn faded(self, opacity: f32) -> Self {
        Self([self.0[0], self.0[1], self.0[2], (self.0[3] as f32 * opacity) as u8])
    }

    /// Darker below 1, and lighter above.
    #[cfg(feature = "window")]
    pub fn lit(self, light: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        let scaled = |channel: u8| (f32::from(channel) * light) as u8;
        Self([scaled(red), scaled(green), scaled(blue), alpha])
    }
}

pub(crate) const SURROUND: Colour = Colour::hex(0x1b4a2c);
pub(crate) const GRASS: [Colour; 2] = [Colour::hex(0x2f7d43), Colour::hex(0x368a4a)];
pub(crate) const CHALK: Colour = Colour::hex(0xeef5ec);
pub(crate) const WHITE: Colour = Colour::hex(0xffffff);
pub(crate) const INK: Colour = Colour::hex(0x0f1720);
pub(crate) const SHADOW: Colour = Colour::hex(0x04140a).faded(0.4);
pub(crate) const CONE: Colour = Colour::hex(0xff7a2f);
pub(crate) const WALL: Colour = Colour::hex(0x55637a);
pub(crate) const WALL_EDGE: Colour = Colour::hex(0xa9b6c9);
pub(crate) const MANNEQUIN: Colour = Colour::hex(0xe2483d);
/// Under a coach's note.
pub(crate) const PAPER: Colour = Colour::hex(0xfff4c7);
pub(crate) const MUD: Colour = Colour::hex(0x6b5434);
pub(crate) const LIT: Colour = Colour::hex(0x6ff3ff);
pub(crate) const DONE: Colour = Colour::hex(0xb4ff8a);
#[cfg(feature = "window")]
pub(crate) const WARNING: Colour = Colour::hex(0xff6b6b);

/// The kits differ in lightness as well as along the yellow-blue axis, so colour-blind players can tell them apart.
pub(crate) const KITS: [Colour; 2] = [Colour::hex(0xffd23f), Colour::hex(0x2f55e8)];
const KEEPERS: [Colour; 2] = [Colour::hex(0xfff3d6), Colour::hex(0x241a66)];

pub(crate) fn shirt(actor: &Actor) -> Colour {
    (if actor.part == Part::Keeper { KEEPERS } else { KITS })[actor.team as usize]
}

/// For numbers and trim on a team's shirt.
pub(crate) fn trim(team: Team) -> Colour {
    if team == Team::A { INK } else { WHITE }
}
