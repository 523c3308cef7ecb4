//! What every learner has in common: rounds of tries, and the best so far.

use bevy::math::Vec2;
use touchline_notation::FileError;
use touchline_steering::behaviors::FollowValues;
use touchline_steering::units::Seconds;

use super::workers::Workers;
use crate::drill::Drill;

/// Of each generation, how many tries are kept to be watched.
pub(super) const GHOSTS: usize = 12;
/// Between the points of a trail.
const STRIDE: Seconds = 0.1;

pub(super) trait Learner: Send {
    /// What its figures are, for the side of a plot.
    fn axis(&self) -> &'static str;

    fn usual_generations(&self) -> usize;

    /// Runs one more. None if the workers stopped part of the way; anything better that they had found is kept.
    fn next(&mut self, workers: Workers) -> Option<Generation>;

    /// The best so far, unless nothing has been tried.
    fn winner(&self) -> Result<Option<Winner>, FileError>;
}

/// What training has come to.
pub(crate) struct Winner {
    /// With the result written in.
    pub drill: Drill,
    /// How good it is, in words.
    pub report: String,
    /// Whether it never does what it was trained for.
    pub is_hopeless: bool,
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "window"), allow(dead_code, reason = "only the window shows more than the figures"))]
pub(crate) struct Generation {
    /// The figure of the best so far, unless none has finished.
    pub best: Option<f32>,
    /// That of a middling one of this generation.
    pub typical: Option<f32>,
    /// Some of its tries, from the drill's own start.
    pub tries: Vec<Trail>,
    /// The ball that they are after, if it rolls.
    pub ball: Option<Trail>,
    /// What a Q-learner knows by now.
    pub values: Option<FollowValues>,
}

/// Where a body was at even times.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trail {
    points: Vec<Vec2>,
    elapsed: Seconds,
}

impl Trail {
    /// Call it on each tick.
    pub(super) fn extend(&mut self, at: Vec2, dt: Seconds) {
        while self.elapsed + dt / 2.0 >= self.points.len() as f32 * STRIDE {
            self.points.push(at);
        }
        self.elapsed += dt;
    }
}

#[cfg(feature = "window")]
impl Trail {
    pub fn duration(&self) -> Seconds {
        self.points.len().saturating_sub(1) as f32 * STRIDE
    }

    /// As far as it had got at `time`.
    pub fn until(&self, time: Seconds) -> &[Vec2] {
        &self.points[..((time / STRIDE) as usize + 1).min(self.points.len())]
    }

    /// Its place and velocity at `time`. After its end it stands there.
    pub fn at(&self, time: Seconds) -> Option<(Vec2, Vec2)> {
        let passed = self.until(time);
        let (&from, to) = (passed.last()?, self.points.get(passed.len()));
        let step = to.map_or(Vec2::ZERO, |&to| to - from);
        Some((from + step * (time / STRIDE).fract(), step / STRIDE))
    }
}

/// The middle one.
pub(super) fn median<T: Copy>(mut items: Vec<T>, key: impl Fn(&T) -> f32) -> Option<T> {
    items.sort_by(|a, b| key(a).total_cmp(&key(b)));
    items.get(items.len() / 2).copied()
}
