//! The nearest place to a point where the body can stand, and get to.
//!
//! It lies on the rim of some obstacle, either straight out from the point or where two rims meet. Such places are
//! tried nearest first, and whatever rules one out adds its own rim to those considered.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use bevy::math::Vec2;
use bevy::platform::collections::HashSet;

use super::barrier::Barrier;
use super::terrain::{Strictness, Terrain};
use crate::geometry::{Hull, Stretch, crossing, nearest_on_segment, side_meets_circle};
use crate::units::Metres;

/// Part of the line that the body's centre follows as it rolls round an obstacle.
#[derive(Clone, Copy)]
enum Rim {
    Side([Vec2; 2]),
    Corner { centre: Vec2, radius: Metres },
}

/// The place nearest to `point` that is clear of everything and, given `from`, not walled off from there.
pub(super) fn nearest_place(terrain: &Terrain, point: Vec2, from: Option<Vec2>, work: &mut usize) -> Option<Vec2> {
    let nearest_first = BinaryHeap::from([Reverse((0, 0))]);
    let mut places = Places { terrain, point, offered: vec![point], nearest_first, heeded: HashSet::new() };
    let mut barriers: Vec<Barrier> = Vec::new();
    while let Some(place) = places.take_nearest() {
        *work += 1;
        if let Some(blocker) = terrain.blocker(&Stretch::between(place, place), terrain.gap(Strictness::Stand)) {
            places.heed(blocker);
            continue;
        }
        let Some(from) = from else { return Some(place) };
        if barriers.iter().any(|barrier| barrier.separates(from, place)) {
            continue;
        }
        let Some(barrier) = Barrier::between(terrain, from, place, work) else { return Some(place) };
        barrier.obstacles.iter().for_each(|&obstacle| places.heed(obstacle));
        barriers.push(barrier);
    }
    None
}

struct Places<'a> {
    terrain: &'a Terrain<'a>,
    point: Vec2,
    offered: Vec<Vec2>,
    /// The bits of each one's distance, and its place in `offered`.
    nearest_first: BinaryHeap<Reverse<(u32, usize)>>,
    heeded: HashSet<usize>,
}

impl Places<'_> {
    fn take_nearest(&mut self) -> Option<Vec2> {
        self.nearest_first.pop().map(|Reverse((_, place))| self.offered[place])
    }

    fn heed(&mut self, obstacle: usize) {
        if !self.heeded.insert(obstacle) {
            return;
        }
        let (terrain, gap) = (self.terrain, self.terrain.gap(Strictness::Offer));
        let own = rims(terrain.hull(obstacle), gap);
        let mut found: Vec<Vec2> = own.iter().map(|rim| rim.nearest_to(self.point)).collect();
        terrain.neighbors(obstacle, |other| {
            if self.heeded.contains(&other) {
                for theirs in rims(terrain.hull(other), gap) {
                    found.extend(own.iter().flat_map(|rim| rim.meets(theirs)).flatten());
                }
            }
        });
        for place in found.into_iter().filter(|place| place.is_finite()) {
            self.nearest_first.push(Reverse((place.distance(self.point).to_bits(), self.offered.len())));
            self.offered.push(place);
        }
    }
}

fn rims(hull: &Hull, gap: Metres) -> Vec<Rim> {
    let radius = hull.radius + gap;
    let mut rims: Vec<Rim> = hull.corners().iter().map(|&centre| Rim::Corner { centre, radius }).collect();
    for (place, edge) in hull.edges().enumerate().filter(|(_, [from, to])| from != to) {
        rims.push(Rim::Side(edge.map(|end| end - hull.side(place).perp() * radius)));
    }
    rims
}

impl Rim {
    fn nearest_to(self, point: Vec2) -> Vec2 {
        match self {
            Self::Side([from, to]) => nearest_on_segment(from, to, point),
            Self::Corner { centre, radius } => centre + (point - centre).normalize_or(Vec2::X) * radius,
        }
    }

    fn meets(self, other: Self) -> [Option<Vec2>; 2] {
        match (self, other) {
            (Self::Side(one), Self::Side(other)) => [crossing(one, other), None],
            (Self::Side(side), Self::Corner { centre, radius })
            | (Self::Corner { centre, radius }, Self::Side(side)) => side_meets_circle(side, centre, radius),
            (Self::Corner { centre, radius }, Self::Corner { centre: other, radius: other_radius }) => {
                let (toward, apart) = (other - centre).normalize_and_length();
                let along = (apart * apart + radius * radius - other_radius * other_radius) / (2.0 * apart);
                let aside = (radius * radius - along * along).sqrt();
                [aside, -aside].map(|aside| aside.is_finite().then(|| centre + toward * along + toward.perp() * aside))
            }
        }
    }
}
