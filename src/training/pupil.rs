//! Who in a drill has something to learn.

use touchline_notation::{FileError, unknown};
use touchline_steering::behaviors::Behavior;

use crate::drill::Drill;
use crate::drill::file::{Lineup, PlayerFile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Dials,
    Network,
    Values,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pupil {
    pub subject: Subject,
    /// In the drill's list of players.
    pub place: usize,
    /// Everyone who is given what he learns, himself first.
    pub classmates: Vec<usize>,
}

impl Pupil {
    /// The player called `who`. With no name it is the one whom a puzzle tunes, or else the first whose behaviour is
    /// learnt; a network then goes to everyone who has one.
    pub fn of(drill: &Drill, who: Option<&str>) -> Result<Self, FileError> {
        let (players, error) = (&drill.0.players, |message: String| FileError::new(&drill.0.source.label, message));
        let puzzle = drill.file().objective.as_ref().and_then(|objective| objective.tuning.as_ref());
        let subject_of = |player: &Lineup| match learnt_behavior(&player.file) {
            _ if puzzle.is_some_and(|puzzle| puzzle.who == player.name && !puzzle.dials.is_empty()) => {
                Some(Subject::Dials)
            }
            Some(Behavior::Neural(_)) => Some(Subject::Network),
            Some(_) => Some(Subject::Values),
            None => None,
        };
        if let Some(name) = who.filter(|name| players.iter().all(|player| player.name != *name)) {
            return Err(error(unknown("player", name, players.iter().map(|player| player.name.as_str()))));
        }
        let asked = players.iter().enumerate().filter(|(_, player)| who.is_none_or(|name| player.name == name));
        let able: Vec<(usize, Subject)> =
            asked.filter_map(|(place, player)| Some((place, subject_of(player)?))).collect();
        let Some(&(place, subject)) = able.iter().min_by_key(|(_, subject)| *subject != Subject::Dials) else {
            let needed = "an objective with `tuning`, or a player who steers by `Neural` or `FollowValues`";
            return Err(error(format!(
                "{} nothing to train; that takes {needed}",
                who.map_or("has".to_owned(), |name| format!("{name} has"))
            )));
        };
        let shares =
            |&&(other, own): &&(usize, Subject)| other == place || (own == subject && subject == Subject::Network);
        Ok(Self { subject, place, classmates: able.iter().filter(shares).map(|(place, _)| *place).collect() })
    }
}

/// The first of his behaviours that is learnt, wherever it stands in his own or in his decisions.
pub(super) fn learnt_behavior(player: &PlayerFile) -> Option<&Behavior> {
    player.behaviors().into_iter().find(|behavior| matches!(behavior, Behavior::Neural(_) | Behavior::FollowValues(_)))
}
