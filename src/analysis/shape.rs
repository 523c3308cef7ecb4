//! A team's shape at one moment: its outline, its size and its lines.

use bevy::math::{Rect, Vec2};
use touchline_steering::units::Metres;

/// With fewer outfield players than this, a team has two lines and not three.
const THREE_LINES: usize = 7;
const MOST_PLAYERS: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TeamShape {
    /// The convex hull, anticlockwise.
    pub outline: Vec<Vec2>,
    pub bounds: Rect,
    /// From the back line forward, each from one touchline to the other.
    pub lines: Vec<Vec<Vec2>>,
}

impl TeamShape {
    /// Of these outfield players, who attack +x if `attack` is 1 and -x if it is -1. None for fewer than three.
    pub fn of(mut players: Vec<Vec2>, attack: f32) -> Option<Self> {
        if !(3..=MOST_PLAYERS).contains(&players.len()) {
            return None;
        }
        players.sort_by(|one, other| one.x.total_cmp(&other.x).then(one.y.total_cmp(&other.y)));
        let bounds = players.iter().fold(Rect::EMPTY, |bounds, &at| bounds.union_point(at));
        let mut lines = lines(&players);
        lines.iter_mut().for_each(|line| line.sort_by(|one, other| one.y.total_cmp(&other.y)));
        if attack < 0.0 {
            lines.reverse();
        }
        let outline = [half_hull(players.iter().copied()), half_hull(players.iter().rev().copied())].concat();
        Some(Self { outline, bounds, lines })
    }

    /// Such as `4-4-2`.
    pub fn formation(&self) -> String {
        self.lines.iter().map(|line| line.len().to_string()).collect::<Vec<_>>().join("-")
    }

    /// The mean x of the back line.
    pub fn back_line(&self) -> Metres {
        mean_depth(&self.lines[0])
    }
}

fn mean_depth(line: &[Vec2]) -> Metres {
    line.iter().map(|at| at.x).sum::<f32>() / line.len() as f32
}

/// The split of `players`, in order of x, that leaves each nearest to the depth of his own line.
fn lines(players: &[Vec2]) -> Vec<Vec<Vec2>> {
    let count = players.len();
    let splits: Vec<Vec<&[Vec2]>> = if count < THREE_LINES {
        (1..count).map(|cut| vec![&players[..cut], &players[cut..]]).collect()
    } else {
        let cuts = (1..count).flat_map(|first| (first + 1..count).map(move |second| (first, second)));
        cuts.map(|(first, second)| vec![&players[..first], &players[first..second], &players[second..]]).collect()
    };
    let scatter = |line: &&[Vec2]| line.iter().map(|at| (at.x - mean_depth(line)).powi(2)).sum::<f32>();
    let best = splits.into_iter().min_by_key(|split| split.iter().map(scatter).sum::<f32>().to_bits());
    best.into_iter().flatten().map(<[Vec2]>::to_vec).collect()
}

/// One chain of Andrew's hull, without its last point.
fn half_hull(points: impl Iterator<Item = Vec2>) -> Vec<Vec2> {
    let mut chain: Vec<Vec2> = Vec::new();
    for point in points {
        while matches!(chain[..], [.., before, last] if (last - before).perp_dot(point - last) <= 0.0) {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}
