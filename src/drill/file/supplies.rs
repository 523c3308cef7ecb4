//! Looking up the profiles and formations that a drill names, and lining its players up from them.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use bevy::math::Vec2;
use serde::de::DeserializeOwned;
use touchline_notation::{Document, FileError};
use touchline_steering::agent::Team;

use super::format::{DrillFile, PlayerFile, ProfileFile};
use super::library::Library;
use super::loaded::Lineup;
use super::source::Source;
use super::tuning::Tuning;
use crate::football::{Footballer, Formation, Role, kick_off_place};

const MOST_BODIES: usize = 200_000;

/// Looks up the files that a drill names, each once.
pub(super) struct Supplies<'a> {
    library: &'a Library,
    source: &'a Source,
    document: &'a Document<'a>,
    pub uses: BTreeMap<(&'static str, String), Source>,
    profiles: BTreeMap<String, Tuning>,
}

impl<'a> Supplies<'a> {
    pub fn new(library: &'a Library, source: &'a Source, document: &'a Document<'a>) -> Self {
        Self { library, source, document, uses: BTreeMap::new(), profiles: BTreeMap::new() }
    }

    pub fn fetch<T: DeserializeOwned>(&mut self, kind: &'static str, name: &str, field: &str) -> Result<T, FileError> {
        // A drill in a folder made by `init` finds that folder's own additions without `--assets`.
        let beside =
            || Library::in_folder(self.source.path.as_deref().and_then(Path::parent)?.join("..")).find(kind, name);
        let found = self.library.find(kind, name).or_else(beside);
        let source = found.ok_or_else(|| self.document.error(field, self.library.unknown(kind, name)))??;
        let value = source.document()?.decode()?;
        self.uses.insert((kind, name.to_owned()), source);
        Ok(value)
    }

    pub fn profile(&mut self, name: &str, field: impl FnOnce() -> String) -> Result<Tuning, FileError> {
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

    pub fn line_up(&mut self, file: &DrillFile) -> Result<Vec<Lineup>, FileError> {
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
        count(file.obstacles.iter().map(|obstacle| obstacle.places().len()).sum(), "obstacles", self.document)?;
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
            let player = PlayerFile { at: player.start(file.seed), ..player.clone() };
            let across = player.at.y * player.team.attack() / file.pitch.half().y;
            let slot = player.slot.unwrap_or(Vec2::new(depth, across));
            players.push((player, tuning, slot));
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
