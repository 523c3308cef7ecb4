//! The ground as one body finds it: the obstacles, anything else that he must go round, and how close he may pass.

use bevy::math::{Rect, Vec2};

use crate::geometry::{Hull, Obstacles, Stretch};
use crate::units::Metres;

/// How strictly the body's radius is kept. Each level adds one rounding error's worth, so that what is built at one
/// level is sure to pass a test at the level before.
#[derive(Clone, Copy)]
pub(super) enum Strictness {
    /// A run must keep this gap.
    Run = 1,
    /// Bends are laid at this one.
    Bend,
    /// A route may start or end only at this one, and a narrower opening counts as shut.
    Stand,
    /// Places to stand are looked for at this one.
    Offer,
}

#[derive(Clone, Copy)]
pub(crate) struct Terrain<'a> {
    pub obstacles: &'a Obstacles,
    /// Numbered on from the obstacles. There are few, so they have no index.
    pub others: &'a [Hull],
    pub radius: Metres,
    /// The rounding error to allow for.
    pub(super) error: Metres,
}

impl<'a> Terrain<'a> {
    /// For a body that stays among the obstacles and the `ends` of its route.
    pub fn new(obstacles: &'a Obstacles, others: &'a [Hull], radius: Metres, ends: [Vec2; 2]) -> Self {
        let farthest = [obstacles.bounds().min, obstacles.bounds().max, ends[0], ends[1]];
        let extent = farthest.map(|point| point.abs().max_element()).into_iter().fold(0.0, f32::max);
        Self { obstacles, others, radius, error: (radius * 2e-4).max(extent * 1e-6) }
    }

    pub(super) fn gap(&self, strictness: Strictness) -> Metres {
        self.radius + self.error * strictness as u8 as f32
    }

    pub(super) fn count(&self) -> usize {
        self.obstacles.hulls().len() + self.others.len()
    }

    #[inline]
    pub(super) fn hull(&self, place: usize) -> &'a Hull {
        let fixed = self.obstacles.hulls();
        fixed.get(place).unwrap_or_else(|| &self.others[place - fixed.len()])
    }

    /// One of the first things within `gap` of `stretch`.
    #[inline]
    pub(super) fn blocker(&self, stretch: &Stretch, gap: Metres) -> Option<usize> {
        let mut first = self.obstacles.blocker(stretch, gap);
        for (place, hull) in (self.obstacles.hulls().len()..).zip(self.others) {
            if let Some(along) = hull.blocks(stretch, gap)
                && first.is_none_or(|(nearest, _)| along < nearest)
            {
                first = Some((along, place));
            }
        }
        first.map(|(_, place)| place)
    }

    pub fn is_clear(&self, from: Vec2, to: Vec2, gap: Metres) -> bool {
        self.blocker(&Stretch::between(from, to), gap).is_none()
    }

    /// The least distance between a segment and anything, looking no farther than `at_most`.
    pub(super) fn clearance(&self, from: Vec2, to: Vec2, at_most: Metres) -> Metres {
        let stretch = Stretch::between(from, to);
        let close = self.others.iter().filter(|hull| hull.blocks(&stretch, at_most).is_some());
        close
            .map(|hull| hull.distance_to_segment(from, to).0)
            .fold(self.obstacles.clearance(from, to, at_most), f32::min)
    }

    /// Visits everything that may be within `margin` of the box spanned by two points.
    pub(super) fn near(&self, from: Vec2, to: Vec2, margin: Metres, mut visit: impl FnMut(usize)) {
        self.obstacles.near(from, to, margin, |place, _| visit(place));
        let (middle, half) = (from.midpoint(to), from.distance(to) / 2.0);
        for (place, hull) in (self.obstacles.hulls().len()..).zip(self.others) {
            if hull.distance(middle).0 <= half + margin * std::f32::consts::SQRT_2 {
                visit(place);
            }
        }
    }

    /// Visits everything else that the body could touch while it touches `place`.
    pub(super) fn neighbors(&self, place: usize, mut visit: impl FnMut(usize)) {
        let Rect { min, max } = self.hull(place).bounds();
        self.near(min, max, 2.0 * self.gap(Strictness::Offer), |other| {
            if other != place {
                visit(other);
            }
        });
    }
}
