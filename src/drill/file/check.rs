//! Checking a file whose kind is not known.

use std::path::Path;

use touchline_notation::FileError;

use super::format::ProfileFile;
use super::library::Library;
use super::loaded::Drill;
use super::source::Source;
use super::tuning::Parameter;
use crate::football::{Constants, Formation};

/// Checks a file of any kind, and says which kind it is.
pub(crate) fn check_file(path: &Path, library: &Library) -> Result<&'static str, FileError> {
    if !path.exists() {
        return library.load(path).and_then(sound);
    }
    let source = Source::read(path)?;
    let document = source.document()?;
    let has = |keys: &[&str]| document.fields().any(|field| keys.contains(&field));
    let is_parameter =
        |key: &str| Parameter::ALL.iter().any(|parameter| strsim::levenshtein(key, parameter.name()) <= key.len() / 4);
    let folder = path.parent().and_then(Path::file_name).unwrap_or_default();
    if has(&["slots"]) {
        document.decode::<Formation>().map(|_| "formation")
    } else if has(&["skills", "tactics"]) {
        document.decode::<Constants>().map(|_| "football constants")
    } else if !has(&["players", "squads", "flocks"])
        && (folder == "profiles" || document.fields().any(|field| field.len() < 40 && is_parameter(field)))
    {
        document.decode::<ProfileFile>().map(|_| "profile")
    } else {
        Drill::resolve(source.clone(), library).and_then(sound)
    }
}

fn sound(drill: Drill) -> Result<&'static str, FileError> {
    drill.flaw().map_or(Ok("drill"), Err)
}
