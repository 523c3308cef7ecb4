//! A drill that has been read and checked.

use std::collections::BTreeMap;
use std::sync::Arc;

use touchline_notation::FileError;
use touchline_steering::geometry::Obstacle;

use super::format::{DrillFile, PlayerFile};
use super::library::Library;
use super::obstacles::ObstacleFile;
use super::scenery::Scenery;
use super::source::Source;
use super::tuning::Tuning;
use crate::football::{Constants, Footballer, Formation, Ground};

/// A checked drill, with the profiles and constants that it uses. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Drill(pub(crate) Arc<Loaded>);

#[derive(Debug)]
pub(crate) struct Loaded {
    pub file: DrillFile,
    pub source: Source,
    pub library: Library,
    /// The listed players, then each squad's.
    pub players: Vec<Lineup>,
    pub flocks: Vec<(String, Tuning)>,
    pub constants: Constants,
    /// The other files it was made from, by folder and name.
    pub uses: BTreeMap<(&'static str, String), Source>,
    /// Changes with any value in any of those files that could change a result.
    pub fingerprint: u64,
    #[cfg(feature = "window")]
    pub(super) dealt_from: Option<Drill>,
}

/// One player, ready to spawn.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lineup {
    pub name: String,
    pub file: PlayerFile,
    pub tuning: Tuning,
    pub footballer: Footballer,
}

impl Drill {
    /// The drill's title, or its file's name if it has none.
    pub fn name(&self) -> String {
        if self.file().name.is_empty() { self.0.source.stem() } else { self.file().name.clone() }
    }

    /// Ticks a second.
    pub fn tick_rate(&self) -> u32 {
        self.file().tick_rate
    }

    /// All the user's text that a picture of it may show.
    pub(crate) fn words(&self) -> String {
        let file = self.file();
        let notes = file
            .scenery
            .iter()
            .filter_map(|thing| if let Scenery::Note(note) = thing { Some(&note.text) } else { None });
        let names = self.0.players.iter().take(100).map(|player| &player.name);
        [&self.name(), &file.brief, &file.notes].into_iter().chain(notes).chain(names).map(String::as_str).collect()
    }

    pub(crate) fn file(&self) -> &DrillFile {
        &self.0.file
    }

    /// Whether anybody plays football by himself.
    #[cfg(feature = "window")]
    pub(crate) fn has_roles(&self) -> bool {
        self.0.players.iter().any(|player| player.file.role.is_some())
    }

    /// Whether the coach has one side to look after, as against a sandbox in which anyone can be picked up.
    #[cfg(feature = "window")]
    pub(crate) fn is_contest(&self) -> bool {
        self.file().objective.is_some() || self.has_roles()
    }

    pub(crate) fn count_of(&self, team: touchline_steering::agent::Team) -> usize {
        self.0.players.iter().filter(|player| player.file.team == team).count()
    }

    /// A formation that the drill names, or any other of its library's.
    pub(crate) fn formation(&self, name: &str) -> Result<Formation, FileError> {
        let Loaded { uses, library, .. } = &*self.0;
        let used = uses.get(&("formations", name.to_owned())).cloned().map(Ok);
        let unknown = || FileError::new("formation", library.unknown("formations", name));
        used.or_else(|| library.find("formations", name)).ok_or_else(unknown)??.document()?.decode()
    }

    pub(crate) fn ground(&self) -> Ground {
        let file = self.file();
        let eager = file.rules.is_some() || file.objective.is_some();
        Ground {
            constants: self.0.constants,
            pitch: file.pitch,
            rules: file.rules,
            opening_clock: file.opening_clock(),
            has_ball: file.ball.is_some(),
            eager,
        }
    }

    pub(crate) fn obstacles(&self) -> Vec<Obstacle> {
        self.file().obstacles.iter().flat_map(ObstacleFile::pieces).collect()
    }
}
