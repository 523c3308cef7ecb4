//! A match with other teams in it, and the count of its results.

use std::error::Error;
use std::fmt;

use touchline::prelude::*;
use touchline::units::Fraction;

#[derive(Clone, Copy)]
pub struct Side {
    pub strength: &'static str,
    /// With none, the match's own.
    pub formation: Option<&'static str>,
}

/// The match `name` between these sides, for each of the first `seeds` seeds.
pub fn fixture(name: &str, sides: [Side; 2], seeds: u64) -> Result<Vec<Drill>, Box<dyn Error>> {
    let mut text = String::new();
    for line in std::fs::read_to_string(format!("assets/drills/{name}.ron"))?.lines() {
        let team = ["team: A", "team: B"].iter().position(|team| line.contains(team));
        text += &team.map_or(line.to_owned(), |team| recast(line, sides[team]));
        text.push('\n');
    }
    let drill = Library::in_folder("assets").parse(name, text.as_bytes())?;
    Ok((1..=seeds).map(|seed| drill.with_seed(seed)).collect::<Result<_, _>>()?)
}

/// A squad's line, whose formation is the only thing in quotes.
fn recast(line: &str, side: Side) -> String {
    let own = line.split('"').nth(1).unwrap_or_default();
    line.replace(own, side.formation.unwrap_or(own)).replace("Club", side.strength)
}

/// From team A's side.
pub struct Tally {
    pub won: u32,
    pub drawn: u32,
    pub lost: u32,
}

impl Tally {
    pub fn of(scores: impl IntoIterator<Item = [u32; 2]>) -> Self {
        let mut tally = Self { won: 0, drawn: 0, lost: 0 };
        for [own, other] in scores {
            tally.won += u32::from(own > other);
            tally.drawn += u32::from(own == other);
            tally.lost += u32::from(own < other);
        }
        tally
    }

    /// Of the matches that somebody won.
    pub fn share_of_wins(&self) -> Fraction {
        self.won as f32 / (self.won + self.lost) as f32
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}–{}–{}", self.won, self.drawn, self.lost)
    }
}
