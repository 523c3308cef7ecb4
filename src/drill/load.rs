//! From a drill's text to everything needed to play it: profiles looked up, squads lined up, names given.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use bevy::math::Vec2;
use serde::de::DeserializeOwned;

use super::*;
use crate::files::{Digest, FileError};
use crate::football::{Constants, Footballer, Formation, Role, kick_off_place};
use crate::notation::{Document, rewrite};
use crate::steering::{Behavior, Team};

const MOST_BODIES: usize = 200_000;
/// Fields that cannot change a result.
const COSMETIC: [&str; 5] = ["version", "name", "brief", "shelf", "solution"];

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

    /// The same drill with other random numbers.
    pub fn with_seed(&self, seed: u64) -> Result<Self, FileError> {
        self.edited(|file| file.seed = seed)
    }

    pub(crate) fn file(&self) -> &DrillFile {
        &self.0.file
    }

    /// A formation that the drill names, or any other of its library's.
    pub(crate) fn formation(&self, name: &str) -> Result<Formation, FileError> {
        let Loaded { uses, library, .. } = &*self.0;
        let used = uses.get(&("formations", name.to_owned())).cloned().map(Ok);
        let unknown = || FileError::new("formation", library.unknown("formations", name));
        used.or_else(|| library.find("formations", name)).ok_or_else(unknown)??.document()?.decode()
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
        let file: DrillFile = document.decode()?;
        let mut shelf = Supplies {
            library,
            source: &source,
            document: &document,
            uses: BTreeMap::new(),
            profiles: BTreeMap::new(),
        };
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
        let digest = |digest, used: &Source| used.document().map(|used| used.digest(digest, &COSMETIC));
        // With no ball, the football's constants have no say.
        let mut relevant =
            uses.iter().filter(|((kind, _), _)| file.ball.is_some() || !kind.is_empty()).map(|(_, used)| used);
        let fingerprint = relevant.try_fold(document.digest(Digest::default(), &COSMETIC), digest)?.0;
        let loaded = Loaded {
            file,
            source: source.clone(),
            library: library.clone(),
            players,
            flocks,
            constants,
            uses,
            fingerprint,
        };
        super::validate::validate(&loaded, &document)?;
        Ok(Self(Arc::new(loaded)))
    }
}

/// Looks up the files that a drill names, each once.
struct Supplies<'a> {
    library: &'a Library,
    source: &'a Source,
    document: &'a Document<'a>,
    uses: BTreeMap<(&'static str, String), Source>,
    profiles: BTreeMap<String, Tuning>,
}

impl Supplies<'_> {
    fn fetch<T: DeserializeOwned>(&mut self, kind: &'static str, name: &str, field: &str) -> Result<T, FileError> {
        // A drill in a folder made by `init` finds that folder's own additions without `--assets`.
        let beside =
            || Library::in_folder(self.source.path.as_deref().and_then(Path::parent)?.join("..")).find(kind, name);
        let found = self.library.find(kind, name).or_else(beside);
        let source = found.ok_or_else(|| self.document.error(field, self.library.unknown(kind, name)))??;
        let value = source.document()?.decode()?;
        self.uses.insert((kind, name.to_owned()), source);
        Ok(value)
    }

    fn profile(&mut self, name: &str, field: impl FnOnce() -> String) -> Result<Tuning, FileError> {
        if let Some(&known) = self.profiles.get(name) {
            return Ok(known);
        }
        let own = self.fetch::<ProfileFile>("profiles", name, &field())?.overrides();
        let base = match Library::built_in().find("profiles", name).filter(|_| name == "default") {
            Some(built_in) => built_in?.document()?.decode::<ProfileFile>()?.overrides(),
            None => self.profile("default", String::new)?,
        };
        Ok(*self.profiles.entry(name.to_owned()).or_insert(own.over(base)))
    }

    fn line_up(&mut self, file: &DrillFile) -> Result<Vec<Lineup>, FileError> {
        let mut bodies = usize::from(file.ball.is_some());
        let mut count = |more: usize, field: &str, document: &Document| {
            bodies += more;
            if bodies > MOST_BODIES {
                Err(document
                    .error(field, format!("this takes the drill over the limit of {MOST_BODIES} bodies (200,000)")))
            } else {
                Ok(())
            }
        };
        count(file.players.len(), "players", self.document)?;
        count(file.obstacles.len(), "obstacles", self.document)?;
        for (index, flock) in file.flocks.iter().enumerate() {
            count(flock.count, &format!("flocks[{index}].count"), self.document)?;
        }

        let mut players = Vec::with_capacity(file.players.len());
        for (index, player) in file.players.iter().enumerate() {
            let tuning =
                player.overrides().over(self.profile(&player.profile, || format!("players[{index}].profile"))?);
            let depth = match player.role {
                Some(Role::Defender) => -1.0,
                Some(Role::Forward) => 1.0,
                _ => 0.0,
            };
            players.push((
                player.clone(),
                tuning,
                Vec2::new(depth, player.at.y * player.team.attack() / file.pitch.half().y),
            ));
        }
        for (index, squad) in file.squads.iter().enumerate() {
            let formation: Formation =
                self.fetch("formations", &squad.formation, &format!("squads[{index}].formation"))?;
            count(formation.slots.len(), &format!("squads[{index}]"), self.document)?;
            for slot in formation.slots {
                let keeper = slot.role == Role::Keeper;
                let (profile, field) =
                    if keeper { (&squad.keeper_profile, "keeper_profile") } else { (&squad.profile, "profile") };
                let tuning = squad.overrides().over(self.profile(profile, || format!("squads[{index}].{field}"))?);
                let at = kick_off_place(slot.at, keeper, squad.team, &file.pitch);
                let (role, strength) = (Some(slot.role), Some(squad.strength));
                let player = PlayerFile {
                    team: squad.team,
                    at,
                    role,
                    strength,
                    shoots: squad.shoots,
                    profile: profile.clone(),
                    ..PlayerFile::default()
                };
                players.push((player, tuning, slot.at));
            }
        }
        Ok(name_players(players))
    }
}

/// Gives everyone a shirt number and a name, keeping clear of those written in the file.
fn name_players(players: Vec<(PlayerFile, Tuning, Vec2)>) -> Vec<Lineup> {
    let mut names: HashSet<String> = players.iter().filter_map(|(file, ..)| file.name.clone()).collect();
    let numbers: HashSet<(Team, u32)> =
        players.iter().filter_map(|(file, ..)| Some((file.team, file.number?))).collect();
    let mut last_number = [0, 0];
    let dress = |(file, tuning, slot): (PlayerFile, Tuning, Vec2)| {
        let last = &mut last_number[file.team as usize];
        let number = file.number.unwrap_or_else(|| {
            *last = (*last + 1..).find(|&number| !numbers.contains(&(file.team, number))).unwrap_or(0);
            *last
        });
        let name = file.name.clone().unwrap_or_else(|| {
            let plain = format!("{}{number}", file.team);
            let name = if names.contains(&plain) { format!("{plain} ({})", names.len()) } else { plain };
            names.insert(name.clone());
            name
        });
        let footballer = Footballer {
            number,
            role: file.role,
            slot,
            strength: file.strength,
            skill: tuning.skill(),
            shoots: file.shoots,
        };
        Lineup { name, file, tuning, footballer }
    };
    players.into_iter().map(dress).collect()
}

/// Checks a file of any kind, and says which kind it is.
pub(crate) fn check_file(path: &Path, library: &Library) -> Result<&'static str, FileError> {
    if !path.exists() {
        return library.load(path).map(|_| "drill");
    }
    let source = Source::read(path)?;
    let document = source.document()?;
    let has = |keys: &[&str]| document.root.items().iter().any(|item| keys.contains(&item.key));
    let is_parameter =
        |key: &str| Parameter::ALL.iter().any(|parameter| strsim::levenshtein(key, parameter.name()) <= key.len() / 4);
    let folder = path.parent().and_then(Path::file_name).unwrap_or_default();
    if has(&["slots"]) {
        document.decode::<Formation>().map(|_| "formation")
    } else if has(&["skills", "tactics"]) {
        document.decode::<Constants>().map(|_| "football constants")
    } else if !has(&["players", "squads", "flocks"])
        && (folder == "profiles"
            || document.root.items().iter().any(|item| item.key.len() < 40 && is_parameter(item.key)))
    {
        document.decode::<ProfileFile>().map(|_| "profile")
    } else {
        Drill::resolve(source.clone(), library).map(|_| "drill")
    }
}

impl std::str::FromStr for Drill {
    type Err = FileError;

    /// Reads a drill's text, with the built-in profiles.
    fn from_str(text: &str) -> Result<Self, FileError> {
        Library::built_in().parse("drill", text.as_bytes())
    }
}

impl std::str::FromStr for Behavior {
    type Err = FileError;

    /// Reads a behaviour as a drill writes it.
    fn from_str(text: &str) -> Result<Self, FileError> {
        Document::parse("behavior", text)?.decode()
    }
}

impl std::str::FromStr for Order {
    type Err = FileError;

    /// Reads an order as a drill writes it.
    fn from_str(text: &str) -> Result<Self, FileError> {
        Document::parse("order", text)?.decode()
    }
}
