//! Which steps were really run, and the velocities that follow from those alone.

use bevy::math::Vec2;
use touchline_steering::units::{Metres, MetresPerSecond, MetresPerSecondSquared, Seconds};

use super::clock::Clock;
use super::sightings::Kind;
use super::tracks::Tracks;

/// No footballer has been timed above about 10.6 m/s, and no ball much above 45.
pub(super) const FASTEST_PLAYER: MetresPerSecond = 11.5;
const FASTEST_BALL: MetresPerSecond = 60.0;
/// How far a step may be out through noise alone, and through a real change of pace.
const NOISE: Metres = 0.15;
const HARDEST_TURN: MetresPerSecondSquared = 15.0;
/// Velocities are taken over this long either side of a frame, which steadies noisy tracking.
const SMOOTHING: Seconds = 0.09;
const MOST_SMOOTHED: usize = 4;

/// One body's movement, frame by frame.
pub(super) struct Motion {
    pub velocities: Vec<Vec2>,
    /// The frames that it cannot have run to from the one before.
    pub jumps: Vec<usize>,
    /// How many steps it has, jumps included.
    pub steps: usize,
}

impl Motion {
    /// With `exact`, every step is believed.
    pub fn of(tracks: &Tracks, body: usize, clock: &Clock, exact: bool) -> Self {
        let places: Vec<Option<Vec2>> = (0..tracks.frames()).map(|frame| tracks.at(frame, body)).collect();
        let elapsed = |frame: usize| (clock.times[frame] - clock.times[frame - 1]) as Seconds;
        let step_to = |frame: usize| {
            let before = places[frame.checked_sub(1).filter(|_| !clock.cuts[frame])?]?;
            Some((places[frame]? - before) / elapsed(frame))
        };
        let mut steps: Vec<Option<Vec2>> = (0..places.len()).map(step_to).collect();
        let count = steps.iter().flatten().count();
        let is_ball = tracks.bodies[body].kind == Kind::Ball;
        let is_jump = |frame: &usize| match steps[*frame] {
            Some(step) if is_ball => step.length() > FASTEST_BALL,
            Some(step) => is_impossible(step, usual_step(&steps, *frame), elapsed(*frame)),
            None => false,
        };
        let mut jumps: Vec<usize> = (0..steps.len()).filter(|_| !exact).filter(is_jump).collect();
        jumps.iter().for_each(|&frame| steps[frame] = None);

        let mut velocities = smooth(&places, &steps, &clock.times);
        // A track that slides from one man to another does it in steps that each look possible.
        let is_sliding = |frame: &usize| velocities[*frame].length() > FASTEST_PLAYER && !exact && !is_ball;
        let sliding: Vec<usize> = (0..steps.len()).filter(is_sliding).collect();
        for &frame in &sliding {
            let near = frame.saturating_sub(MOST_SMOOTHED)..steps.len().min(frame + MOST_SMOOTHED + 1);
            jumps.extend(near.filter(|&other| steps[other].take().is_some()));
        }
        if !sliding.is_empty() {
            velocities = smooth(&places, &steps, &clock.times);
            jumps.sort_unstable();
        }
        Self { velocities, jumps, steps: count }
    }
}

fn is_impossible(step: Vec2, usual: Vec2, elapsed: Seconds) -> bool {
    let slack = NOISE / elapsed;
    step.length() > FASTEST_PLAYER + slack || step.distance(usual) > slack + HARDEST_TURN * elapsed
}

/// The median of the five steps round `frame`, which one spike cannot move.
fn usual_step(steps: &[Option<Vec2>], frame: usize) -> Vec2 {
    let (mut xs, mut ys, mut count) = ([0.0; 5], [0.0; 5], 0);
    for step in steps[frame.saturating_sub(2)..steps.len().min(frame + 3)].iter().flatten() {
        (xs[count], ys[count]) = (step.x, step.y);
        count += 1;
    }
    let median = |values: &mut [f32]| {
        values.sort_unstable_by(f32::total_cmp);
        values[values.len() / 2].midpoint(values[(values.len() - 1) / 2])
    };
    Vec2::new(median(&mut xs[..count]), median(&mut ys[..count]))
}

/// No velocity is taken across a step that is missing.
fn smooth(places: &[Option<Vec2>], steps: &[Option<Vec2>], times: &[f64]) -> Vec<Vec2> {
    let velocity = |frame: usize| {
        let is_near = |other: usize| {
            let (frames, seconds) = (other.abs_diff(frame), (times[other] - times[frame]).abs());
            frames <= 1 || (frames <= MOST_SMOOTHED && seconds <= f64::from(SMOOTHING))
        };
        let (mut from, mut to) = (frame, frame);
        while steps[from].is_some() && is_near(from - 1) {
            from -= 1;
        }
        while steps.get(to + 1).is_some_and(Option::is_some) && is_near(to + 1) {
            to += 1;
        }
        (to > from).then_some((places[to]? - places[from]?) / (times[to] - times[from]) as f32)
    };
    (0..places.len()).map(|frame| velocity(frame).unwrap_or_default()).collect()
}
