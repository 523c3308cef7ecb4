//! What is wrong with a text, before it is known which file the text is.

use crate::error::FileError;

/// Something wrong at a byte offset of the text.
#[derive(Debug, Default, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Mistake {
    pub at: Option<usize>,
    pub field: String,
    pub message: String,
}

impl Mistake {
    pub fn placed(self, file: &str, text: &str) -> FileError {
        let field = self.field.trim_start_matches('.').to_owned();
        FileError::new(file, self.message).after(&text[..self.at.unwrap_or(0)]).in_field(field)
    }
}

/// Says that `name` is not a known `kind` of thing, and offers the nearest that is.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let name: String = name.chars().take(60).collect();
    let likeness = |option: &&str| {
        let (name, option) = (name.to_lowercase(), option.chars().take(60).collect::<String>().to_lowercase());
        // Two letters swapped in a short name leave it none of its pairs.
        let is_one_slip = strsim::damerau_levenshtein(&name, &option) <= 1;
        strsim::jaro_winkler(&name, &option) + strsim::sorensen_dice(&name, &option) + f64::from(is_one_slip)
    };
    match known.iter().copied().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        None => format!("unknown {kind} `{name}`; there are none"),
        Some(nearest) if known.len() == 1 || known.len() > 12 => {
            format!("unknown {kind} `{name}`; did you mean `{nearest}`?")
        }
        Some(nearest) => format!("unknown {kind} `{name}`; did you mean `{nearest}`? Known: {}", known.join(", ")),
    }
}
