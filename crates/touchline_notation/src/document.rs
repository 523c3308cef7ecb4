//! A text that has been parsed, and can be decoded or blamed.

use std::hash::Hasher;

use serde::de::DeserializeOwned;

use crate::decode;
use crate::error::FileError;
use crate::format::{Limits, VERSION};
use crate::mistake::Mistake;
use crate::syntax::{self, Node};

/// A parsed file, able to turn any path into a line and column.
pub struct Document<'a> {
    file: &'a str,
    text: &'a str,
    root: Node<'a>,
    limits: Limits,
}

impl<'a> Document<'a> {
    /// Reads the syntax of `text`. `file` is what errors call it, and `limits` checks each number that is decoded.
    pub fn parse(file: &'a str, text: &'a str, limits: Limits) -> Result<Self, FileError> {
        let (root, _comments) = syntax::parse(text).map_err(|mistake| mistake.placed(file, text))?;
        Ok(Self { file, text, root, limits })
    }

    /// The whole text as a value.
    pub fn decode<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        // Checked first: a newer file's unknown fields are not the user's mistakes.
        if let Some(version) =
            self.root.field("version").and_then(Node::number).filter(|&version| version != f64::from(VERSION))
        {
            let advice = if version > 1.0 { "it needs a newer Touchline" } else { "write 1" };
            return Err(self.error("version", format!("this release reads version {VERSION}, not {version}; {advice}")));
        }
        decode::decode(&self.root, self.limits).map_err(|mistake| mistake.placed(self.file, self.text))
    }

    /// Decodes one field alone.
    pub fn decode_field<T: DeserializeOwned>(&self, name: &str) -> Result<T, FileError> {
        decode::decode(self.root.locate(name), self.limits).map_err(|mistake| mistake.placed(self.file, self.text))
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

    /// The same, but at a `field` under `path` that holds `text`, after passing over `earlier` such fields.
    pub fn error_at_text(
        &self,
        path: &str,
        field: &str,
        text: &str,
        earlier: usize,
        message: impl Into<String>,
    ) -> FileError {
        let (node, mut found) = (self.root.locate(path), Vec::new());
        node.gather_texts(field, text, &mut found);
        let at = Some(found.get(earlier).unwrap_or(&node).span.start);
        Mistake { at, field: format!("{path}.{field}"), message: message.into() }.placed(self.file, self.text)
    }

    /// The names of the outermost fields, as written.
    pub fn fields(&self) -> impl Iterator<Item = &str> {
        self.root.items().iter().map(|item| item.key)
    }

    /// Feeds the values to `hasher`; comments, layout and the outermost fields in `except` make no difference.
    pub fn hash_values(&self, except: &[&str], hasher: &mut impl Hasher) {
        for item in self.root.items().iter().filter(|item| !except.contains(&item.key)) {
            item.hash_into(hasher);
        }
    }
}
