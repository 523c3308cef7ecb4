//! Who plays whom and when, and the table that the results make.

use std::cmp::Reverse;

use touchline_steering::settings;

use super::clubs::{CLUBS, ClubId, OURS};

pub(crate) const ROUNDS: usize = 2 * (CLUBS.len() - 1);
pub(super) const MATCHES_A_ROUND: usize = CLUBS.len() / 2;

settings! {
    #[derive(Copy)]
    pub(crate) struct Played {
        clubs: [ClubId; 2],
        score: [u32; 2],
    }
}

/// One club's line of the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Standing {
    pub club: ClubId,
    pub won: u32,
    pub drawn: u32,
    pub lost: u32,
    pub scored: u32,
    pub conceded: u32,
}

impl Standing {
    pub fn played(&self) -> u32 {
        self.won + self.drawn + self.lost
    }

    pub fn points(&self) -> u32 {
        3 * self.won + self.drawn
    }

    pub fn goal_difference(&self) -> i64 {
        i64::from(self.scored) - i64::from(self.conceded)
    }
}

/// The matches of a round, from 0, with ours first. We stay put while the others go round, the weakest coming first.
pub(super) fn fixtures(round: usize) -> [[ClubId; 2]; MATCHES_A_ROUND] {
    let rivals = CLUBS.len() - 1;
    let rival = |seat: usize| rivals - (round + seat) % rivals;
    std::array::from_fn(|table| if table == 0 { [OURS, rival(0)] } else { [rival(table), rival(rivals - table)] })
}

/// By points, then goal difference, then goals.
pub(super) fn table(results: &[Played]) -> Vec<Standing> {
    let mut table: Vec<Standing> = (0..CLUBS.len()).map(|club| Standing { club, ..Standing::default() }).collect();
    for (played, side) in results.iter().flat_map(|played| [(played, 0), (played, 1)]) {
        let (line, own, other) = (&mut table[played.clubs[side]], played.score[side], played.score[1 - side]);
        line.won += u32::from(own > other);
        line.drawn += u32::from(own == other);
        line.lost += u32::from(own < other);
        line.scored += own;
        line.conceded += other;
    }
    table.sort_by_key(|line| Reverse((line.points(), line.goal_difference(), line.scored)));
    table
}
