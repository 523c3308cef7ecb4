//! A replay in Metrica Sports' tracking layout, which analysts' tools read.

use std::collections::HashSet;
use std::fmt::Write;
use std::path::Path;

use bevy::math::Vec2;
use touchline_notation::FileError;
use touchline_steering::agent::Team;

use crate::drill::file::Part;
use crate::files::{self, Draft};
use crate::record::Replay;
use crate::sim::EventKind;

const RATE: f64 = 25.0;

/// Writes `home.csv` for team A and `away.csv` for team B.
pub(crate) fn write_metrica(replay: &Replay, folder: &Path) -> Result<(), FileError> {
    files::make_folder(folder)?;
    let (cast, size) = (&replay.header.cast, replay.ground.pitch.half() * 2.0);
    let half_time = replay
        .events_until(f32::INFINITY, EventKind::HalfTime)
        .next()
        .map_or(f32::INFINITY, |event| replay.time_of(event));
    let mut drafts = Vec::new();
    for (team, side) in [(Team::A, "Home"), (Team::B, "Away")] {
        let mut draft = Draft::begin(&folder.join(format!("{}.csv", side.to_lowercase())))?;
        let players: Vec<usize> =
            (0..cast.len()).filter(|&body| cast[body].is_footballer() && cast[body].team == team).collect();
        // Readers know a player by his number, so no two may share one.
        let mut taken = HashSet::new();
        let numbers: Vec<u32> =
            players.iter().filter_map(|&body| (cast[body].number..).find(|&number| taken.insert(number))).collect();
        let row = |cell: &dyn Fn(u32) -> String| numbers.iter().map(|&number| cell(number) + ",,").collect::<String>();
        let header = format!(
            ",,,{},\n,,,{},\nPeriod,Frame,Time [s],{}Ball,\n",
            row(&|_| side.to_owned()),
            row(&|number| number.to_string()),
            row(&|number| format!("Player{number}"))
        );
        draft.write(header.as_bytes())?;
        let columns: Vec<Option<usize>> =
            players.into_iter().map(Some).chain([cast.iter().position(|actor| actor.part == Part::Ball)]).collect();
        for frame in 1..=(f64::from(replay.duration()) * RATE + 1e-3) as u64 {
            let time = frame as f64 / RATE;
            let poses = replay.poses_at(time as f32);
            let mut line = format!("{},{frame},{time:.2}", 1 + u8::from(time as f32 > half_time));
            for position in columns.iter().map(|body| body.map_or(Vec2::NAN, |body| poses[body].position)) {
                write!(line, ",{:.5},{:.5}", 0.5 + position.x / size.x, 0.5 - position.y / size.y).ok();
            }
            draft.write((line + "\n").as_bytes())?;
        }
        drafts.push(draft);
    }
    drafts.into_iter().try_for_each(Draft::finish)
}
