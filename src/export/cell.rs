//! Users' text in CSV.

/// A user's text as a CSV cell. A spreadsheet would run one that begins like a formula, so that gets an apostrophe.
pub(crate) fn text_cell(text: &str) -> String {
    let guarded = if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
        format!("'{text}")
    } else {
        text.to_owned()
    };
    if guarded.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{}\"", guarded.replace('"', "\"\""))
    } else {
        guarded
    }
}
