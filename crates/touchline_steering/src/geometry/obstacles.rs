//! Every obstacle of a scene, bucketed so that a look-up visits only those nearby.

use std::sync::atomic::{AtomicU64, Ordering};

use bevy::math::{Rect, UVec2, Vec2};

use super::obstacle::Obstacle;
use crate::units::Metres;

/// A fixed set of obstacles. To change it, make a new one: routes planned on the old set are then planned again.
#[derive(Clone, Debug, Default)]
pub struct Obstacles {
    all: Vec<Obstacle>,
    boxes: Vec<Rect>,
    bounds: Rect,
    buckets: Vec<Vec<u32>>,
    side: u32,
    buckets_per_metre: Vec2,
    identity: u64,
}

impl Obstacles {
    /// Indexes `all`.
    pub fn new(all: Vec<Obstacle>) -> Self {
        static SETS_MADE: AtomicU64 = AtomicU64::new(0);
        let boxes: Vec<Rect> = all.iter().map(Obstacle::bounds).collect();
        let bounds = boxes.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
        // Many obstacles that each span the scene would fill every bucket, so those get fewer buckets.
        let coverage: f32 =
            boxes.iter().map(|own| (own.size() / bounds.size().max(Vec2::splat(1e-6))).element_product()).sum();
        let side = ((all.len() as f32 / coverage.max(1.0)).sqrt() as u32).clamp(1, 256);
        let mut set = Self {
            buckets: vec![Vec::new(); (side * side) as usize],
            buckets_per_metre: side as f32 / bounds.size().max(Vec2::ONE),
            identity: SETS_MADE.fetch_add(1, Ordering::Relaxed) + 1,
            all,
            boxes,
            bounds,
            side,
        };
        for index in 0..set.all.len() {
            let (low, high) = (set.bucket(set.boxes[index].min), set.bucket(set.boxes[index].max));
            for y in low.y..=high.y {
                (low.x..=high.x).for_each(|x| set.buckets[(y * side + x) as usize].push(index as u32));
            }
        }
        set
    }

    /// The obstacles, in the order given.
    pub fn all(&self) -> &[Obstacle] {
        &self.all
    }

    /// Visits, once each, the obstacles whose bounds come within `margin` of the box spanned by two points.
    #[inline]
    pub fn near<'a>(&'a self, from: Vec2, to: Vec2, margin: Metres, mut visit: impl FnMut(usize, &'a Obstacle)) {
        let area = Rect { min: from.min(to) - margin, max: from.max(to) + margin };
        if self.all.is_empty() || !overlap(&area, &self.bounds) {
            return;
        }
        let (low, high) = (self.bucket(area.min), self.bucket(area.max));
        for y in low.y..high.y + 1 {
            for x in low.x..high.x + 1 {
                for &index in &self.buckets[(y * self.side + x) as usize] {
                    let own = &self.boxes[index as usize];
                    if overlap(own, &area) && self.bucket(own.min).max(low) == UVec2::new(x, y) {
                        visit(index as usize, &self.all[index as usize]);
                    }
                }
            }
        }
    }

    /// The least distance between a segment and any obstacle, looking no farther than `at_most`.
    pub fn clearance(&self, from: Vec2, to: Vec2, at_most: Metres) -> Metres {
        let mut least = at_most;
        self.near(from, to, at_most, |_, obstacle| least = least.min(obstacle.distance_to_segment(from, to).0));
        least
    }

    /// Whether a disc of `radius` can slide from one point to the other without touching anything.
    pub fn is_clear(&self, from: Vec2, to: Vec2, radius: Metres) -> bool {
        self.clearance(from, to, radius) >= radius
    }

    /// The first obstacle that a disc meets within `reach` along the unit `direction`, and how far off it is.
    pub fn cast(&self, origin: Vec2, direction: Vec2, radius: Metres, reach: Metres) -> Option<(Metres, &Obstacle)> {
        let mut first: Option<(Metres, &Obstacle)> = None;
        self.near(origin, origin + direction * reach, radius, |_, obstacle| {
            if let Some(distance) = obstacle.cast(origin, direction, radius)
                && distance <= first.map_or(reach, |(nearest, _)| nearest)
            {
                first = Some((distance, obstacle));
            }
        });
        first
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Differs between any two sets that were made apart. Only ever compared for equality.
    pub(crate) fn identity(&self) -> u64 {
        self.identity
    }

    #[inline]
    fn bucket(&self, point: Vec2) -> UVec2 {
        ((point - self.bounds.min) * self.buckets_per_metre).as_uvec2().min(UVec2::splat(self.side - 1))
    }
}

#[inline]
fn overlap(a: &Rect, b: &Rect) -> bool {
    (a.min.x <= b.max.x) & (b.min.x <= a.max.x) & (a.min.y <= b.max.y) & (b.min.y <= a.max.y)
}
