//! A season as it is saved, and the changes that can be made to it.

use touchline_steering::settings;
use touchline_steering::units::Seconds;

use super::clubs::{CLUBS, ClubId, OURS};
use super::schedule::{self, MATCHES_A_ROUND, Played, ROUNDS, Standing};
use super::squad::{Attribute, NICKNAMES, Training};
use crate::drill::Medal;
use crate::football::Instructions;

/// One of each kind is set before every match.
const TRAINING: [&[&str]; 3] = [
    &["sprint", "slalom", "stop-in-the-box", "tag", "hurdles", "five-oh-five", "escape", "t-test", "illinois"],
    &["first-touch", "dribbling-gates", "one-on-one", "lob", "penalty", "into-the-run", "cross-and-head", "free-kick"],
    &[
        "two-v-one",
        "last-man",
        "rondo",
        "one-two",
        "cut-it-out",
        "three-v-one",
        "short-corner",
        "defend-the-counter",
        "counter-attack",
        "corner",
        "defend-the-corner",
    ],
];

/// Why a change was not made, as a sentence for the coach.
pub(crate) type Refusal = &'static str;

settings! {
    pub(crate) struct Season {
        version: u32 = 1,
        seed: u64,
        half_time: Seconds = 120.0,
        /// Where we finished in each season before this, from 1.
        finishes: Vec<usize> = Vec::new(),
        results: Vec<Played> = Vec::new(),
        /// Training points not yet spent.
        unspent: u32 = 0,
        /// The best medal in each of this round's drills.
        medals: [Option<Medal>; 3] = [None; 3],
        squad: [Training; NICKNAMES.len()] = Default::default(),
        formation: String = CLUBS[OURS].formation.to_owned(),
        instructions: Instructions = Instructions::default(),
        /// A digest of the other fields, by which damage shows.
        seal: String = String::new(),
    }
}

pub(crate) fn points_for(medal: Option<Medal>) -> u32 {
    medal.map_or(0, |medal| medal as u32 + 1)
}

impl Season {
    /// From 1.
    pub fn year(&self) -> usize {
        self.finishes.len() + 1
    }

    /// How many have been played.
    pub fn round(&self) -> usize {
        self.results.len() / MATCHES_A_ROUND
    }

    /// Counts on through the years, so it tells any round from any other.
    pub fn week(&self) -> usize {
        self.finishes.len() * ROUNDS + self.round()
    }

    /// None once the season is over.
    pub fn next_rival(&self) -> Option<ClubId> {
        (self.round() < ROUNDS).then(|| schedule::fixtures(self.round())[0][1])
    }

    pub fn table(&self) -> Vec<Standing> {
        schedule::table(&self.results)
    }

    /// Ours in the table, from 1.
    pub fn place(&self) -> usize {
        self.table().iter().take_while(|line| line.club != OURS).count() + 1
    }

    /// The names of the drills that earn points before the next match.
    pub fn training(&self) -> [&'static str; 3] {
        TRAINING.map(|drills| drills[self.week() % drills.len()])
    }

    /// Pays for a medal as far as it betters this round's best in that drill, and returns what it paid.
    pub fn earn(&mut self, drill: &str, medal: Medal) -> u32 {
        let Some(place) = self.training().iter().position(|name| *name == drill) else { return 0 };
        let earned = points_for(Some(medal)).saturating_sub(points_for(self.medals[place]));
        self.medals[place] = self.medals[place].max(Some(medal));
        self.unspent += earned;
        earned
    }

    pub fn train(&mut self, player: usize, attribute: Attribute) -> Result<(), Refusal> {
        let price = self.squad[player].price(attribute).ok_or("He is as good at that as he can be.")?;
        self.unspent = self.unspent.checked_sub(price).ok_or("There are not enough training points for that.")?;
        *self.squad[player].level_mut(attribute) += 1;
        Ok(())
    }

    /// Takes the results of the round that `played_from` had next, unless another running copy got there first.
    pub fn record(&mut self, played_from: &Self, own_score: [u32; 2], others: &[Played]) -> Result<(), Refusal> {
        let is_still_due =
            (self.seed, self.week(), self.round()) == (played_from.seed, played_from.week(), played_from.round());
        let rival = self.next_rival().filter(|_| is_still_due);
        let rival = rival.ok_or("That round has been played in another window, whose result stands.")?;
        self.results.push(Played { clubs: [OURS, rival], score: own_score });
        self.results.extend(others);
        self.medals = [None; 3];
        Ok(())
    }

    /// The squad keeps its training, and the rivals have had a summer of their own.
    pub fn begin_next(&mut self) -> Result<(), Refusal> {
        if self.next_rival().is_some() {
            return Err("This season is not over.");
        }
        self.finishes.push(self.place());
        self.results.clear();
        Ok(())
    }
}
