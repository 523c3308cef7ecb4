//! The season on disk. It is kept twice over, and every change is made under a lock to what is there at that moment,
//! so neither damage to one file nor a second running copy loses anything.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use touchline_notation::{Document, FileError};

use super::clubs::CLUBS;
use super::schedule::{MATCHES_A_ROUND, ROUNDS};
use super::squad::{Attribute, TOP_LEVEL};
use super::state::{Refusal, Season};
use crate::digest::Digest;
use crate::drill::file::Source;
use crate::{files, notation};

const BLANK: &str = "(\n    version: 1,\n    seed: 0,\n)\n";
/// Larger than any season, and small enough that damage cannot fill the memory.
const LARGEST_FILE: u64 = files::MEBIBYTE;

#[derive(Debug)]
pub(crate) struct SeasonFile {
    folder: PathBuf,
    /// For the player to be told.
    pub messages: Vec<String>,
}

enum Reading {
    Missing,
    Damaged(FileError),
    Whole(Box<Season>),
}

impl SeasonFile {
    pub fn new(data_folder: &Path) -> Self {
        Self { folder: data_folder.to_owned(), messages: Vec::new() }
    }

    pub fn exists(&self) -> bool {
        self.copies().iter().any(|path| path.exists())
    }

    /// The season as it is now, or a new one.
    pub fn open(&mut self) -> Result<Season, FileError> {
        self.change(|_| Ok(()))
    }

    /// Makes a change and saves it. If `edit` refuses, that is among the messages and the season is as it was.
    pub fn change(&mut self, edit: impl FnOnce(&mut Season) -> Result<(), Refusal>) -> Result<Season, FileError> {
        let _held = self.lock()?;
        let (found, is_in_order) = self.recover()?;
        let mut season = found.clone();
        if let Err(refusal) = edit(&mut season) {
            self.messages.push(refusal.to_owned());
            season = found.clone();
        }
        if season != found || !is_in_order {
            let text = sealed(&season)?;
            self.copies().iter().try_for_each(|path| files::write(path, text.as_bytes()))?;
        }
        Ok(season)
    }

    fn copies(&self) -> [PathBuf; 2] {
        ["season.ron", "season-spare.ron"].map(|name| self.folder.join(name))
    }

    /// Released when it is dropped, or when the program dies.
    fn lock(&self) -> Result<File, FileError> {
        files::make_folder(&self.folder)?;
        let path = self.folder.join("season.lock");
        let file = File::options().create(true).append(true).open(&path);
        file.and_then(|file| file.lock().map(|()| file))
            .map_err(|error| FileError::new(path.display(), format!("cannot be locked: {error}")))
    }

    /// The first whole copy, and whether both are that. Any that is damaged is set aside.
    fn recover(&mut self) -> Result<(Season, bool), FileError> {
        let (paths, mut whole, mut damage) = (self.copies(), Vec::new(), Vec::new());
        for (path, reading) in paths.iter().zip([read(&paths[0])?, read(&paths[1])?]) {
            match reading {
                Reading::Missing => {}
                Reading::Whole(season) => whole.push(*season),
                Reading::Damaged(error) => {
                    damage.push(format!("{error}. It has been set aside as {}", files::set_aside(path)?.display()))
                }
            }
        }
        let fate = match whole.is_empty() {
            true => "Your saved season was damaged, so a new one begins.",
            false => "Your season is safe: one copy was damaged, and has been restored from the other.",
        };
        self.messages.extend(damage.iter().map(|damage| format!("{fate}\n{damage}.")));
        let is_in_order = whole.len() == 2 && whole[0] == whole[1];
        let seed = SystemTime::UNIX_EPOCH.elapsed().map_or(1, |since| since.as_secs());
        Ok((whole.into_iter().next().unwrap_or(Season { seed, ..Season::default() }), is_in_order))
    }
}

/// An error is for a file that must be left as it is: one that cannot be opened, or that a later release wrote.
fn read(path: &Path) -> Result<Reading, FileError> {
    match path.metadata() {
        Err(_) if !path.is_symlink() => return Ok(Reading::Missing),
        Ok(file) if file.len() > LARGEST_FILE => {
            return Ok(Reading::Damaged(FileError::new(path.display(), "is too large")));
        }
        _ => {}
    }
    let source = match Source::from_bytes(&path.display().to_string(), &files::read(path, LARGEST_FILE)?) {
        Ok(source) => source,
        Err(error) => return Ok(Reading::Damaged(error)),
    };
    match source.document().and_then(|document| decode(&document)) {
        Ok(season) => Ok(Reading::Whole(Box::new(season))),
        Err(error) if source.document().is_ok_and(|document| notation::is_newer(&document)) => Err(error),
        Err(error) => Ok(Reading::Damaged(error)),
    }
}

fn decode(document: &Document) -> Result<Season, FileError> {
    let mut season: Season = document.decode()?;
    let require =
        |holds: bool, field: &str, otherwise: &str| if holds { Ok(()) } else { Err(document.error(field, otherwise)) };
    require(
        std::mem::take(&mut season.seal) == seal_of(document),
        "seal",
        "the file has changed since the game wrote it",
    )?;
    let (count, clubs) = (season.results.len(), season.results.iter().flat_map(|played| played.clubs));
    require(
        count.is_multiple_of(MATCHES_A_ROUND) && count <= ROUNDS * MATCHES_A_ROUND,
        "results",
        "these are not whole rounds",
    )?;
    require(clubs.max() < Some(CLUBS.len()), "results", "there is no such club")?;
    let levels = season.squad.iter().flat_map(|training| Attribute::ALL.map(|attribute| training.level(attribute)));
    require(levels.max() <= Some(TOP_LEVEL), "squad", "a level is over the top")?;
    Ok(season)
}

/// Of the values and not of the text, so that other line ends or spacing are no damage.
fn seal_of(document: &Document) -> String {
    let mut digest = Digest::default();
    document.hash_values(&["seal", "version"], &mut digest);
    format!("{:016x}", digest.0)
}

fn sealed(season: &Season) -> Result<String, FileError> {
    let text = notation::rewrite(BLANK, season);
    let seal = seal_of(&notation::parse("season", &text)?);
    Ok(notation::rewrite(&text, &Season { seal, ..season.clone() }))
}
