//! Every obstacle of a scene, bucketed so that a look-up visits only those nearby.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use bevy::math::{Rect, UVec2, Vec2};
use bevy::platform::collections::HashMap;

use super::area::Area;
use super::buckets::Buckets;
use super::hull::{Hull, Stretch};
use super::obstacle::Obstacle;
use crate::units::Metres;

/// Names an obstacle that was [inserted](Obstacles::insert), for as long as it is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ObstacleId(u64);

/// A set of obstacles, which may overlap, and of areas that cost more to cross.
///
/// Adding, moving or removing one touches only the buckets under it. Agents notice, and plan again if they need to.
///
/// ```
/// use bevy::math::Vec2;
/// use touchline_steering::geometry::{Obstacle, Obstacles};
///
/// let (inside, outside) = (Vec2::new(-3.0, 0.0), Vec2::new(3.0, 0.0));
/// let mut obstacles = Obstacles::default();
/// let door = obstacles.insert(Obstacle::rod(Vec2::NEG_Y, Vec2::Y, 0.1));
/// assert!(!obstacles.is_clear(inside, outside, 0.4));
/// obstacles.replace(door, Obstacle::rod(Vec2::Y, Vec2::new(2.0, 1.0), 0.1));
/// assert!(obstacles.is_clear(inside, outside, 0.4));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Obstacles {
    all: Vec<Obstacle>,
    boxes: Vec<Rect>,
    hulls: Vec<Hull>,
    ids: Vec<Option<ObstacleId>>,
    places: HashMap<ObstacleId, usize>,
    areas: Vec<Area>,
    /// Holds every obstacle, and may be larger.
    bounds: Rect,
    buckets: Buckets,
    /// How many more can be added, or moved off the buckets' area, before it pays to lay the buckets afresh.
    slack: usize,
    identity: u64,
}

impl Obstacles {
    /// Indexes `all`.
    pub fn new(all: Vec<Obstacle>) -> Self {
        let mut set = Self {
            boxes: all.iter().map(Obstacle::bounds).collect(),
            hulls: all.iter().map(Obstacle::hull).collect(),
            ids: vec![None; all.len()],
            identity: unused_number(),
            all,
            ..Self::default()
        };
        set.lay_buckets();
        set
    }

    /// Adds an obstacle after the others.
    pub fn insert(&mut self, obstacle: Obstacle) -> ObstacleId {
        let (id, place) = (ObstacleId(unused_number()), self.all.len());
        self.all.push(obstacle);
        self.boxes.push(obstacle.bounds());
        self.hulls.push(obstacle.hull());
        self.ids.push(Some(id));
        self.places.insert(id, place);
        self.file(place, true);
        id
    }

    /// An obstacle that was inserted, unless it has been removed.
    pub fn get(&self, id: ObstacleId) -> Option<&Obstacle> {
        self.places.get(&id).map(|&place| &self.all[place])
    }

    /// Moves or reshapes an obstacle, and returns what it was. Does nothing if it has been removed.
    pub fn replace(&mut self, id: ObstacleId, obstacle: Obstacle) -> Option<Obstacle> {
        let place = *self.places.get(&id)?;
        let old = std::mem::replace(&mut self.all[place], obstacle);
        if old != obstacle {
            self.buckets.remove(place, &self.boxes[place]);
            (self.boxes[place], self.hulls[place]) = (obstacle.bounds(), obstacle.hull());
            self.file(place, !self.buckets.area.contains(obstacle.centre));
        }
        Some(old)
    }

    /// Takes an obstacle away. The last of [`Self::all`] takes its place.
    pub fn remove(&mut self, id: ObstacleId) -> Option<Obstacle> {
        let (place, last) = (self.places.remove(&id)?, self.all.len() - 1);
        self.buckets.remove(place, &self.boxes[place]);
        if place != last {
            self.buckets.remove(last, &self.boxes[last]);
            self.buckets.add(place, &self.boxes[last]);
            self.places.extend(self.ids[last].map(|moved| (moved, place)));
        }
        self.boxes.swap_remove(place);
        self.hulls.swap_remove(place);
        self.ids.swap_remove(place);
        self.identity = unused_number();
        Some(self.all.swap_remove(place))
    }

    /// Replaces the areas that cost more to cross.
    pub fn set_areas(&mut self, areas: Vec<Area>) {
        if self.areas != areas {
            (self.areas, self.identity) = (areas, unused_number());
        }
    }

    /// The areas that cost more to cross.
    pub fn areas(&self) -> &[Area] {
        &self.areas
    }

    /// What the areas add to the length of a straight run.
    pub fn toll(&self, from: Vec2, to: Vec2) -> Metres {
        self.areas.iter().map(|area| area.toll(from, to)).sum()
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
        let (low, high) = (self.buckets.cell(area.min), self.buckets.cell(area.max));
        for y in low.y..high.y + 1 {
            for x in low.x..high.x + 1 {
                for &index in self.buckets.list(UVec2::new(x, y)) {
                    let own = &self.boxes[index as usize];
                    if overlap(own, &area) && self.buckets.cell(own.min).max(low) == UVec2::new(x, y) {
                        visit(index as usize, &self.all[index as usize]);
                    }
                }
            }
        }
    }

    /// The least distance between a segment and any obstacle, looking no farther than `at_most`.
    pub fn clearance(&self, from: Vec2, to: Vec2, at_most: Metres) -> Metres {
        let mut least = at_most;
        let stretch = Stretch::between(from, to);
        self.near(from, to, at_most, |place, obstacle| {
            if least <= 0.0 || self.hulls[place].blocks(&stretch, least).is_some() {
                least = least.min(obstacle.distance_to_segment(from, to).0);
            }
        });
        least
    }

    /// Whether a disc of `radius` can slide from one point to the other without touching anything.
    pub fn is_clear(&self, from: Vec2, to: Vec2, radius: Metres) -> bool {
        self.blocker(&Stretch::between(from, to), radius).is_none()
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

    /// The place of an obstacle within `gap` of `stretch`, and how far along it lies. It is among the first met.
    #[inline]
    pub(crate) fn blocker(&self, stretch: &Stretch, gap: Metres) -> Option<(Metres, usize)> {
        let (from, to) = (stretch.from, stretch.end());
        let swept = Rect { min: from.min(to) - gap, max: from.max(to) + gap };
        if self.all.is_empty() || !overlap(&swept, &self.bounds) {
            return None;
        }
        let mut first: Option<(Metres, usize)> = None;
        self.buckets.along(stretch, gap, |list| {
            for &place in list {
                if let Some(along) = self.hulls[place as usize].blocks(stretch, gap)
                    && first.is_none_or(|(nearest, _)| along < nearest)
                {
                    first = Some((along, place as usize));
                }
            }
            if first.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        first
    }

    pub(crate) fn id_at(&self, place: usize) -> Option<ObstacleId> {
        self.ids[place]
    }

    /// In the order of [`Self::all`].
    pub(crate) fn hulls(&self) -> &[Hull] {
        &self.hulls
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Changes whenever anything in the set does. Only ever compared for equality.
    pub(crate) fn identity(&self) -> u64 {
        self.identity
    }

    /// Puts the obstacle at `place` into the buckets. One that `crowds` them brings the next laying nearer.
    fn file(&mut self, place: usize, crowds: bool) {
        self.identity = unused_number();
        if crowds && self.slack == 0 {
            return self.lay_buckets();
        }
        self.slack -= usize::from(crowds);
        self.bounds = self.bounds.union(self.boxes[place]);
        self.buckets.add(place, &self.boxes[place]);
    }

    fn lay_buckets(&mut self) {
        self.bounds = self.boxes.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
        self.buckets = Buckets::of(&self.boxes, self.bounds);
        self.slack = self.all.len() / 2;
    }
}

fn unused_number() -> u64 {
    static USED: AtomicU64 = AtomicU64::new(0);
    USED.fetch_add(1, Ordering::Relaxed) + 1
}

#[inline]
fn overlap(a: &Rect, b: &Rect) -> bool {
    (a.min.x <= b.max.x) & (b.min.x <= a.max.x) & (a.min.y <= b.max.y) & (b.min.y <= a.max.y)
}
