//! Which way the teams play in each period, and who keeps goal.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::Metres;

use super::clock::{Clock, Spell};
use super::tracks::{Tracks, sample};

/// A keeper is within this of his goal, on the whole.
const KEEPERS_RANGE: Metres = 22.0;
/// How far from the halfway line someone must be to show that he has changed ends.
const DEEP: Metres = 8.0;

/// Begins a period wherever the file names none, yet from one frame to the next nearly everybody is at the other end.
pub(super) fn find_changes_of_ends(tracks: &Tracks, clock: &mut Clock) {
    let is_one_period = clock.periods.len() == 1;
    for frame in (1..tracks.frames()).take_while(|_| is_one_period) {
        let (mut deep, mut crossed) = (0, 0);
        for (body, at) in tracks.players_in(frame).filter(|(_, at)| at.x.abs() > DEEP) {
            let Some(before) = tracks.at(frame - 1, body).filter(|before| before.x.abs() > DEEP) else { continue };
            deep += 1;
            crossed += usize::from(before.x * at.x < 0.0);
        }
        // Open play takes a few players across the halfway line during any gap, but never the deepest at both ends.
        let has_crossed = |end: f32| {
            let deepest =
                tracks.players_in(frame - 1).max_by(|(_, one), (_, other)| (one.x * end).total_cmp(&(other.x * end)));
            deepest.is_some_and(|(body, before)| {
                before.x * end > DEEP && tracks.at(frame, body).is_some_and(|at| at.x * end < -DEEP)
            })
        };
        if crossed >= 2
            && 3 * crossed >= 2 * deep
            && (!clock.cuts[frame] || (has_crossed(1.0) && has_crossed(-1.0)))
            && clock.periods.len() < 4
        {
            clock.cuts[frame] = true;
            clock.begin_period(frame, 0, 0.0);
        }
    }
}

/// Each body's mean place in `period`, if it was there.
pub(super) fn mean_places(tracks: &Tracks, period: &Spell) -> Vec<Option<Vec2>> {
    let (mut sums, mut counts) = (vec![Vec2::ZERO; tracks.bodies.len()], vec![0.0; tracks.bodies.len()]);
    for (body, at) in sample(period.frames.clone()).flat_map(|frame| tracks.players_in(frame)) {
        sums[body] += at;
        counts[body] += 1.0;
    }
    sums.into_iter().zip(counts).map(|(sum, count)| (count > 0.0).then(|| sum / count)).collect()
}

/// Whether team A attacks toward -x in `period`. A team stands on its own goal's side of its opponents.
pub(super) fn is_reversed(tracks: &Tracks, teams: &[Team], period: &Spell) -> bool {
    let mut lead = 0.0;
    for frame in sample(period.frames.clone()) {
        let middle = |team: Team| {
            let depths: Vec<f32> =
                tracks.players_in(frame).filter(|(body, _)| teams[*body] == team).map(|(_, at)| at.x).collect();
            (!depths.is_empty()).then(|| depths.iter().sum::<f32>() / depths.len() as f32)
        };
        lead += middle(Team::A).zip(middle(Team::B)).map_or(0.0, |(ours, theirs)| ours - theirs);
    }
    lead > 0.0
}

/// Of `team`, the one whose mean place is nearest `own_goal`, if that is near enough for a keeper.
pub(super) fn keeper(means: &[Option<Vec2>], teams: &[Team], team: Team, own_goal: Vec2) -> Option<usize> {
    let own = (0..teams.len()).filter(|&body| teams[body] == team);
    let mut gaps: Vec<(Metres, usize)> = own.filter_map(|body| Some((means[body]?.distance(own_goal), body))).collect();
    gaps.sort_by(|one, other| one.0.total_cmp(&other.0));
    gaps.first().filter(|(gap, _)| *gap < KEEPERS_RANGE).map(|(_, body)| *body)
}
