//! `touchline season`: the table, after skipping any rounds that are asked for.

use std::io::Write;
use std::path::Path;

use touchline_notation::FileError;

use super::failure::Failure;
use super::output::print;
use crate::meter::Meter;
use crate::season::{CLUBS, ROUNDS, Season, SeasonFile, other_results, own_match, play_out};

pub(super) fn season(data_folder: &Path, rounds_to_skip: usize) -> Result<(), Failure> {
    let mut file = SeasonFile::new(data_folder);
    let mut season = file.open();
    for _ in 0..rounds_to_skip {
        let Some(before) = season.as_ref().ok().filter(|season| season.next_rival().is_some()) else { break };
        season = skip_round(&mut file, before);
    }
    for message in &file.messages {
        writeln!(std::io::stderr(), "warning: {message}").ok();
    }
    print(&table(&season?))
}

fn skip_round(file: &mut SeasonFile, before: &Season) -> Result<Season, FileError> {
    let meter = Meter::default();
    let (own, others) = (play_out(&own_match(before)?, Vec::new(), &meter), other_results(before, &meter)?);
    file.change(|season| season.record(before, own.score_at(own.duration()), &others))
}

fn table(season: &Season) -> String {
    let mut text = format!("Season {}, after {} of {ROUNDS} rounds\n", season.year(), season.round());
    text += &format!("{:<21}  P  W  D  L   Goals  Points\n", "");
    for (place, line) in (1..).zip(season.table()) {
        let (name, goals) = (CLUBS[line.club].name, format!("{}-{}", line.scored, line.conceded));
        let counts: String =
            [line.played(), line.won, line.drawn, line.lost].map(|count| format!("{count:>3}")).concat();
        text += &format!("{place}  {name:<18}{counts}{goals:>8}{:>8}\n", line.points());
    }
    text
}
