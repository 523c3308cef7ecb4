//! Whether two points are walled off from each other, told without searching for a way.
//!
//! Obstacles too close together for the body to pass between are linked. The points are cut off exactly when some
//! ring of links crosses the line between them an odd number of times, so only what touches that line is looked at.

use bevy::math::Vec2;
use bevy::platform::collections::HashMap;

use super::terrain::{Strictness, Terrain};
use crate::geometry::Stretch;

/// From a corner of one obstacle, over the gap, to a corner of the next. The body can be nowhere on it.
type Link = [Vec2; 4];

/// A closed ring of obstacles.
pub(super) struct Barrier {
    pub obstacles: Vec<usize>,
    links: Vec<Link>,
}

/// An obstacle that the links have led to.
struct Reached {
    obstacle: usize,
    /// The place among those reached of the one it was linked from, and that link.
    from: Option<(usize, Link)>,
    /// Whether the links that lead here cross the line an odd number of times.
    is_across: bool,
}

impl Barrier {
    /// A ring that has one of the points inside it and the other outside. `work` counts the obstacles looked at.
    pub fn between(terrain: &Terrain, from: Vec2, to: Vec2, work: &mut usize) -> Option<Self> {
        let (line, gap) = (Stretch::between(from, to), terrain.gap(Strictness::Stand));
        let mut on_the_line = Vec::new();
        terrain.near(from, to, gap, |place| on_the_line.extend(terrain.hull(place).blocks(&line, gap).map(|_| place)));
        let (mut reached, mut places, mut neighbors) = (Vec::<Reached>::new(), HashMap::new(), Vec::new());
        for root in on_the_line {
            let mut here = reached.len();
            if places.try_insert(root, here).is_ok() {
                reached.push(Reached { obstacle: root, from: None, is_across: false });
            }
            while here < reached.len() {
                let obstacle = reached[here].obstacle;
                terrain.neighbors(obstacle, |other| neighbors.push(other));
                for other in neighbors.drain(..) {
                    let known = places.get(&other).copied();
                    if known.is_some_and(|known| known < here) {
                        continue;
                    }
                    *work += 1;
                    let Some(link) = link(terrain, obstacle, other) else { continue };
                    let is_across = reached[here].is_across != crosses(&link, from, to);
                    match known {
                        Some(known) if reached[known].is_across != is_across => {
                            return Some(Self::closed_by(link, [here, known], &reached));
                        }
                        Some(_) => {}
                        None => {
                            places.insert(other, reached.len());
                            reached.push(Reached { obstacle: other, from: Some((here, link)), is_across });
                        }
                    }
                }
                here += 1;
            }
        }
        None
    }

    pub fn separates(&self, from: Vec2, to: Vec2) -> bool {
        self.links.iter().filter(|link| crosses(link, from, to)).count() % 2 == 1
    }

    /// The ring that `link` makes by joining two branches.
    fn closed_by(link: Link, mut ends: [usize; 2], reached: &[Reached]) -> Self {
        let mut ring = Self { obstacles: Vec::new(), links: vec![link] };
        loop {
            ends.sort_unstable();
            let later = &reached[ends[1]];
            ring.obstacles.push(later.obstacle);
            let Some((before, link)) = later.from.filter(|_| ends[0] != ends[1]) else { return ring };
            ring.links.push(link);
            ends[1] = before;
        }
    }
}

fn link(terrain: &Terrain, one: usize, other: usize) -> Option<Link> {
    let (one, other) = (terrain.hull(one), terrain.hull(other));
    let [near, far] = one.bridge_to(other);
    let opening = near.distance(far) - one.radius - other.radius;
    (opening < 2.0 * terrain.gap(Strictness::Stand)).then(|| [one.corners()[0], near, far, other.corners()[0]])
}

/// Whether `link` crosses the segment an odd number of times. A point on the line counts as to its right.
fn crosses(link: &Link, from: Vec2, to: Vec2) -> bool {
    let line = to - from;
    let does_cross = |piece: &&[Vec2]| {
        let [start, end] = [piece[0], piece[1]].map(|point| line.perp_dot(point - from));
        let along = || (piece[0].lerp(piece[1], start / (start - end)) - from).dot(line);
        (start > 0.0) != (end > 0.0) && (0.0..line.length_squared()).contains(&along())
    };
    link.windows(2).filter(does_cross).count() % 2 == 1
}
