//! A curve with a speed limit at every point: the fastest a given body can take it and still stop at the end.

use bevy::math::Vec2;

use super::spline::curvature;
use crate::geometry::along_segment;
use crate::units::{Fraction, Metres, MetresPerSecond, MetresPerSecondSquared, Scale, Seconds};

/// The force spent on holding a bend and on braking for one. The rest corrects the line.
const CORNERING: Fraction = 0.8;
const BRAKING: Fraction = 0.8;
/// A sharper corner is taken as if it had this radius, so that nobody stops dead on one.
const TIGHTEST_BEND: Metres = 0.15;

/// The highest speed from which braking by `deceleration` each tick stops exactly after `distance`.
///
/// This is `sqrt(2 a d)` corrected for motion that happens in whole ticks.
pub fn stopping_speed(distance: Metres, deceleration: MetresPerSecondSquared, dt: Seconds) -> MetresPerSecond {
    let (distance, step) = (distance.max(0.0), (deceleration * dt).max(1e-18));
    let ticks = (((1.0 + 8.0 * distance / (step * dt)).sqrt() - 1.0) / 2.0).min(1e15) as i64 as f32;
    distance / (dt * (ticks + 1.0)) + step * ticks / 2.0
}

/// A sampled curve measured for running.
#[derive(Clone, Debug, Default)]
pub struct Track {
    points: Vec<Vec2>,
    /// The points again with their measures, and the last of them, so that a runner reads one stretch of memory.
    posts: Vec<Post>,
    last: Post,
}

#[derive(Clone, Copy, Debug, Default)]
struct Post {
    at: Vec2,
    distance: Metres,
    /// The speed allowed, squared and per unit of acceleration, so that one track suits any body.
    limit: Metres,
}

impl Track {
    /// Measures `points`.
    pub fn new(points: Vec<Vec2>) -> Self {
        Self::for_body(points, 1.0)
    }

    pub(crate) fn for_body(points: Vec<Vec2>, scale: Scale) -> Self {
        let mut posts: Vec<Post> = points.iter().map(|&at| Post { at, distance: 0.0, limit: f32::INFINITY }).collect();
        for index in 1..points.len() {
            posts[index].distance = posts[index - 1].distance + points[index].distance(points[index - 1]);
        }
        for index in (0..points.len().saturating_sub(1)).rev() {
            let bend = if index == 0 { 0.0 } else { curvature(points[index - 1], points[index], points[index + 1]) };
            let next = posts[index + 1];
            let braking = next.limit + 2.0 * BRAKING * (next.distance - posts[index].distance);
            posts[index].limit = braking.min((CORNERING / bend).max(TIGHTEST_BEND * scale));
        }
        Self { points, last: posts.last().copied().unwrap_or_default(), posts }
    }

    /// The curve.
    pub fn points(&self) -> &[Vec2] {
        &self.points
    }

    /// The distance from end to end.
    pub fn length(&self) -> Metres {
        self.last.distance
    }

    pub(crate) fn end(&self) -> Vec2 {
        self.last.at
    }

    /// How far along the piece `leg` begins.
    #[inline]
    pub(crate) fn start_of(&self, leg: usize) -> Metres {
        self.posts.get(leg).map_or(0.0, |post| post.distance)
    }

    /// The point `distance` along, or the nearer end.
    pub fn point_at(&self, distance: Metres) -> Vec2 {
        if self.points.len() < 2 {
            return self.points.first().copied().unwrap_or_default();
        }
        let leg = self.leg(distance);
        self.points[leg].move_towards(self.points[leg + 1], (distance - self.start_of(leg)).max(0.0))
    }

    /// How far along `position` has come, given that it had come `from` and has gained at most `window`.
    pub fn progress(&self, position: Vec2, from: Metres, window: Metres) -> Metres {
        let mut best = (f32::INFINITY, from);
        for piece in self.posts[self.leg(from)..].windows(2).take_while(|piece| piece[0].distance <= from + window) {
            let (start, end) = (piece[0], piece[1]);
            let share = along_segment(start.at, end.at, position);
            let off = start.at.lerp(end.at, share).distance_squared(position);
            if off < best.0 {
                best = (off, start.distance + share * (end.distance - start.distance));
            }
        }
        best.1.max(from)
    }

    /// The speed at `distance` along from which every later bend can be held with `acceleration`.
    pub fn speed_limit(&self, distance: Metres, acceleration: MetresPerSecondSquared) -> MetresPerSecond {
        self.speed_limit_from(self.leg(distance), distance, acceleration)
    }

    /// [`Self::progress`] for one who is known to be on or just beyond `leg`, which it moves on.
    #[inline]
    pub(crate) fn step_on(&self, position: Vec2, from: Metres, leg: &mut usize) -> Metres {
        loop {
            let Some(&[start, end]) = self.posts.get(*leg..*leg + 2) else { return from };
            let (length, along) = (end.distance - start.distance, (position - start.at).dot(end.at - start.at));
            if along < length * length || *leg + 2 == self.posts.len() {
                return from.max(start.distance + (along / length).min(length));
            }
            *leg += 1;
        }
    }

    /// [`Self::point_at`] for a distance that is not before `leg`, nor far beyond it.
    #[inline]
    pub(crate) fn point_from(&self, leg: usize, distance: Metres) -> Vec2 {
        let leg = self.leg_from(leg, distance);
        let Some(&[start, end]) = self.posts.get(leg..leg + 2) else { return self.point_at(distance) };
        let share = (distance - start.distance) / (end.distance - start.distance);
        if share < 1.0 { start.at.lerp(end.at, share.max(0.0)) } else { end.at }
    }

    #[inline]
    pub(crate) fn speed_limit_from(
        &self,
        leg: usize,
        distance: Metres,
        acceleration: MetresPerSecondSquared,
    ) -> MetresPerSecond {
        let next = self.leg_from(leg, distance) + 1;
        let room = |post: &Post| post.limit + 2.0 * BRAKING * (post.distance - distance).max(0.0);
        self.posts.get(next).map_or(f32::INFINITY, |post| (room(post) * acceleration).sqrt())
    }

    #[inline]
    fn leg_from(&self, mut leg: usize, distance: Metres) -> usize {
        while leg + 2 < self.posts.len() && self.posts[leg + 1].distance <= distance {
            leg += 1;
        }
        leg
    }

    /// The points from the start of the piece that `distance` is on.
    pub(crate) fn beyond(&self, distance: Metres) -> &[Vec2] {
        &self.points[self.leg(distance)..]
    }

    pub(crate) fn leg(&self, distance: Metres) -> usize {
        self.posts
            .partition_point(|post| post.distance <= distance)
            .saturating_sub(1)
            .min(self.points.len().saturating_sub(2))
    }
}
