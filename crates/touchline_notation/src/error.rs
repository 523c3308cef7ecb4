//! The one error for everything that can be wrong with a file.

/// A file that is bad, or cannot be read or written. It displays as `file:line:column: field: what is wrong`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct FileError {
    /// The file's path or built-in name.
    pub file: String,
    /// The line and column, each from 1, if the mistake has a place.
    pub place: Option<(usize, usize)>,
    /// The path to the field, such as `players[2].mass`; empty if there is none.
    pub field: String,
    /// What is wrong, and what would be right.
    pub message: String,
}

impl std::fmt::Display for FileError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}", self.file)?;
        if let Some((line, column)) = self.place {
            write!(f, ":{line}:{column}")?;
        }
        if !self.field.is_empty() {
            write!(f, ": {}", self.field)?;
        }
        write!(f, ": {}", self.message)
    }
}

impl FileError {
    /// An error about the file as a whole.
    pub fn new(file: impl std::fmt::Display, message: impl Into<String>) -> Self {
        Self { file: file.to_string(), place: None, field: String::new(), message: message.into() }
    }

    /// Places the error just after `before`, the text that leads up to it.
    pub fn after(self, before: &str) -> Self {
        let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count());
        self.at(before.matches('\n').count() + 1, column + 1)
    }

    /// Places the error at a line and a column, each from 1.
    pub fn at(self, line: usize, column: usize) -> Self {
        Self { place: Some((line, column)), ..self }
    }

    /// Names the field that is wrong.
    pub fn in_field(self, field: impl Into<String>) -> Self {
        Self { field: field.into(), ..self }
    }
}
