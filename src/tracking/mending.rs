//! Making good what is plainly a fault of measurement: a sample or two dropped, and jitter or coarse rounding.

use std::ops::Range;

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, Metres, Seconds};

use super::clock::Clock;
use super::motion::FASTEST_PLAYER;
use super::sightings::Kind;
use super::tracks::{Tracks, sample};

/// A body that is unseen for no longer than this has only lost a sample or two.
const SHORTEST_HOLE: f64 = 0.125;
const SLOWEST_SAMPLING: f64 = 1.5;
/// A zigzag of this size, in this share of the frames, is jitter.
const ZIGZAG: Metres = 0.025;
const OFTEN: Fraction = 0.04;
/// A larger one is a glitch, and says nothing of the jitter.
const WIDEST_ZIGZAG: Metres = 2.5;

/// Fills in each body between its own samples, where it has fewer than the file has frames. Returns how many it added.
pub(super) fn fill_holes(tracks: &mut Tracks, clock: &Clock) -> usize {
    let mut filled = 0;
    for body in 0..tracks.bodies.len() {
        let seen: Vec<usize> = (0..tracks.frames()).filter(|&frame| tracks.at(frame, body).is_some()).collect();
        let elapsed = |pair: &[usize]| clock.times[pair[1]] - clock.times[pair[0]];
        let mut intervals: Vec<f64> = seen.windows(2).map(elapsed).collect();
        if intervals.len() < 4 || tracks.bodies[body].kind == Kind::Unidentified {
            continue;
        }
        let middle = intervals.len() / 2;
        let usual = *intervals.select_nth_unstable_by(middle, f64::total_cmp).1;
        let longest = (1.5 * usual).clamp(SHORTEST_HOLE, SLOWEST_SAMPLING);
        for pair in seen.windows(2).filter(|pair| pair[1] > pair[0] + 1 && elapsed(pair) <= longest) {
            let ends = tracks.at(pair[0], body).zip(tracks.at(pair[1], body));
            let Some((from, to)) = ends.filter(|_| !clock.cuts[pair[0] + 1..=pair[1]].contains(&true)) else {
                continue;
            };
            for frame in pair[0] + 1..pair[1] {
                tracks.set(frame, body, from.lerp(to, (elapsed(&[pair[0], frame]) / elapsed(pair)) as f32));
                filled += 1;
            }
        }
    }
    filled
}

/// The standard deviation of the players' jitter, if there is enough to add to their distances.
///
/// Running bends a track the same way from one frame to the next, and jitter bends it back.
pub(super) fn jitter(tracks: &Tracks, clock: &Clock) -> Option<Metres> {
    let (mut count, mut moving, mut zigzags, mut sum) = (0.0, 0.0, 0.0, 0.0);
    for frame in sample(3..tracks.frames().max(3)).filter(|&frame| !clock.cuts[frame - 2..=frame].contains(&true)) {
        for (body, last) in tracks.players_in(frame) {
            let [Some(first), Some(second), Some(third)] = [3, 2, 1].map(|back| tracks.at(frame - back, body)) else {
                continue;
            };
            let bends = [first + third - 2.0 * second, second + last - 2.0 * third];
            if bends.iter().all(|bend| bend.length() < WIDEST_ZIGZAG) {
                let reversal = -bends[0].dot(bends[1]);
                (count, sum) = (count + 1.0, sum + reversal);
                moving += f32::from(second != third);
                zigzags += f32::from(reversal > ZIGZAG * ZIGZAG);
            }
        }
    }
    if count < 100.0 || sum <= 0.0 || clock.step > 0.25 {
        return None;
    }
    // For independent errors the mean reversal is four times the variance, on each of two axes.
    let scatter = (zigzags > OFTEN * count).then(|| (sum / count / 8.0).sqrt());
    // Coarse rounding holds a slow player still and then moves him a whole step, whose square is the reversal.
    let rounding =
        (zigzags >= 20.0 && zigzags > 0.8 * moving && moving < 0.5 * count).then(|| (sum / zigzags / 12.0).sqrt());
    rounding.or(scatter)
}

/// Puts each player on the straight line that best fits the moments round him. Returns how long either side that takes in.
pub(super) fn steady(tracks: &mut Tracks, clock: &Clock, jitter: Metres) -> Seconds {
    let reach: Seconds = (1.6 * jitter.sqrt()).max(2.5 * clock.step as f32);
    for body in 0..tracks.bodies.len() {
        let places: Vec<Option<Vec2>> = (0..tracks.frames()).map(|frame| tracks.at(frame, body)).collect();
        let follows = |&before: &usize, &frame: &usize| {
            let possible = FASTEST_PLAYER * (clock.times[frame] - clock.times[before]) as f32 + 8.0 * jitter;
            !clock.cuts[frame]
                && places[before].zip(places[frame]).is_some_and(|(from, to)| from.distance(to) < possible)
        };
        let frames: Vec<usize> = (0..places.len()).filter(|_| tracks.bodies[body].kind != Kind::Ball).collect();
        for run in frames.chunk_by(follows).filter(|run| run.len() > 2) {
            let span = run[0]..run[0] + run.len();
            run.iter()
                .for_each(|&frame| tracks.set(frame, body, fitted(&places, &clock.times, span.clone(), frame, reach)));
        }
    }
    reach
}

/// By least squares, with nearer frames of `run` counting for more.
fn fitted(places: &[Option<Vec2>], times: &[f64], run: Range<usize>, frame: usize, reach: Seconds) -> Vec2 {
    let own = places[frame].unwrap_or_default();
    let offset = |other: usize| (times[other] - times[frame]) as f32 / reach;
    let is_near = |other: &usize| offset(*other).abs() < 1.0;
    let (mut weights, mut moment, mut spread) = (0.0, 0.0, 0.0);
    let (mut sum, mut trend) = (Vec2::ZERO, Vec2::ZERO);
    for other in (run.start..frame).rev().take_while(is_near).chain((frame..run.end).take_while(is_near)) {
        let (time, at) = (offset(other), places[other].unwrap_or(own) - own);
        let weight = 1.0 - time.abs();
        (weights, moment, spread) = (weights + weight, moment + weight * time, spread + weight * time * time);
        (sum, trend) = (sum + at * weight, trend + at * weight * time);
    }
    let determinant = weights * spread - moment * moment;
    if determinant > 1e-6 { own + (sum * spread - trend * moment) / determinant } else { own }
}
