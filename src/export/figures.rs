//! The review's table as CSV.

use std::fmt::Write;

use super::cell::text_cell;
use crate::analysis::{Effort, Fate, KickMade, kicks};
use crate::record::Replay;

/// A row for each player. With no events, the counts of kicks are left empty, since they are not known to be none.
pub(crate) fn figures_table(replay: &Replay) -> String {
    let (mut table, kicks) = (
        "name,team,number,seconds,distance,top_speed,sprints,passes,completed,shots,goals\n".to_owned(),
        kicks(replay),
    );
    for (place, actor) in replay.header.cast.iter().enumerate().filter(|(_, actor)| actor.is_footballer()) {
        let Effort { distance, top_speed, sprints, seconds } = Effort::of(replay, place);
        let count = |test: fn(&KickMade) -> bool| kicks.iter().filter(|kick| kick.by == place && test(kick)).count();
        let counts = [
            count(|kick| !kick.is_shot),
            count(|kick| matches!(kick.fate, Fate::Received(_))),
            count(|kick| kick.is_shot),
            count(|kick| kick.fate == Fate::Goal),
        ];
        let is_known = !replay.header.uses.is_empty();
        let counts = counts.map(|count| if is_known { count.to_string() } else { String::new() }).join(",");
        let (name, team, number) = (text_cell(&actor.name), actor.team, actor.number);
        writeln!(table, "{name},{team},{number},{seconds:.2},{distance:.2},{top_speed:.2},{sprints},{counts}").ok();
    }
    table
}
