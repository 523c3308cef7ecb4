//! Text as Windows and editors store it: byte-order marks, UTF-16, Windows-1252 and line endings.

use touchline_notation::FileError;

/// How a text file was stored, so that it can be saved the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Encoding {
    mark: &'static [u8],
    windows_1252: bool,
    crlf: bool,
}

const UTF8: &[u8] = b"\xEF\xBB\xBF";
const UTF16_LITTLE: &[u8] = b"\xFF\xFE";
const UTF16_BIG: &[u8] = b"\xFE\xFF";
const ADVICE: &str = "save the file as UTF-8";
/// Bytes 0x80 to 0x9F, where Windows-1252 departs from Unicode's first block. A zero is a byte with no meaning.
const WINDOWS_EXTRAS: [char; 32] = [
    '€', '\0', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\0', 'Ž', '\0', '\0', '‘', '’', '“', '”', '•',
    '–', '—', '˜', '™', 'š', '›', 'œ', '\0', 'ž', 'Ÿ',
];

impl Encoding {
    /// The text with plain line feeds and no byte-order mark.
    pub fn decode(file: &str, bytes: &[u8]) -> Result<(String, Self), FileError> {
        let mark = [UTF8, UTF16_LITTLE, UTF16_BIG].into_iter().find(|mark| bytes.starts_with(mark)).unwrap_or_default();
        let (body, mut windows_1252) = (&bytes[mark.len()..], false);
        let text = match mark {
            UTF16_LITTLE => from_utf16(file, body, u16::from_le_bytes)?,
            UTF16_BIG => from_utf16(file, body, u16::from_be_bytes)?,
            _ => match std::str::from_utf8(body) {
                Ok(text) => text.to_owned(),
                Err(error) => {
                    windows_1252 = true;
                    let text = mark.is_empty().then(|| from_windows_1252(body)).flatten();
                    text.ok_or_else(|| not_utf8(file, body, error.valid_up_to()))?
                }
            },
        };
        if let Some(at) = text.find('\0') {
            return Err(FileError::new(file, format!("not text, or UTF-16 with no byte-order mark; {ADVICE}"))
                .after(&text[..at]));
        }
        let encoding = Self { mark, windows_1252, crlf: text.contains("\r\n") };
        Ok((if text.contains('\r') { with_line_feeds(&text) } else { text }, encoding))
    }

    /// Text that Windows-1252 cannot hold is saved as UTF-8, with the mark that tells Windows so.
    #[cfg_attr(not(feature = "window"), allow(dead_code))]
    pub fn encode(self, text: &str) -> Vec<u8> {
        let text = if self.crlf { text.replace('\n', "\r\n") } else { text.to_owned() };
        let body: Vec<u8> = match self.mark {
            UTF16_LITTLE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            UTF16_BIG => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ if self.windows_1252 => to_windows_1252(&text).unwrap_or_else(|| [UTF8, text.as_bytes()].concat()),
            _ => text.into_bytes(),
        };
        [self.mark, &body].concat()
    }
}

fn with_line_feeds(text: &str) -> String {
    let mut pieces = text.split('\r');
    let mut plain = String::with_capacity(text.len());
    plain.extend(pieces.next());
    for piece in pieces {
        plain.push('\n');
        plain.push_str(piece.strip_prefix('\n').unwrap_or(piece));
    }
    plain
}

fn from_utf16(file: &str, body: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, FileError> {
    let mut text = String::with_capacity(body.len() / 2);
    for character in char::decode_utf16(body.chunks(2).map(|pair| pair.try_into().map_or(0xD800, unit))) {
        text.push(character.map_err(|_| FileError::new(file, format!("broken UTF-16; {ADVICE}")).after(&text))?);
    }
    Ok(text)
}

fn not_utf8(file: &str, body: &[u8], good: usize) -> FileError {
    FileError::new(file, format!("byte 0x{:02X} is not UTF-8; {ADVICE}", body[good]))
        .after(&String::from_utf8_lossy(&body[..good]))
}

/// None if the bytes look more like damaged UTF-8, which would turn to nonsense, or have no meaning at all.
fn from_windows_1252(body: &[u8]) -> Option<String> {
    let (mut sound, mut stray) = (0, 0);
    for chunk in body.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    let character = |&byte: &u8| match byte {
        0x80..=0x9F => Some(WINDOWS_EXTRAS[usize::from(byte - 0x80)]).filter(|&extra| extra != '\0'),
        _ => Some(char::from(byte)),
    };
    (stray > 2 * sound).then(|| body.iter().map(character).collect()).flatten()
}

/// None unless it would read back the same.
fn to_windows_1252(text: &str) -> Option<Vec<u8>> {
    let byte = |character: char| {
        let extra = WINDOWS_EXTRAS.iter().position(|&extra| extra == character);
        extra.map(|place| 0x80 + place as u8).or(u8::try_from(character).ok())
    };
    let bytes: Vec<u8> = text.chars().map(byte).collect::<Option<_>>()?;
    (bytes.is_ascii() || from_windows_1252(&bytes)? == text).then_some(bytes)
}
