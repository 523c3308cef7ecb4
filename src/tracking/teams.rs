//! Who plays with whom, when the file does not say.
//!
//! Each kind of evidence adds to a bond between two players, above zero for team-mates. The split that keeps the most
//! of those bonds is then found by moving one player, or exchanging two, until nothing is gained.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::Metres;

use super::clock::Clock;
use super::tracks::{Tracks, sample};

/// What each kind of evidence counts for.
const NAMED: f32 = 20.0;
const OWNERSHIP: f32 = 6.0;
const KICK_OFF: f32 = 5.0;
const PASSING: f32 = 4.0;
const LISTING: f32 = 3.0;
const GOAL_SIDE: f32 = 1.0;
const MARKING: f32 = 0.5;
const BALANCE: f32 = 0.6;

const ON_THE_BALL: Metres = 1.5;
const MARKING_RANGE: Metres = 6.0;

/// For each body, from -1 for surely one team to 1 for surely the other.
type Leaning = Vec<f32>;

/// A team for each body that `named` has none for. `owners` says for each frame which team has the ball.
pub(super) fn infer(tracks: &Tracks, clock: &Clock, owners: &[Option<bool>], named: &[Option<Team>]) -> Vec<Team> {
    let mut bonds = Bonds { count: named.len(), values: vec![0.0; named.len() * named.len()], starts: Vec::new() };
    bonds.add_leaning(named.iter().map(|team| team.map_or(0.0, Team::attack)).collect(), NAMED);
    let kick_offs: Vec<Leaning> =
        clock.periods.iter().take(5).map(|period| kick_off(tracks, period.frames.start)).collect();
    let listing = listing(tracks);
    // A kick-off shows whether the order of the columns means anything.
    match kick_offs.iter().filter_map(|kick_off| agreement(kick_off, &listing)).reduce(f32::max) {
        Some(agreement) if agreement < 0.55 => {}
        Some(_) => bonds.add_leaning(listing, 3.0 * LISTING),
        None => bonds.add_leaning(listing, LISTING),
    }
    kick_offs.into_iter().for_each(|kick_off| bonds.add_leaning(kick_off, KICK_OFF));
    follow_ball(tracks, owners, &mut bonds);
    for period in clock.periods.iter().take(5) {
        bonds.add_leaning(goal_side(tracks, period.frames.clone()), GOAL_SIDE);
    }
    keep_company(tracks, &mut bonds);

    let splits = bonds.starts.iter().map(|start| bonds.improve(start));
    let best = splits.max_by(|one, other| bonds.kept(one).total_cmp(&bonds.kept(other))).unwrap_or_default();
    // With nobody named, the first player listed is of team A, as home teams are listed first.
    let agreement: f32 = named.iter().zip(&best).map(|(team, side)| team.map_or(0.0, Team::attack) * side).sum();
    let first = (0..named.len()).find(|&body| Some(body) != tracks.ball()).unwrap_or(0);
    let side_of_a = if agreement == 0.0 { best[first] } else { agreement.signum() };
    let team =
        |(named, side): (&Option<Team>, &f32)| named.unwrap_or(if *side == side_of_a { Team::A } else { Team::B });
    named.iter().zip(&best).map(team).collect()
}

struct Bonds {
    count: usize,
    /// A row for each body.
    values: Vec<f32>,
    /// Splits to begin a search from.
    starts: Vec<Leaning>,
}

impl Bonds {
    fn add(&mut self, one: usize, other: usize, bond: f32) {
        if one != other {
            self.values[one * self.count + other] += bond / 2.0;
            self.values[other * self.count + one] += bond / 2.0;
        }
    }

    fn add_leaning(&mut self, leaning: Leaning, weight: f32) {
        let total = leaning.iter().map(|lean| lean.abs()).sum::<f32>().max(2.0);
        for (one, lean) in leaning.iter().enumerate() {
            (0..self.count).for_each(|other| self.add(one, other, weight * lean * leaning[other] / total));
        }
        self.starts.push(leaning);
    }

    /// How strongly `body` is drawn to the side marked 1.
    fn pull(&self, body: usize, sides: &[f32]) -> f32 {
        self.values[body * self.count..][..self.count].iter().zip(sides).map(|(bond, side)| bond * side).sum()
    }

    fn kept(&self, sides: &[f32]) -> f32 {
        (0..self.count).map(|body| sides[body] * self.pull(body, sides)).sum()
    }

    fn improve(&self, start: &[f32]) -> Vec<f32> {
        let mut sides: Vec<f32> = start.iter().map(|lean| lean.signum()).collect();
        for _ in 0..self.count.min(100) {
            let gains: Vec<f32> = (0..self.count).map(|body| -sides[body] * self.pull(body, &sides)).collect();
            let gain = |&(one, other): &(usize, usize)| match one == other {
                true => gains[one],
                false => {
                    gains[one] + gains[other] + 2.0 * sides[one] * sides[other] * self.values[one * self.count + other]
                }
            };
            let moves = (0..self.count).flat_map(|one| (0..=one).map(move |other| (one, other)));
            let best = moves.max_by(|one, other| gain(one).total_cmp(&gain(other)));
            let Some((one, other)) = best.filter(|best| gain(best) > 1e-4) else { break };
            (sides[one], sides[other]) = (-sides[one], -sides[other]);
        }
        sides
    }
}

/// From 0 to 1, how far two leanings make the same split, either way round. None if they have nobody in common.
fn agreement(one: &[f32], other: &[f32]) -> Option<f32> {
    let products = || one.iter().zip(other).map(|(one, other)| one * other);
    let most: f32 = products().map(f32::abs).sum();
    (most > 0.0).then(|| products().sum::<f32>().abs() / most)
}

/// Most providers list one team and then the other.
fn listing(tracks: &Tracks) -> Leaning {
    let mut leaning = vec![0.0; tracks.bodies.len()];
    let starters: Vec<usize> = tracks.players_in(0).map(|(body, _)| body).collect();
    for (rank, &body) in starters.iter().enumerate().filter(|_| starters.len() >= 16) {
        // With some out of sight, it is less sure where the second team begins.
        let doubt = 22usize.saturating_sub(starters.len()) as f32 + 0.5;
        leaning[body] = (((starters.len() - 1) as f32 / 2.0 - rank as f32) / doubt).clamp(-1.0, 1.0);
    }
    leaning
}

/// At a kick-off the teams are in their own halves, and hardly anybody is in the centre circle.
fn kick_off(tracks: &Tracks, first: usize) -> Leaning {
    let mut leaning = vec![0.0; tracks.bodies.len()];
    let players: Vec<(usize, Vec2)> = tracks.players_in(first).collect();
    let count = |test: fn(Vec2) -> bool| players.iter().filter(|(_, at)| test(*at)).count();
    let (left, right) = (count(|at| at.x < -1.0), count(|at| at.x > 1.0));
    let is_ball_there = tracks.ball().and_then(|ball| tracks.at(first, ball)).is_none_or(|at| at.length() < 15.0);
    let is_even = left.max(right) <= players.len().div_ceil(2) && 4 * left.min(right) >= players.len();
    if is_even && is_ball_there && count(|at| at.length() < 7.0) <= 3 {
        players.iter().for_each(|&(body, at)| {
            leaning[body] = if at.length() < 3.0 { 0.0 } else { (at.x / 2.0).clamp(-1.0, 1.0) }
        });
    }
    leaning
}

/// A marker stands on his own goal's side of his man, and the deepest men at each end defend it.
fn goal_side(tracks: &Tracks, frames: std::ops::Range<usize>) -> Leaning {
    let (mut leaning, samples) = (vec![0.0; tracks.bodies.len()], sample(frames.clone()).count() as f32);
    for frame in sample(frames) {
        let mut players: Vec<(usize, Vec2)> = tracks.players_in(frame).collect();
        for &(body, at) in &players {
            let nearest = nearest(players.iter().copied().filter(|(other, _)| *other != body), at, MARKING_RANGE);
            leaning[body] += nearest.map_or(0.0, |(_, other)| (at.x - other.x).clamp(-1.0, 1.0) * 0.5) / samples;
        }
        players.sort_by(|(_, one), (_, other)| one.x.total_cmp(&other.x));
        for (rank, weight) in [2.0, 0.7, 0.4].into_iter().enumerate().take(players.len() / 2) {
            leaning[players[rank].0] -= weight / samples;
            leaning[players[players.len() - 1 - rank].0] += weight / samples;
        }
    }
    leaning
}

/// The man on the ball is of the team that has it, and most passes find a team-mate.
fn follow_ball(tracks: &Tracks, owners: &[Option<bool>], bonds: &mut Bonds) {
    let Some(ball) = tracks.ball() else { return };
    let (mut votes, mut frames_on_ball) = (vec![0.0; bonds.count], vec![0.0; bonds.count]);
    let mut holders: Vec<usize> = Vec::new();
    for (frame, owner) in owners.iter().enumerate() {
        let Some(at) = tracks.at(frame, ball) else { continue };
        let Some((holder, _)) = nearest(tracks.players_in(frame), at, ON_THE_BALL) else { continue };
        if let Some(owner) = owner {
            votes[holder] += if *owner { 1.0 } else { -1.0 };
            frames_on_ball[holder] += 1.0;
        }
        let is_alone =
            tracks.players_in(frame).filter(|(_, other)| other.distance(at) < 2.0 * ON_THE_BALL).count() == 1;
        if is_alone && holders.last() != Some(&holder) {
            holders.push(holder);
        }
    }
    bonds.add_leaning(
        votes.iter().zip(frames_on_ball).map(|(votes, frames)| votes / (frames + 25.0)).collect(),
        OWNERSHIP,
    );
    let mut turns = vec![5.0; bonds.count];
    holders.iter().for_each(|&holder| turns[holder] += 1.0);
    for pass in holders.windows(2) {
        bonds.add(pass[0], pass[1], PASSING / f32::sqrt(turns[pass[0]] * turns[pass[1]]));
    }
}

/// The nearest player is more often an opponent, and those on the pitch together make two teams of one size.
fn keep_company(tracks: &Tracks, bonds: &mut Bonds) {
    let mut frames_seen = vec![0.0; bonds.count];
    sample(0..tracks.frames())
        .flat_map(|frame| tracks.players_in(frame))
        .for_each(|(body, _)| frames_seen[body] += 1.0);
    for frame in sample(0..tracks.frames()) {
        let players: Vec<(usize, Vec2)> = tracks.players_in(frame).collect();
        for &(body, at) in &players {
            let others = players.iter().copied().filter(|(other, _)| *other != body);
            if let Some((man, _)) = nearest(others.clone(), at, MARKING_RANGE) {
                bonds.add(body, man, -MARKING / frames_seen[body]);
            }
            others.for_each(|(other, _)| {
                bonds.add(body, other, -BALANCE / f32::max(frames_seen[body], frames_seen[other]))
            });
        }
    }
}

fn nearest(players: impl Iterator<Item = (usize, Vec2)>, to: Vec2, within: Metres) -> Option<(usize, Vec2)> {
    let near = players.filter(|(_, at)| at.distance_squared(to) < within * within);
    near.min_by_key(|(_, at)| at.distance_squared(to).to_bits())
}
