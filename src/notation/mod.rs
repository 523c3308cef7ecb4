//! RON as people write it. The `ron` crate serialises; reading goes through a syntax tree of our own, because
//! errors found after decoding need their line, and saving must leave comments and layout alone.

mod decode;
mod patch;
mod syntax;

pub(crate) use patch::{inline, rewrite, write_new};
use serde::de::DeserializeOwned;
pub(crate) use syntax::Node;

use crate::files::{Digest, FileError};

/// The version of every RON format that this release writes, and the newest it reads.
pub(crate) const VERSION: u32 = 1;

/// Something wrong at a byte offset of the text.
#[derive(Debug, Default, thiserror::Error)]
#[error("{message}")]
struct Mistake {
    at: Option<usize>,
    field: String,
    message: String,
}

/// A parsed file, able to turn any path into a line and column.
pub(crate) struct Document<'a> {
    file: &'a str,
    text: &'a str,
    pub root: Node<'a>,
}

impl<'a> Document<'a> {
    pub fn parse(file: &'a str, text: &'a str) -> Result<Self, FileError> {
        Ok(Self { file, text, root: syntax::parse(text).map_err(|mistake| mistake.placed(file, text))?.0 })
    }

    pub fn decode<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        // Checked first: a newer file's unknown fields are not the user's mistakes.
        if let Some(version) =
            self.root.field("version").and_then(Node::number).filter(|&version| version != f64::from(VERSION))
        {
            let advice = if version > 1.0 { "it needs a newer Touchline" } else { "write 1" };
            return Err(self.error("version", format!("this release reads version {VERSION}, not {version}; {advice}")));
        }
        decode::decode(&self.root).map_err(|mistake| mistake.placed(self.file, self.text))
    }

    /// Decodes one field alone.
    pub fn decode_field<T: DeserializeOwned>(&self, name: &str) -> Result<T, FileError> {
        decode::decode(self.root.locate(name)).map_err(|mistake| mistake.placed(self.file, self.text))
    }

    /// An error at `path`, such as `players[2].name`, or at as much of the path as is written.
    pub fn error(&self, path: &str, message: impl Into<String>) -> FileError {
        self.error_at_value(path, "", message)
    }

    /// The same, but at the place under `path` where `value` is written, if it is.
    pub fn error_at_value(&self, path: &str, value: &str, message: impl Into<String>) -> FileError {
        let node = self.root.locate(path);
        let node = syntax::parse(value).ok().and_then(|(value, _)| node.find(&value)).unwrap_or(node);
        Mistake { at: Some(node.span.start), field: path.to_owned(), message: message.into() }
            .placed(self.file, self.text)
    }

    /// Adds the values to `digest`; comments, layout and the fields in `except` make no difference.
    pub fn digest(&self, digest: Digest, except: &[&str]) -> Digest {
        let counted = self.root.items().iter().filter(|item| !except.contains(&item.key));
        counted.fold(digest, |digest, item| item.digest(digest))
    }
}

impl Mistake {
    fn placed(self, file: &str, text: &str) -> FileError {
        let field = self.field.trim_start_matches('.').to_owned();
        FileError { field, ..FileError::new(file, self.message).after(&text[..self.at.unwrap_or(0)]) }
    }
}

/// Says that `name` is not a known `kind` of thing, and offers the nearest that is.
pub(crate) fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let name: String = name.chars().take(60).collect();
    let likeness = |option: &&str| {
        let (name, option) = (name.to_lowercase(), option.chars().take(60).collect::<String>().to_lowercase());
        strsim::jaro_winkler(&name, &option) + strsim::sorensen_dice(&name, &option)
    };
    match known.iter().copied().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        None => format!("unknown {kind} `{name}`; there are none"),
        Some(nearest) if known.len() == 1 || known.len() > 12 => {
            format!("unknown {kind} `{name}`; did you mean `{nearest}`?")
        }
        Some(nearest) => format!("unknown {kind} `{name}`; did you mean `{nearest}`? Known: {}", known.join(", ")),
    }
}
