//! From a drill's text to a checked drill, with everything that it needs to be played.

use std::path::Path;
use std::sync::Arc;

use touchline_notation::FileError;

use super::format::{DrillFile, FlockFile};
use super::library::Library;
use super::loaded::{Drill, Loaded};
use super::orders::{Instruct, Order};
use super::playbook::with_advice;
use super::source::Source;
use super::supplies::Supplies;
use super::validate::validate;
use crate::digest::Digest;
use crate::football::Formation;
use crate::notation::rewrite;

/// Fields that cannot change a result.
const COSMETIC: [&str; 12] =
    ["version", "name", "brief", "notes", "teaches", "lesson", "hint", "clubs", "view", "scenery", "shelf", "solution"];

impl Library {
    /// Loads a drill by its path, or by a name from [`Self::drills`].
    pub fn load(&self, drill: impl AsRef<Path>) -> Result<Drill, FileError> {
        let (path, name) = (drill.as_ref(), drill.as_ref().to_string_lossy());
        let is_name = !name.ends_with(".ron") && !name.contains(['/', '\\']) && !path.is_file();
        let source = match is_name {
            true => self.find("drills", &name).unwrap_or_else(|| {
                Err(FileError::new(&name, format!("no such file, and {}", self.unknown("drills", &name))))
            }),
            false => Source::read(path),
        };
        Drill::resolve(source?, self)
    }

    /// Reads a drill from the bytes of a file. `label` is what errors call it.
    pub fn parse(&self, label: &str, bytes: &[u8]) -> Result<Drill, FileError> {
        Drill::resolve(Source::from_bytes(label, bytes)?, self)
    }
}

impl Drill {
    /// The same drill with other random numbers.
    pub fn with_seed(&self, seed: u64) -> Result<Self, FileError> {
        self.edited(|file| file.seed = seed)
    }

    /// With other random numbers, but the same drill as far as best results go.
    #[cfg(feature = "window")]
    pub(crate) fn dealt(&self, seed: u64) -> Self {
        let written = self.as_written();
        let mut dealt = written.with_seed(seed).unwrap_or_else(|_| written.clone());
        if let Some(loaded) = Arc::get_mut(&mut dealt.0) {
            (loaded.fingerprint, loaded.dealt_from) = (written.0.fingerprint, Some(written.clone()));
        }
        dealt
    }

    /// With the seed of its file, whatever it has been dealt.
    #[cfg(feature = "window")]
    pub(crate) fn as_written(&self) -> &Self {
        self.0.dealt_from.as_ref().unwrap_or(self)
    }

    /// This drill after `edit`, with its text changed to match and checked again.
    pub(crate) fn edited(&self, edit: impl FnOnce(&mut DrillFile)) -> Result<Self, FileError> {
        let mut file = self.file().clone();
        edit(&mut file);
        Self::resolve(Source { text: rewrite(&self.0.source.text, &file), ..self.0.source.clone() }, &self.0.library)
    }

    /// The same drill as a thing of its own, so that a change to its file does not undo edits made to it.
    #[cfg(feature = "window")]
    pub(crate) fn detached(&self) -> Self {
        Self::resolve(Source { path: None, ..self.0.source.clone() }, &self.0.library).unwrap_or_else(|_| self.clone())
    }

    pub(crate) fn resolve(source: Source, library: &Library) -> Result<Self, FileError> {
        let document = source.document()?;
        let file: DrillFile = document.decode().map_err(with_advice)?;
        let mut shelf = Supplies::new(library, &source, &document);
        let constants = shelf.fetch("", "football", "")?;
        let players = shelf.line_up(&file)?;
        let flock = |(index, flock): (usize, &FlockFile)| {
            let tuning = flock.overrides().over(shelf.profile(&flock.profile, || format!("flocks[{index}].profile"))?);
            Ok((flock.name.clone().unwrap_or_else(|| format!("Flock {}", index + 1)), tuning))
        };
        let flocks = file.flocks.iter().enumerate().map(flock).collect::<Result<Vec<_>, FileError>>()?;
        for (index, cue) in file.orders.iter().enumerate() {
            if let Order::Instruct(Instruct { formation: Some(name), .. }) = &cue.order {
                shelf.fetch::<Formation>("formations", name, &format!("orders[{index}].order.formation"))?;
            }
        }
        let uses = shelf.uses;
        let mut digest = Digest::default();
        document.hash_values(&COSMETIC, &mut digest);
        // With no ball, the football's constants have no say.
        for (_, used) in uses.iter().filter(|((kind, _), _)| file.ball.is_some() || !kind.is_empty()) {
            used.document()?.hash_values(&COSMETIC, &mut digest);
        }
        let fingerprint = digest.0;
        let loaded = Loaded {
            file,
            source: source.clone(),
            library: library.clone(),
            players,
            flocks,
            constants,
            uses,
            fingerprint,
            #[cfg(feature = "window")]
            dealt_from: None,
        };
        validate(&loaded, &document)?;
        Ok(Self(Arc::new(loaded)))
    }
}

impl std::str::FromStr for Drill {
    type Err = FileError;

    /// Reads a drill's text, with the built-in profiles.
    fn from_str(text: &str) -> Result<Self, FileError> {
        Library::built_in().parse("drill", text.as_bytes())
    }
}
