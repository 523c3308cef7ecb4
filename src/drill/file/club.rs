//! What a team is called and what it wears.

use serde::{Deserialize, Serialize};
use touchline_steering::agent::Team;
use touchline_steering::settings;

settings! {
    pub(crate) struct ClubFile {
        team: Team,
        name: String = String::new(),
        kit: Option<Kit> = None,
    }

    #[derive(Copy)]
    pub(crate) struct Kit {
        shirt: Dye,
        /// The pattern's colour.
        trim: Dye = Dye(0xffffff),
        shorts: Dye = Dye(0xffffff),
        pattern: Pattern = Pattern::Plain,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Pattern {
    Plain,
    Stripes,
    Hoops,
    Halves,
    Sash,
}

/// An sRGB colour, written `"#ffd23f"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Dye(pub u32);

impl TryFrom<String> for Dye {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let is_six_digits = |digits: &&str| digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        let digits = text.strip_prefix('#').filter(is_six_digits);
        let rgb = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        rgb.map(Self).ok_or("a colour is `#` and six hexadecimal digits, as in \"#ffd23f\"")
    }
}

impl From<Dye> for String {
    fn from(Dye(rgb): Dye) -> Self {
        format!("#{rgb:06x}")
    }
}
