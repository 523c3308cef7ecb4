//! How close an agent's stopping run comes to those of others, worked out for four of them at once.

use bevy::math::Vec2;
use wide::f32x4;

use crate::agent::Neighbor;
use crate::units::{Fraction, Metres};

/// How much of his run the one ahead can be counted on to have left, at the most.
const FOLLOWING: Fraction = 0.55;
/// Nearer than this share of their two radii, two bodies are piled on each other, and neither holds the other back.
const PILED: Fraction = 0.8;

/// Four vectors.
#[derive(Clone, Copy)]
struct Four {
    x: f32x4,
    y: f32x4,
}

impl Four {
    #[inline(always)]
    fn of(vectors: [Vec2; 4]) -> Self {
        Self { x: vectors.map(|vector| vector.x).into(), y: vectors.map(|vector| vector.y).into() }
    }

    #[inline(always)]
    fn dot(self, other: Self) -> f32x4 {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    fn times(self, factor: f32x4) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }

    /// Itself, and `factor` times `other`.
    #[inline(always)]
    fn plus(self, other: Self, factor: f32x4) -> Self {
        Self { x: self.x + other.x * factor, y: self.y + other.y * factor }
    }
}

/// Visits each of the first `count` of `others` whose run is no more than `widest` from that of `me`, with the
/// direction toward it and the gap between the bodies there.
#[inline(always)]
pub(super) fn meet(
    me: &Neighbor,
    others: [&Neighbor; 4],
    count: usize,
    widest: Metres,
    mut visit: impl FnMut(Vec2, Metres),
) {
    let (zero, one, tiny) = (f32x4::ZERO, f32x4::ONE, f32x4::splat(1e-30));
    let offset = Four::of(others.map(|other| other.position - me.position));
    let (mine, theirs) = (Four::of([me.velocity; 4]), Four::of(others.map(|other| other.velocity)));
    let (my_skid, their_skid) = (f32x4::splat(me.skid), f32x4::from(others.map(|other| other.skid)));
    let touching = f32x4::from(others.map(|other| other.radius)) + me.radius;
    let (my_square, their_square) = (mine.dot(mine).fast_max(tiny), theirs.dot(theirs).fast_max(tiny));
    let (my_run, their_run) = (mine.times(my_square.sqrt() * my_skid), theirs.times(their_square.sqrt() * their_skid));

    // Nobody can stop dead, so the one ahead will have left the start of his run by the time one behind him has
    // stopped. The share is the square of the cosine between their headings, unless the one behind stops sooner.
    let (alike, is_ahead) = (mine.dot(theirs).fast_max(zero), offset.dot(mine.plus(theirs, one)).simd_gt(zero));
    let (first_square, second_square) =
        (is_ahead.select(their_square, my_square), is_ahead.select(my_square, their_square));
    let skids = is_ahead.select(my_skid, their_skid) / is_ahead.select(their_skid, my_skid).fast_max(tiny);
    let left = (alike / first_square * (alike / second_square).fast_min(skids)).fast_min(one) * FOLLOWING;
    let (i_leave, he_leaves) = (!is_ahead & left, is_ahead & left);
    let start = offset.plus(their_run, he_leaves).plus(my_run, -i_leave);
    let between = between_runs(start, my_run.times(one - i_leave), their_run.times(one - he_leaves));

    let (distance, apart) = (between.dot(between).sqrt(), offset.dot(offset).sqrt());
    let is_crossing = distance.simd_le(touching * 1e-3);
    let toward = Four { x: is_crossing.select(offset.x, between.x), y: is_crossing.select(offset.y, between.y) };
    let toward = toward.times(one / is_crossing.select(apart, distance));
    let gap = distance - touching;
    let counts = apart.simd_gt(touching * PILED) & gap.simd_le(f32x4::splat(widest));
    let (x, y, gap) = (toward.x.to_array(), toward.y.to_array(), gap.to_array());
    let mut lanes = counts.to_bitmask() & ((1 << count) - 1);
    while lanes != 0 {
        let lane = lanes.trailing_zeros() as usize & 3;
        visit(Vec2::new(x[lane], y[lane]), gap[lane]);
        lanes &= lanes - 1;
    }
}

/// The shortest step from a run that starts at the origin to one that starts at `start`; zero where they cross.
#[inline(always)]
fn between_runs(start: Four, first: Four, second: Four) -> Four {
    let tiny = f32x4::splat(1e-30);
    let share = |part: f32x4, whole: f32x4| (part / whole).fast_max(f32x4::ZERO).fast_min(f32x4::ONE);
    let (first_square, second_square) = (first.dot(first).fast_max(tiny), second.dot(second).fast_max(tiny));
    let (shared, on_first, on_second) = (first.dot(second), first.dot(start), second.dot(start));
    let skew = (first_square * second_square - shared * shared).fast_max(tiny);
    let along_first = share(on_first * second_square - shared * on_second, skew);
    let along_second = share(shared * along_first - on_second, second_square);
    let along_first = share(shared * along_second + on_first, first_square);
    start.plus(second, along_second).plus(first, -along_first)
}
