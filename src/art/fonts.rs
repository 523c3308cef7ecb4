//! A font for each letter: built in for most alphabets, and one of the computer's own for the rest.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use skrifa::{FontRef, MetadataProvider};

/// One face of a font file. Those read from disk are kept for as long as the program runs.
#[derive(Clone, Copy)]
pub(crate) struct Font {
    pub bytes: &'static [u8],
    pub index: u32,
}

impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.bytes, other.bytes) && self.index == other.index
    }
}

/// DejaVu Sans has Latin, Vietnamese, Greek, Cyrillic, Arabic and Hebrew.
static BUILT_IN: LazyLock<[Font; 2]> = LazyLock::new(|| {
    [dejavu::sans::regular(), epaint_default_fonts::NOTO_EMOJI_REGULAR].map(|bytes| Font { bytes, index: 0 })
});
static FOUND: Mutex<Option<HashMap<char, Option<Font>>>> = Mutex::new(None);

impl Font {
    pub fn usual() -> Self {
        BUILT_IN[0]
    }

    /// None if no font on this computer has `letter`.
    pub fn with(letter: char) -> Option<Self> {
        BUILT_IN.iter().copied().find(|font| font.has(letter)).or_else(|| {
            let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
            let found = found.get_or_insert_default();
            if let Some(known) = found.get(&letter) {
                return *known;
            }
            // In order of the letters that brought them in, so that a picture does not depend on hashing.
            let loaded = found.iter().filter_map(|(first, font)| Some((first, font.filter(|font| font.has(letter))?)));
            let font = loaded.min_by_key(|(first, _)| **first).map(|(_, font)| font).or_else(|| installed_with(letter));
            *found.entry(letter).or_insert(font)
        })
    }

    pub fn has(self, letter: char) -> bool {
        draws(self.bytes, self.index, letter)
    }

    pub fn face(self) -> Option<FontRef<'static>> {
        FontRef::from_index(self.bytes, self.index).ok()
    }
}

/// Not if it has the letter only as a bitmap.
fn draws(bytes: &[u8], index: u32, letter: char) -> bool {
    let outline = |face: FontRef| face.outline_glyphs().get(face.charmap().map(letter)?).map(drop);
    FontRef::from_index(bytes, index).ok().and_then(outline).is_some()
}

fn installed_with(letter: char) -> Option<Font> {
    static INSTALLED: OnceLock<fontdb::Database> = OnceLock::new();
    let installed = INSTALLED.get_or_init(|| {
        let mut installed = fontdb::Database::new();
        installed.load_system_fonts();
        installed
    });
    let mut faces: Vec<&fontdb::FaceInfo> = installed.faces().collect();
    faces.sort_by_key(|face| {
        let (name, is_slanted) = (&face.post_script_name, face.style != fontdb::Style::Normal);
        (
            name.contains("LastResort"),
            is_slanted,
            face.weight.0.abs_diff(400),
            face.monospaced,
            name.contains("Serif"),
            name,
        )
    });
    let keep =
        |bytes: &[u8], index: u32| draws(bytes, index, letter).then(|| Font { bytes: bytes.to_vec().leak(), index });
    faces.iter().find_map(|face| installed.with_face_data(face.id, keep)?)
}
