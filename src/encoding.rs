//! Text as Windows and editors store it: byte-order marks, UTF-16 and line endings.

use touchline_notation::FileError;

/// How a text file was stored, so that it can be saved the same way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Encoding {
    mark: &'static [u8],
    crlf: bool,
}

const UTF8: &[u8] = b"\xEF\xBB\xBF";
const UTF16_LITTLE: &[u8] = b"\xFF\xFE";
const UTF16_BIG: &[u8] = b"\xFE\xFF";

impl Encoding {
    /// The text with plain line feeds and no byte-order mark.
    pub fn decode(file: &str, bytes: &[u8]) -> Result<(String, Self), FileError> {
        let mark = [UTF8, UTF16_LITTLE, UTF16_BIG].into_iter().find(|mark| bytes.starts_with(mark)).unwrap_or_default();
        let (body, advice) = (&bytes[mark.len()..], "save the file as UTF-8");
        let text = if mark.len() == 2 {
            let unit = if mark == UTF16_LITTLE { u16::from_le_bytes } else { u16::from_be_bytes };
            let mut text = String::new();
            for character in char::decode_utf16(body.chunks(2).map(|pair| pair.try_into().map_or(0xD800, unit))) {
                text.push(
                    character.map_err(|_| FileError::new(file, format!("broken UTF-16; {advice}")).after(&text))?,
                );
            }
            text
        } else {
            String::from_utf8(body.to_vec()).map_err(|error| {
                let good = error.utf8_error().valid_up_to();
                FileError::new(file, format!("byte 0x{:02X} is not UTF-8; {advice}", body[good]))
                    .after(&String::from_utf8_lossy(&body[..good]))
            })?
        };
        if let Some(at) = text.find('\0') {
            return Err(FileError::new(file, format!("not text, or UTF-16 with no byte-order mark; {advice}"))
                .after(&text[..at]));
        }
        let encoding = Self { mark, crlf: text.contains("\r\n") };
        Ok((if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }, encoding))
    }

    #[cfg_attr(not(any(feature = "window", test)), allow(dead_code))]
    pub fn encode(self, text: &str) -> Vec<u8> {
        let text = if self.crlf { text.replace('\n', "\r\n") } else { text.to_owned() };
        let body: Vec<u8> = match self.mark {
            UTF16_LITTLE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            UTF16_BIG => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => text.into_bytes(),
        };
        [self.mark, &body].concat()
    }
}
