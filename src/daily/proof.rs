//! Trying layouts until one is shown to be winnable, and keeping it.

use std::path::{Path, PathBuf};

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use touchline_notation::FileError;
use touchline_steering::units::Tick;

use super::date::Date;
use super::layouts::{KINDS, Layout};
use crate::drill::play::Hand;
use crate::drill::{Drill, Library, Medal, Outcome, Simulation};
#[cfg(any(feature = "window", test))]
use crate::files;

const MOST_LAYOUTS: usize = 200;
/// The times for gold, silver and bronze, as multiples of the solution's.
const MEDALS: [f32; 3] = [1.08, 1.3, 1.9];
/// So many shaky hands must all win a medal.
const HANDS: u64 = 10;

/// The drill of that day. Its own solution wins gold, and a medal when given by any of ten shaky hands.
pub(crate) fn drill_of(date: Date) -> Result<Drill, FileError> {
    let (kind, mut random) = (KINDS[date.0 as usize % KINDS.len()], Xoshiro256PlusPlus::seed_from_u64(date.0.into()));
    let mut simulation = Simulation::new(&"()".parse()?);
    let proved = (0..MOST_LAYOUTS).find_map(|_| prove(&kind(&mut random), date, &mut simulation));
    proved.ok_or_else(|| FileError::new(date.title(), "no layout could be proved winnable"))
}

fn prove(layout: &Layout, date: Date, simulation: &mut Simulation) -> Option<Drill> {
    let with = |medals| Library::built_in().parse(&file_name(date), layout.text(&date.title(), medals).as_bytes()).ok();
    let time = attempt(simulation, &with([1.0; 3])?, Hand::STEADY)?.result?;
    let drill = with(MEDALS.map(|multiple| time * multiple))?;
    let mut medal = |hand: Hand| attempt(simulation, &drill, hand)?.medal;
    let is_fair = medal(Hand::STEADY) == Some(Medal::Gold) && (0..HANDS).all(|seed| medal(Hand::shaky(seed)).is_some());
    is_fair.then_some(drill)
}

fn attempt(simulation: &mut Simulation, drill: &Drill, hand: Hand) -> Option<Outcome> {
    simulation.restart(drill);
    simulation.play_solution_with(hand);
    // Every layout has a time limit.
    simulation.run(Tick::MAX);
    simulation.outcome().cloned()
}

fn file_name(date: Date) -> String {
    format!("daily-{date}.ron")
}

#[cfg(feature = "window")]
pub(crate) fn is_daily(drill: &Drill) -> bool {
    drill.0.source.stem().strip_prefix("daily-").is_some_and(|date| date.parse::<Date>().is_ok())
}

pub(crate) fn folder(data_folder: &Path) -> PathBuf {
    data_folder.join("daily")
}

/// The day's drill as it was first given, so that a new release does not change it under its results.
#[cfg(any(feature = "window", test))]
pub(crate) fn fetch(date: Date, data_folder: &Path) -> Result<Drill, FileError> {
    let path = folder(data_folder).join(file_name(date));
    Library::built_in().load(&path).or_else(|_| {
        let drill = drill_of(date)?;
        // It can be played even where it cannot be kept, and is the same when it is next laid out.
        files::make_folder(&folder(data_folder))
            .and_then(|()| files::write(&path, drill.0.source.text.as_bytes()))
            .ok();
        Ok(drill)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rayon::prelude::*;

    use super::*;

    #[test]
    fn each_day_has_its_own_drill_that_is_won_by_skill_and_not_by_waiting() {
        let check = |day: u32| {
            let drill = drill_of(Date(20_800 + day)).unwrap();
            let mut simulation = Simulation::new(&drill);
            simulation.run(Tick::MAX);
            assert!(simulation.outcome().unwrap().medal.is_none() && drill.flaw().is_none(), "day {day}");
            assert!(Library::built_in().load(drill.file().lesson.as_ref().unwrap()).is_ok());
            let mut wins = |seed: &u64| attempt(&mut simulation, &drill, Hand::shaky(*seed)).unwrap().medal.is_some();
            assert!((100..110).filter(&mut wins).count() >= 7, "day {day}");
            format!("{:?}", drill.file().players)
        };
        assert_eq!((0..12).into_par_iter().map(check).collect::<HashSet<_>>().len(), 12);
    }

    #[test]
    fn a_day_keeps_its_drill_even_if_the_file_is_damaged() {
        let (data, date) = (tempfile::tempdir().unwrap(), Date(20_802));
        let first = fetch(date, data.path()).unwrap();
        std::fs::write(folder(data.path()).join(file_name(date)), "(players: [").unwrap();
        assert_eq!(fetch(date, data.path()).unwrap().0.fingerprint, first.0.fingerprint);
    }
}
